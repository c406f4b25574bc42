import { dirname } from "node:path";
import semver from "semver";
import { declarerOf, installedPackage, type Package, packageIn, packagesAround } from "./packages.ts";
import type { Runner } from "./runner.ts";

/** The oldest version that Stubito works with, of each package that it needs, and the last of that major version. */
const OLDEST = {
  typescript: { title: "TypeScript", version: "5.4", upgrade: "5.9" },
  vitest: { title: "Vitest", version: "3.0", upgrade: "3" },
  jest: { title: "Jest", version: "29.7", upgrade: "29.7" },
  expect: { title: "expect", version: "29.7", upgrade: "29.7" },
  tinyspy: { title: "tinyspy", version: "4.0", upgrade: "4" },
};

/** The packages whose major version must be the runner's. */
const COMPANIONS: Record<string, RegExp> = {
  jest: /^(?:@jest\/.*|@types\/jest|babel-jest|ts-jest|jest-(?:circus|cli|mock|environment-(?:jsdom|node)))$/,
  vitest: /^@vitest\/(?:coverage-.*|browser|ui|web-worker)$/,
};

/** A package that the project has in a version older than Stubito supports. */
export interface Outdated {
  name: string;
  title: string;
  /** The version that is installed, or else the range that is declared. */
  found: string;
  oldest: string;
  /** The range to install. It leaves out the version that is locked, which a package manager might keep. */
  upgrade: string;
  /** The package of the project to upgrade it in. */
  folder: string;
}

/** The version of a package that is installed for a folder, or else the lowest that its range allows. */
export function versionOf(folder: string, name: string): string | undefined {
  const range = rangeOf(folder, name);
  return range && semver.minVersion(range)?.version;
}

/** What a rewritten file needs a newer version of. */
export function outdatedFor(path: string, runner: Runner): Outdated[] {
  const folder = dirname(path);
  // These may also be installed for some other tool, and then say nothing about the tests.
  const ifDeclared: (keyof typeof OLDEST)[] = runner === "standalone" ? ["expect", "tinyspy"] : [];
  if (/\.[cm]?tsx?$/.test(path)) ifDeclared.unshift("typescript");
  const names = [
    ...ifDeclared.filter((name) => declarerOf(folder, name)),
    ...(runner === "standalone" ? [] : [runner]),
  ];
  return names.flatMap((name) => {
    const { title, version, upgrade } = OLDEST[name];
    const found = rangeOf(folder, name);
    if (!found || !semver.gtr(`${version}.0`, found)) return [];
    const owner: Package | undefined = declarerOf(folder, name) ?? packagesAround(folder)[0];
    return [{ name, title, found, oldest: version, upgrade, folder: owner?.folder ?? folder }];
  });
}

/** What to install for an upgrade: the package, and those beside it that would refuse its new version. */
export function upgradesFor({ name, upgrade, folder }: Outdated): string[] {
  const major = semver.minVersion(upgrade)!.major;
  const others = [...(packageIn(folder)?.dependencies.keys() ?? [])].flatMap((other) => {
    if (COMPANIONS[name]?.test(other)) {
      const range = rangeOf(folder, other);
      return range && semver.gtr(`${major}.0.0`, range) ? [`${other}@${major}`] : [];
    }
    const accepted = installedPackage(folder, other)?.peers.get(name);
    return accepted && semver.validRange(accepted) && !semver.intersects(accepted, upgrade) ? [`${other}@latest`] : [];
  });
  return [`${name}@${upgrade}`, ...others];
}

/** A tag, a URL or a catalog's name is no range, and says nothing. */
function rangeOf(folder: string, name: string): string | undefined {
  const ranges = [installedPackage(folder, name)?.version, declarerOf(folder, name)?.dependencies.get(name)];
  return ranges.find((range) => range && range !== "*" && semver.validRange(range));
}
