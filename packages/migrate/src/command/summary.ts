import { join } from "node:path";
import type { Plan } from "../migrate.ts";
import { nextSteps } from "./next-steps.ts";
import { shownPath } from "./output.ts";

const MOST_FILES_LISTED = 20;

const count = (items: unknown[], noun: string): string => `${items.length} ${noun}${items.length === 1 ? "" : "s"}`;

/** What the command says before all else, if the rewritten tests cannot compile or run on the project's versions. */
export function versionWarningOf({ outdated }: Plan): string {
  const lines = outdated.map(
    ({ title, found, oldest, folder }) =>
      `Stubito needs ${title} ${oldest} or later, and ${shownPath(join(folder, "package.json"))} has ${found}.`,
  );
  return ["Upgrade before you run the rewritten tests:", ...lines].join("\n  ");
}

/** What the command says at its end. */
export function summaryOf(plan: Plan, isDryRun: boolean): string {
  const { changes, leftovers, suspects, problems, notes, loosened } = plan;
  const files = changes.map(({ path }) => shownPath(path)).sort();
  if (files.length > MOST_FILES_LISTED)
    files.splice(MOST_FILES_LISTED - 1, Infinity, `and ${files.length - MOST_FILES_LISTED + 1} more`);
  const sections: [string, string[]][] = [
    [`${isDryRun ? "Would change" : "Changed"} ${count(changes, "file")}:`, files],
    [
      `${count(leftovers, "place")} to finish by hand:`,
      leftovers.map(({ path, line, column, advice }) => `${shownPath(path)}:${line}:${column} ${advice}`),
    ],
    [
      `${count(problems, "path")} left untouched:`,
      problems.map(({ path, reason }) => `${shownPath(path)}: ${reason}.`),
    ],
    ["Checks that got looser, which --exact prevents:", changes.length > 0 ? [...loosened] : []],
    ["What is different now:", changes.length > 0 ? [...notes] : []],
    [
      "If a test with one of these stubs fails, it passed on an earlier test's stub. Correct its own:",
      suspects.map(({ path, lines }) => `${shownPath(path)}, line${lines.length > 1 ? "s" : ""} ${lines.join(", ")}`),
    ],
    [
      "Next steps:",
      changes.length > 0
        ? nextSteps(plan).map((step, index) => `${index + 1}. ${step.replaceAll("\n", "\n       ")}`)
        : [],
    ],
  ];
  const shown = sections
    .filter(([, lines]) => lines.length > 0)
    .map(([title, lines]) => [title, ...lines].join("\n  "));
  if (changes.length === 0)
    shown.unshift(shown.length > 0 ? "Changed no file." : "Changed no file: there is nothing to migrate.");
  return shown.join("\n\n");
}
