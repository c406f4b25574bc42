#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { type Arguments, HELP, readArguments } from "./command/arguments.ts";
import { diffOf, progressOn } from "./command/output.ts";
import type { Plan } from "./migrate.ts";
import { readContent, reasonOf, writeWhole } from "./project/text.ts";

async function main(args: string[]): Promise<number> {
  let wanted: Arguments;
  try {
    wanted = readArguments(args);
  } catch (error) {
    console.error(`${reasonOf(error)}\nRun stubito-migrate --help for the options.`);
    return 2;
  }
  if (wanted.wantsHelp || wanted.wantsVersion) {
    console.log(
      wanted.wantsHelp ? HELP : JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version,
    );
    return 0;
  }
  // The compiler takes a while to load, and --help does not need it.
  const { planMigration } = await import("./migrate.ts");
  const { summaryOf, versionWarningOf } = await import("./command/summary.ts");
  const plan = planMigration({ ...wanted, onProgress: progressOn(process.stderr) });
  if (plan.outdated.length > 0) console.log(`${versionWarningOf(plan)}\n`);
  if (wanted.isDryRun) for (const change of plan.changes) console.log(diffOf(change));
  else write(plan);
  console.log(summaryOf(plan, wanted.isDryRun));
  return plan.leftovers.length + plan.problems.length + plan.outdated.length > 0 ? 1 : 0;
}

/** A helper and its tests must move together, so an interrupt now waits for the last file. That takes a moment. */
function write(plan: Plan): void {
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});
  plan.changes = plan.changes.filter(({ path, before, after }) => {
    try {
      if (readContent(path).text !== before.text) throw new Error("it was edited while the command ran");
      writeWhole(path, after, before.encoding);
      return true;
    } catch (error) {
      plan.problems.push({ path, reason: reasonOf(error) });
      return false;
    }
  });
}

process.exitCode = await main(process.argv.slice(2));
