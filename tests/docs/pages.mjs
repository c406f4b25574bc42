// Reads the manual, and turns its code into test files.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/workspace.mjs";

const read = (path) => readFileSync(join(root, path), "utf8");

/** Each page's path and text. */
export const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(root, "docs")).map((file) => `docs/${file}`),
].map((path) => ({ path, text: read(path) }));

/** A page's fenced blocks in one language. A word after the language names the only runner that a block is for. */
export function blocksOf({ text }, language) {
  const fences = text.matchAll(new RegExp(`^\`\`\`${language}(?: (\\w+))?\\n([^]*?)^\`\`\`$`, "gm"));
  return [...fences].map(([, runner, code]) => ({ runner, code }));
}

function cellsOf({ text }) {
  return [...text.matchAll(/(?:^\|.*\n)+/gm)].flatMap(([table]) => {
    const [heads, , ...rows] = table
      .trim()
      .split("\n")
      .map((row) => row.split("|").map((cell) => cell.trim()));
    const column = heads.findIndex((head) => head === "Stubito" || head === "Example");
    return rows.flatMap((row) => /^`([^`]+)`$/.exec(row[column] ?? "")?.[1] ?? []);
  });
}

const api = JSON.parse(read("tests/packages/public-exports.json"))["@stubito/vitest"].split(" ");
const PRELUDE = `
import { ${api.map((name) => (/^[A-Z]/.test(name) ? `type ${name}` : name)).join(", ")} } from "@stubito/vitest";
import { expect, test, vi } from "vitest";
import { type Accounts, ann, bob, Cart, type Database, Greeter, type Log, type Mailer } from "./app";
import { type User, type Users, useUsers, welcome } from "./app";
`;

function testOf(code, before = "") {
  return `
test(${JSON.stringify(code.split("\n")[0])}, async () => {
  const { users, mailer, log, accounts } = mocks<{ users: Users; mailer: Mailer; log: Log; accounts: Accounts }>();
  const [db, page] = [mockDeep<Database>(), mock<{ title: string }>()];
  ${before}
  {\n${code}\n}
});`;
}

/** A block of set-up code has no test of its own, and a runner refuses a file without one. */
function wholeFile(code) {
  return /^test\(/m.test(code) ? code : `${code}\nimport { test } from "vitest";\ntest("it loads", () => {});`;
}

/** The test files for a page, as pairs of name and text. A name ends with the runners that it is for. */
export function testFilesOf(page) {
  const name = page.path.replace(/\W+/g, "-");
  const blocks = blocksOf(page, "ts");
  const isWhole = ({ code }) => code.startsWith("import ");
  const tests = [
    ...blocks.filter((block) => !isWhole(block)).map(({ code }) => testOf(code)),
    ...cellsOf(page).map((code) => testOf(code, "useUsers(users);")),
  ];
  return [
    ...blocks
      .filter(isWhole)
      .map(({ runner = "both", code }, index) => [`${name}-${index}.${runner}.ts`, wholeFile(code)]),
    ...(tests.length > 0 ? [[`${name}.both.ts`, PRELUDE + tests.join("\n")]] : []),
  ];
}
