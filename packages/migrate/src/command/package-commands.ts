// The commands that change a package's dependencies. Each runs from the folder that the user is in.

import { relative, sep } from "node:path";
import { managerOf } from "../project/managers.ts";
import { shownPath } from "./output.ts";

const VERBS = {
  npm: { add: "install -D", remove: "uninstall" },
  pnpm: { add: "add -D", remove: "remove" },
  yarn: { add: "add -D", remove: "remove" },
  bun: { add: "add -d", remove: "remove" },
};

/** A word of a command, in quotes if the shell would not take it as it is. */
export function quoted(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  return process.platform === "win32" ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}

/** Adds development dependencies to the package in a folder, or removes dependencies from it. */
export function packageCommand(action: "add" | "remove", folder: string, packages: string[]): string {
  const { name, root, hasWorkspace } = managerOf(folder);
  const program = name === "yarn 1" ? "yarn" : name;
  const isAtRoot = hasWorkspace && root === folder;
  const at = (flag: string, path: string): string[] => (path === process.cwd() ? [] : [flag, quoted(shownPath(path))]);
  const verb = VERBS[program][action];
  const words = {
    // With --prefix, npm takes a member of a workspace for a project of its own.
    npm: () =>
      root === folder || folder === process.cwd()
        ? [verb, ...at("--prefix", folder)]
        : [verb, ...at("--prefix", root), "-w", quoted(wayFrom(process.cwd(), folder))],
    pnpm: () => [...at("--dir", folder), verb, ...(isAtRoot ? ["-w"] : [])],
    yarn: () => [...at("--cwd", folder), verb, ...(isAtRoot && name === "yarn 1" ? ["-W"] : [])],
    bun: () => [verb, ...at("--cwd", folder)],
  }[program]();
  return [program, ...words, ...packages.map(quoted)].join(" ");
}

/** How `packageCommand` names a tarball. npm reads its path from where it is started, and the others from the package. */
export function tarballSpecifier(name: string, tarball: string, folder: string): string {
  const way = wayFrom(managerOf(folder).name === "npm" ? process.cwd() : folder, tarball);
  return `${name}@file:${way.startsWith("../") ? way : `./${way}`}`;
}

function wayFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, "/");
}
