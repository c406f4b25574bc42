import { existsSync } from "node:fs";
import { dirname, join, normalize } from "node:path";
import ts from "typescript";
import { cached, foldersAround } from "./folders.ts";
import { packageIn } from "./packages.ts";

/** Yarn 1 and the later versions take different flags. */
export type ManagerName = "npm" | "pnpm" | "yarn" | "yarn 1" | "bun";

/** What installs a package's dependencies. */
export interface Manager {
  name: ManagerName;
  /** The root of the package's workspace, or else its own folder. */
  root: string;
  /** Whether that root has a workspace. */
  hasWorkspace: boolean;
}

const SIGNS: [file: string, name: ManagerName][] = [
  ["pnpm-lock.yaml", "pnpm"],
  ["pnpm-workspace.yaml", "pnpm"],
  ["bun.lock", "bun"],
  ["bun.lockb", "bun"],
  [".yarnrc.yml", "yarn"],
  ["yarn.lock", "yarn 1"],
  ["package-lock.json", "npm"],
  ["npm-shrinkwrap.json", "npm"],
];

/** The package manager of the package in a folder, by the nearest `packageManager` field or lockfile. */
export const managerOf: (folder: string) => Manager = cached((folder) => {
  const folders = foldersAround(folder);
  const name = folders.flatMap((one) => managerShownIn(one) ?? [])[0] ?? "npm";
  const workspace = folders.find((one) =>
    name === "pnpm"
      ? existsSync(join(one, "pnpm-workspace.yaml"))
      : membersOf(one).has(folder) || (one === folder && !!packageIn(one)?.workspaces.length),
  );
  return { name, root: workspace ?? folder, hasWorkspace: workspace !== undefined };
});

function managerShownIn(folder: string): ManagerName | undefined {
  const [declared, version] = packageIn(folder)?.packageManager?.split("@") ?? [];
  if (declared === "yarn") return version?.startsWith("1.") ? "yarn 1" : "yarn";
  if (declared === "npm" || declared === "pnpm" || declared === "bun") return declared;
  const name = SIGNS.find(([file]) => existsSync(join(folder, file)))?.[1];
  return name === "yarn 1" && ts.sys.readFile(join(folder, "yarn.lock"))?.includes("\n__metadata:") ? "yarn" : name;
}

/** The folders that the `workspaces` of a folder's package name. */
const membersOf = cached((folder) => {
  const patterns = packageIn(folder)?.workspaces ?? [];
  const included = patterns.filter((one) => !one.startsWith("!")).map((one) => `${one}/package.json`);
  const excluded = patterns.filter((one) => one.startsWith("!")).map((one) => one.slice(1));
  const manifests = included.length > 0 ? ts.sys.readDirectory(folder, [".json"], excluded, included) : [];
  return new Set(manifests.map((path) => dirname(normalize(path))));
});
