import { parseArgs } from "node:util";
import { contenders } from "./contenders.mjs";
import { jobs } from "./jobs.mjs";

const usage = `Usage: npm run bench -- [job ...] [options]

Jobs: ${Object.keys(jobs).join(", ")}. The default is all of them.

  --runner <name>  Only vitest, or only jest.
  --no-peers       Only Stubito and what its targets are reckoned from.
  --profile        Profile Stubito in one job, and print where the time goes.
  --write          After a full run, rewrite the figures in docs/performance.md.`;

function parse(args) {
  const flag = { type: "boolean" };
  const options = { runner: { type: "string" }, "no-peers": flag, profile: flag, write: flag, help: flag };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const { runner, profile, write, help } = values;
  const unknown = positionals.find((name) => !Object.hasOwn(jobs, name));
  if (unknown !== undefined) throw new Error(`There is no job "${unknown}".`);
  if (runner !== undefined && !Object.hasOwn(contenders, runner)) throw new Error(`There is no runner "${runner}".`);
  if (profile && positionals.length !== 1) throw new Error("--profile needs the name of one job.");
  if (write && args.length > 1) throw new Error("--write goes alone: the page holds the figures of one full run.");
  return {
    jobNames: positionals.length > 0 ? positionals : Object.keys(jobs),
    runners: runner ? [runner] : Object.keys(contenders),
    withPeers: !values["no-peers"],
    profile,
    write,
    help,
  };
}

/** Reads the command line. Given a mistake or `--help`, it prints the usage and exits. */
export function readOptions(args) {
  try {
    const options = parse(args);
    if (!options.help) return options;
    console.log(usage);
    process.exit(0);
  } catch (error) {
    console.error(`${error.message}\n\n${usage}`);
    process.exit(2);
  }
}
