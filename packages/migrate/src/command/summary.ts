import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Plan } from "../migrate.ts";
import { packagesAround } from "../project/packages.ts";
import type { Target } from "../project/runner.ts";
import { shownPath } from "./output.ts";

const MOST_FILES_LISTED = 20;

const MANAGERS = [
  { name: "pnpm", lockfile: "pnpm-lock.yaml", add: "pnpm add -D", remove: "pnpm remove" },
  { name: "yarn", lockfile: "yarn.lock", add: "yarn add -D", remove: "yarn remove" },
  { name: "bun", lockfile: "bun.lock", add: "bun add -d", remove: "bun remove" },
  { name: "npm", lockfile: "package-lock.json", add: "npm install -D", remove: "npm uninstall" },
];

const count = (items: unknown[], noun: string): string => `${items.length} ${noun}${items.length === 1 ? "" : "s"}`;

/** What the command says at its end. */
export function summaryOf(plan: Plan, isDryRun: boolean): string {
  const { changes, leftovers, problems, notes, loosened } = plan;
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
    ["Next steps:", changes.length > 0 ? nextSteps(plan).map((step, index) => `${index + 1}. ${step}`) : []],
  ];
  const shown = sections
    .filter(([, lines]) => lines.length > 0)
    .map(([title, lines]) => [title, ...lines].join("\n  "));
  if (changes.length === 0)
    shown.unshift(shown.length > 0 ? "Changed no file." : "Changed no file: there is nothing to migrate.");
  return shown.join("\n\n");
}

function nextSteps({ changes, modules }: Plan): string[] {
  const packages = packagesAround(dirname(changes[0]!.path));
  const manager =
    packages.flatMap(({ folder, packageManager }) =>
      MANAGERS.filter(({ name, lockfile }) =>
        packageManager ? name === packageManager : existsSync(join(folder, lockfile)),
      ),
    )[0] ?? MANAGERS.at(-1)!;
  const targets = [...new Map(changes.map(({ target }) => [target.entry, target])).values()];
  const isDeclared = (name: string): boolean => packages.some(({ dependencies }) => dependencies.has(name));
  const missing = targets.flatMap(({ runner, packageName, isInstalled }) => [
    ...(isInstalled ? [] : [packageName]),
    ...(runner === "standalone" ? ["expect", "tinyspy"].filter((name) => !isDeclared(name)) : []),
  ]);
  const old = (isUsed: boolean): string =>
    [...modules].flatMap(([name, { isStillUsed }]) => (isStillUsed === isUsed ? [name] : [])).join(" ");
  return [
    missing.length > 0 ? `Install Stubito: ${manager.add} ${missing.join(" ")}` : "",
    ...targets.map(setupStep),
    "Run your formatter, the compiler and the tests.",
    old(false) && `Once no other file imports from it: ${manager.remove} ${old(false)}`,
    old(true) && `Once the places above are done: ${manager.remove} ${old(true)}`,
  ].filter(Boolean);
}

function setupStep({ runner, entry }: Target): string {
  if (runner === "vitest") return `Add to Vitest's config: test: { setupFiles: ["${entry}/setup"] }`;
  if (runner === "jest") return `Add to Jest's config: setupFilesAfterEnv: ["${entry}/setup"]`;
  return `Before the tests, call installHooks({ beforeEach, afterEach, afterAll: after }) of "${entry}".`;
}
