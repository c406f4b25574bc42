import { existsSync, lstatSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { cached } from "./folders.ts";
import { askGit } from "./git.ts";
import { isIgnored, type Rules, rulesAbove, rulesInside } from "./ignore-rules.ts";
import { reasonOf } from "./text.ts";

const SOURCE = /\.(?:[cm]?[jt]s|[jt]sx)$/;
const COMPONENTS = new Set([".vue", ".svelte", ".astro"]);
const NEVER_ENTERED = new Set(["node_modules", ".git"]);

/** A file or a folder that the command could not work on. */
export interface Problem {
  path: string;
  reason: string;
}

/** Whether a file has its code inside markup. Such a file is searched, and never rewritten. */
export function isComponent(path: string): boolean {
  return COMPONENTS.has(extname(path));
}

const holdsCode = (path: string): boolean => SOURCE.test(path) || isComponent(path);

/**
 * The files with code under the given paths, less `node_modules` and what git ignores. A path that is given is taken even
 * if it is ignored or is a link. No link inside it is followed: its target is either listed anyway, or out of bounds.
 */
export function listFiles(paths: readonly string[], problems: Problem[]): string[] {
  const files = new Set<string>();
  const guarded = (path: string, read: () => void): void => {
    try {
      read();
    } catch (error) {
      problems.push({ path, reason: reasonOf(error) });
    }
  };
  const list = (folder: string): void => {
    const listing = askGit(folder);
    if (!listing.isComplete) walk(folder, rulesAbove(folder));
    for (const name of listing.paths) {
      const path = resolve(folder, name);
      if (path === folder || name.split("/").some((part) => NEVER_ENTERED.has(part))) continue;
      guarded(path, () => {
        // A tracked file may have been deleted, or its folder replaced by a link.
        const stats = isRealFolder(dirname(path)) ? lstatSync(path, { throwIfNoEntry: false }) : undefined;
        if (stats?.isFile() && holdsCode(name)) files.add(path);
        else if (stats?.isDirectory() && isRepository(path)) list(path);
      });
    }
  };
  const walk = (folder: string, outer: Rules[]): void =>
    guarded(folder, () => {
      const rules = rulesInside(folder, outer);
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const path = join(folder, entry.name);
        if (entry.isFile() && holdsCode(entry.name) && !isIgnored(path, "", rules)) files.add(path);
        if (!entry.isDirectory() || NEVER_ENTERED.has(entry.name) || isIgnored(path, "/", rules)) continue;
        if (isRepository(path)) list(path);
        else walk(path, rules);
      }
    });
  for (const given of paths) {
    guarded(resolve(given), () => {
      const path = realpathSync(given);
      const stats = statSync(path);
      if (stats.isDirectory()) list(path);
      else if (stats.isFile() && holdsCode(path)) files.add(path);
      else problems.push({ path, reason: "it is not a TypeScript or JavaScript file" });
    });
  }
  return [...files].sort();
}

const isRepository = (folder: string): boolean => existsSync(join(folder, ".git"));

const isRealFolder = cached((path) => existsSync(path) && realpathSync(path) === path && statSync(path).isDirectory());
