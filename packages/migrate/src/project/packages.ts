import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { foldersUpFrom } from "./files.ts";

/** What a `package.json` says about its tests. */
export interface Package {
  folder: string;
  dependencies: Set<string>;
  scripts: Record<string, string>;
  hasJestKey: boolean;
  packageManager: string | undefined;
}

const packages = new Map<string, Package | undefined>();

/** The packages that a folder lies in, nearest first, up to the root of its repository. */
export function packagesAround(folder: string): Package[] {
  const folders = foldersUpFrom(folder);
  const top = folders.findIndex((one) => existsSync(join(one, ".git")));
  return (top < 0 ? folders : folders.slice(0, top + 1)).flatMap((one) => {
    if (!packages.has(one)) packages.set(one, readPackage(one));
    return packages.get(one) ?? [];
  });
}

function readPackage(folder: string): Package | undefined {
  try {
    const json = JSON.parse(readFileSync(join(folder, "package.json"), "utf8").replace(/^\uFEFF/, ""));
    return {
      folder,
      dependencies: new Set(Object.keys({ ...json.dependencies, ...json.devDependencies, ...json.peerDependencies })),
      scripts: json.scripts ?? {},
      hasJestKey: json.jest !== undefined,
      packageManager: typeof json.packageManager === "string" ? json.packageManager.split("@")[0] : undefined,
    };
  } catch {
    // One that is missing or broken says nothing, and the runner can still be given on the command line.
    return undefined;
  }
}
