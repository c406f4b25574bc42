import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Package, packagesAround } from "./packages.ts";

/** The runners that Stubito has an entry for. Mocha and `node:test` take the standalone one, and `bun test` takes Jest's. */
export const RUNNERS = ["vitest", "jest", "standalone"] as const;

/** One of `RUNNERS`. */
export type Runner = (typeof RUNNERS)[number];

/** What a file will import. */
export interface Target {
  runner: Runner;
  entry: string;
  /** The package that has the entry. */
  packageName: string;
}

const SIGNS: Record<Runner, { module: RegExp; dependency: RegExp; script: RegExp; config: RegExp }> = {
  vitest: {
    module: /^(?:vitest|@?stubito\/vitest)$/,
    dependency: /^(?:vitest|@stubito\/vitest)$/,
    script: /\bvitest\b/,
    config: /^vitest\.(?:config|workspace)\./,
  },
  jest: {
    module: /^(?:@jest\/globals|bun:test|@?stubito\/jest)$/,
    dependency: /^(?:jest|ts-jest|jest-expo|jest-preset-angular|react-scripts|@stubito\/jest)$/,
    script: /\bjest\b|\bbun test\b/,
    config: /^jest\.config\./,
  },
  standalone: {
    module: /^(?:node:test|mocha|(?:@stubito\/core|stubito)\/standalone)$/,
    dependency: /^(?:mocha|ts-mocha|jasmine|ava)$/,
    script: /mocha\b|\s--test\b/,
    config: /^\.mocharc\b/,
  },
};

/**
 * The runner of a file, and Stubito's entry for it. The file's own imports count first, then the nearest package that
 * shows a runner, and last the name of the old library. It gives `undefined` where the signs do not decide.
 */
export function targetOf(path: string, imported: readonly string[], chosen: Runner | undefined): Target | undefined {
  const packages = packagesAround(dirname(path));
  const runner = chosen ?? runnerOf(imported, packages);
  if (!runner) return undefined;
  const scoped = runner === "standalone" ? "@stubito/core" : `@stubito/${runner}`;
  const nearest = (has: (one: Package, name: string) => boolean): string | undefined =>
    packages.flatMap((one) => [scoped, "stubito"].filter((name) => has(one, name)))[0];
  const installed =
    nearest(({ dependencies }, name) => dependencies.has(name)) ??
    nearest(({ folder }, name) => existsSync(join(folder, "node_modules", name)));
  const packageName = installed ?? scoped;
  const entry = packageName === `@stubito/${runner}` ? packageName : `${packageName}/${runner}`;
  return { runner, entry, packageName };
}

function runnerOf(imported: readonly string[], packages: Package[]): Runner | undefined {
  const byImport = RUNNERS.filter((runner) => imported.some((module) => SIGNS[runner].module.test(module)));
  // Mocha's types are imported by tests of other runners too.
  if (byImport.length > 0) return byImport[0];
  const byLibrary = RUNNERS.find((runner) =>
    imported.some((module) =>
      module.match(/^(?:@golevelup\/ts-(\w+)|(\w+)-mock-extended|(vitest)-when)/)?.includes(runner),
    ),
  );
  for (const one of packages) {
    const shown = runnersOf(one);
    if (shown.all.length > 1 && byLibrary && shown.all.includes(byLibrary)) return byLibrary;
    if (shown.all.length > 1 && shown.all.includes("jest") && imported.includes("jest-when")) return "jest";
    if (shown.all.length > 0) return shown.likeliest;
  }
  return byLibrary ?? (imported.includes("jest-when") ? "jest" : undefined);
}

const shownBy = new WeakMap<Package, { all: Runner[]; likeliest: Runner | undefined }>();

function runnersOf(one: Package): { all: Runner[]; likeliest: Runner | undefined } {
  if (!shownBy.has(one)) {
    const files = readdirSync(one.folder);
    const strongestFirst = [
      (runner: Runner) => SIGNS[runner].script.test(one.scripts.test ?? ""),
      (runner: Runner) =>
        files.some((name) => SIGNS[runner].config.test(name)) || (runner === "jest" && one.hasJestKey),
      (runner: Runner) => Object.values(one.scripts).some((script) => SIGNS[runner].script.test(script)),
      (runner: Runner) => [...one.dependencies.keys()].some((name) => SIGNS[runner].dependency.test(name)),
    ].map((isShown) => RUNNERS.filter(isShown));
    const likeliest = strongestFirst.find((runners) => runners.length === 1)?.[0];
    shownBy.set(one, { all: [...new Set(strongestFirst.flat())], likeliest });
  }
  return shownBy.get(one)!;
}
