// Stubito's packages are not on the registry yet, so a project installs them from tarballs that it keeps.

import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { packageIn } from "../project/packages.ts";

/** Every module of the build lies in the package's `dist`. */
const OWN_FOLDER = dirname(dirname(fileURLToPath(import.meta.url)));

const FOLDERS: Record<string, string> = {
  "@stubito/core": "core",
  "@stubito/jest": "jest-adapter",
  "@stubito/vitest": "vitest-adapter",
};

/** The name that `npm pack` gives a package's tarball. All of Stubito's packages have one version. */
export function tarballName(name: string): string {
  return `${name.slice(1).replace("/", "-")}-${packageIn(OWN_FOLDER)?.version}.tgz`;
}

/** What `npm pack` makes that tarball from: the package in the clone that this runs from, or the copy that it carries. */
export function sourceOf(name: string): string {
  const inClone = join(OWN_FOLDER, "..", FOLDERS[name]!);
  if (packageIn(inClone)?.name === name && existsSync(join(inClone, "src"))) return inClone;
  const carried = join(OWN_FOLDER, "tarballs", tarballName(name));
  // Packed with --ignore-scripts, the command carries none.
  return existsSync(carried) ? carried : `/path/to/stubito/packages/${FOLDERS[name]}`;
}
