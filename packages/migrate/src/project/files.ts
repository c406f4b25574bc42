import { existsSync, lstatSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { reasonOf } from "./text.ts";

const SOURCE = /\.(?:[cm]?[jt]s|[jt]sx)$/;
const NEVER_ENTERED = new Set(["node_modules", ".git"]);

/** A file or a folder that the command could not work on. */
export interface Problem {
  path: string;
  reason: string;
}

interface Rules {
  folder: string;
  patterns: Ignore;
}

/** A folder, and each one above it. */
export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

/**
 * The source files under the given paths, less `node_modules` and what git ignores. A path that is given is taken even
 * if it is ignored or is a link. No link inside it is followed: its target is either listed anyway, or out of bounds.
 */
export function listFiles(paths: readonly string[], problems: Problem[]): string[] {
  const files = new Set<string>();
  const walk = (folder: string, outer: Rules[]): void => {
    try {
      const rules = [...rulesOf(folder, ".gitignore"), ...outer];
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const path = join(folder, entry.name);
        if (entry.isFile() && SOURCE.test(entry.name) && !isIgnored(path, "", rules)) files.add(path);
        if (entry.isDirectory() && !NEVER_ENTERED.has(entry.name) && !isIgnored(path, "/", rules)) walk(path, rules);
      }
    } catch (error) {
      problems.push({ path: folder, reason: reasonOf(error) });
    }
  };
  for (const given of paths) {
    try {
      const path = realpathSync(given);
      const stats = statSync(path);
      if (stats.isDirectory()) walk(path, rulesAbove(path));
      else if (stats.isFile() && SOURCE.test(path)) files.add(path);
      else problems.push({ path, reason: "it is not a TypeScript or JavaScript file" });
    } catch (error) {
      problems.push({ path: resolve(given), reason: reasonOf(error) });
    }
  }
  return [...files].sort();
}

/** The rules of the folders above one, nearest first, less those that would ignore all of it. */
function rulesAbove(folder: string): Rules[] {
  const folders = foldersUpFrom(folder);
  const top = folders.findIndex((one) => existsSync(join(one, ".git")));
  const end = top >= 0 ? top : folders.findIndex((one) => existsSync(join(one, "package.json")));
  const rules = folders.slice(1, end + 1).flatMap((one) => rulesOf(one, ".gitignore"));
  if (top >= 0) rules.push(...rulesOf(folders[top]!, ".git/info/exclude"));
  return rules.filter((one) => one.folder === folder || !isIgnored(folder, "/", [one]));
}

function rulesOf(folder: string, name: string): Rules[] {
  const path = join(folder, name);
  if (!existsSync(path) || !lstatSync(path).isFile()) return [];
  return [
    { folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(readFileSync(path, "utf8")) },
  ];
}

function isIgnored(path: string, suffix: string, rules: Rules[]): boolean {
  for (const { folder, patterns } of rules) {
    const { ignored, unignored } = patterns.test(relative(folder, path).replaceAll(sep, "/") + suffix);
    if (ignored || unignored) return ignored;
  }
  return false;
}
