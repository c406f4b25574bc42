import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cached, foldersAround, foldersUpFrom } from "./folders.ts";

/** What a `package.json` says about its tests. */
export interface Package {
  folder: string;
  name: string | undefined;
  version: string | undefined;
  /** The range of each dependency, of any kind. */
  dependencies: Map<string, string>;
  peers: Map<string, string>;
  scripts: Record<string, string>;
  hasJestKey: boolean;
  /** As in `pnpm@10.0.0`. */
  packageManager: string | undefined;
  /** The patterns of its npm, Yarn or Bun workspace. */
  workspaces: string[];
  /** Whether it can be published, and has entries for other projects to import. */
  isLibrary: boolean;
}

/** The packages that a folder lies in, nearest first, up to the root of its repository. */
export const packagesAround: (folder: string) => Package[] = cached((folder) =>
  foldersAround(folder).flatMap((one) => packageIn(one) ?? []),
);

/** The nearest package around a folder that depends on one of these names. An earlier name goes before a later one. */
export function declarerOf(folder: string, ...names: string[]): Package | undefined {
  const packages = packagesAround(folder);
  return names.flatMap((name) => packages.filter(({ dependencies }) => dependencies.has(name)))[0];
}

/** The package that an import of a name finds from a folder. */
export function installedPackage(folder: string, name: string): Package | undefined {
  return foldersUpFrom(folder).flatMap((one) => packageIn(join(one, "node_modules", name)) ?? [])[0];
}

/** The package whose `package.json` is in this very folder. */
export const packageIn: (folder: string) => Package | undefined = cached((folder) => {
  try {
    const json = JSON.parse(readFileSync(join(folder, "package.json"), "utf8").replace(/^\uFEFF/, ""));
    const workspaces = json.workspaces?.packages ?? json.workspaces;
    return {
      folder,
      name: textOrNothing(json.name),
      version: textOrNothing(json.version),
      dependencies: new Map(textsIn({ ...json.peerDependencies, ...json.dependencies, ...json.devDependencies })),
      peers: new Map(textsIn({ ...json.peerDependencies })),
      scripts: Object.fromEntries(textsIn({ ...json.scripts })),
      hasJestKey: json.jest !== undefined,
      packageManager: textOrNothing(json.packageManager),
      workspaces: Array.isArray(workspaces) ? workspaces.map(String) : [],
      isLibrary: !json.private && ["exports", "main", "module", "types"].some((key) => key in json),
    };
  } catch {
    // One that is missing or broken says nothing, and the runner can still be given on the command line.
    return undefined;
  }
});

function textOrNothing(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

function textsIn(record: object): [string, string][] {
  return Object.entries(record).map(([key, value]) => [key, String(value)]);
}
