import assert from "node:assert/strict";
import { test } from "node:test";
import { createProject } from "./project.mjs";

/** A template's text, less its first line break and the indentation that all its lines share. */
export function dedent(text) {
  if (!text.startsWith("\n")) return text;
  const [indent] = /^ */.exec(text.slice(1));
  return text.replaceAll(`\n${indent}`, "\n").slice(1).replace(/ +$/, "");
}

/**
 * One test for each case, from one run of the command. A case has:
 * - `before`, and `after` unless it stays as it is: a file's text, or several files' texts by name;
 * - `left`: a pattern for each line that the summary must list, from `name:line:column` on;
 * - `runner`, if it is not Jest.
 */
export function testRewrites(cases, { installed = false, flags = [] } = {}) {
  const filesOf = (text) => Object.entries(typeof text === "string" ? { "a.test.ts": text } : text);
  const project = createProject({ "tsconfig.json": { compilerOptions: { strict: true } } }, { installed });
  Object.values(cases).forEach(({ before, runner = "jest" }, index) => {
    project.write(`${index}/package.json`, { devDependencies: { [runner === "standalone" ? "mocha" : runner]: "*" } });
    for (const [name, text] of filesOf(before)) project.write(`${index}/${name}`, dedent(text));
  });
  const { stdout, output } = project.migrate(...flags);
  Object.entries(cases).forEach(([title, { before, after = before, left = [] }], index) => {
    test(title, () => {
      assert.match(stdout, /^Changed /, output);
      const listed = stdout.split("\n").filter((line) => new RegExp(`^  ${index}/\\S+:`).test(line));
      const report = `The summary lists:\n${listed.join("\n")}`;
      for (const [name, text] of filesOf(after)) {
        const actual = project.read(`${index}/${name}`);
        assert.equal(actual, dedent(text), `${name} became:\n${actual}\nand not:\n${dedent(text)}\n${report}`);
      }
      assert.equal(listed.length, left.length, report);
      left.forEach((pattern, place) => assert.match(listed[place].slice(`  ${index}/`.length), pattern));
    });
  });
}
