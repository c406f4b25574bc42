// Reads the manual.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/workspace.mjs";

/** A page's path and text. */
export const readPage = (path) => ({ path, text: readFileSync(join(root, path), "utf8") });

const manual = readdirSync(join(root, "docs")).filter((file) => file.endsWith(".md"));

/** The README, CONTRIBUTING.md and every page of the manual. */
export const pages = ["README.md", "CONTRIBUTING.md", ...manual.map((file) => `docs/${file}`)].map(readPage);

/**
 * A page's fenced blocks, in order. `tag` is the word after the language, and `file` is the name in a first line such
 * as `// greeter.ts`.
 */
export function blocksOf({ text }, language) {
  return [...text.matchAll(/^```(\w+)(?: (\w+))?\n([^]*?)^```$/gm)]
    .filter((match) => language === undefined || match[1] === language)
    .map(({ 1: language, 2: tag, 3: code, index }) => {
      const file = /^\/\/ ([\w.-]+\.(?:[cm]?[jt]s|json))\b/.exec(code)?.[1];
      return { language, tag, code, index, file };
    });
}

/** The code in a page's table columns that are named "Stubito" or "Example". */
export function cellsOf({ text }) {
  return [...text.matchAll(/(?:^\|.*\n)+/gm)].flatMap(({ 0: table, index }) => {
    const [heads, , ...rows] = table
      .trim()
      .split("\n")
      .map((row) => row.split("|").map((cell) => cell.trim()));
    const column = heads.findIndex((head) => head === "Stubito" || head === "Example");
    return rows.flatMap((row) => /^`([^`]+)`$/.exec(row[column] ?? "")?.[1] ?? []).map((code) => ({ code, index }));
  });
}
