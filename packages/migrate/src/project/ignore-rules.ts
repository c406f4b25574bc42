// What the ignore files say, for a folder that git cannot list.

import { existsSync, lstatSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { foldersUpFrom } from "./folders.ts";

/** The patterns of one ignore file. */
export interface Rules {
  folder: string;
  patterns: Ignore;
}

/** The rules of the folders above one, nearest first, up to its repository or else its package. */
export function rulesAbove(folder: string): Rules[] {
  const folders = foldersUpFrom(folder);
  const top = folders.findIndex((one) => existsSync(join(one, ".git")));
  const end = top >= 0 ? top : folders.findIndex((one) => existsSync(join(one, "package.json")));
  const rules = folders.slice(1, end + 1).flatMap((one) => rulesOf(one, ".gitignore"));
  return top >= 0 ? [...rules, ...rulesOf(folders[top]!, ".git/info/exclude")] : rules;
}

/** The rules inside a folder that is entered, though an outer rule may ignore it: it was named, or taken back by `!`. */
export function rulesInside(folder: string, outer: Rules[]): Rules[] {
  const admitting = outer.map((rules) => {
    if (rules.folder === folder || !isIgnored(folder, "/", [rules])) return rules;
    // `ignore` ignores all that lies in an ignored folder, so each folder on the way is taken back in its rules too.
    const names = pathIn(rules, folder)
      .replaceAll(/[\\*?[\]]/g, "\\$&")
      .split("/");
    const exceptions = names.map((_, index) => `!/${names.slice(0, index + 1).join("/")}/`);
    return { folder: rules.folder, patterns: noPatterns().add(rules.patterns).add(exceptions) };
  });
  return [...rulesOf(folder, ".gitignore"), ...admitting];
}

/** Whether the nearest rule that matches a path ignores it. A folder has the suffix `/`. */
export function isIgnored(path: string, suffix: "" | "/", rules: Rules[]): boolean {
  for (const one of rules) {
    const { ignored, unignored } = one.patterns.test(pathIn(one, path) + suffix);
    if (ignored || unignored) return ignored;
  }
  return false;
}

const noPatterns = (): Ignore => ignore({ ignorecase: false, allowRelativePaths: true });

const pathIn = ({ folder }: Rules, path: string): string => relative(folder, path).replaceAll(sep, "/");

function rulesOf(folder: string, name: string): Rules[] {
  const path = join(folder, name);
  if (!existsSync(path) || !lstatSync(path).isFile()) return [];
  return [{ folder, patterns: noPatterns().add(readFileSync(path, "utf8")) }];
}
