// Each test in cases/ passes on its old library, mostly by showing that a check fails. After the rewrite it must pass again,
// or hold a place that the summary lists. cases/exact is rewritten with --exact.

import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { attempt } from "../support/commands.mjs";
import { launch } from "../support/launch.mjs";
import { createProject } from "./support/project.mjs";

/** The tests that hold a listed place. All the others must be carried over whole. */
const LISTED = [
  "an expect inside a predicate fails the call",
  "of stubs made in a loop, the older answers",
  "never() fails for a call in beforeAll",
  "objectContaining wants a key that is undefined to be there",
  "objectContaining wants an item of its own for each",
];

const project = createProject(
  { "package.json": { devDependencies: { jest: "*" } }, "tsconfig.json": { compilerOptions: { strict: true } } },
  { installed: true },
);
for (const side of ["before", "after"])
  cpSync(fileURLToPath(new URL("cases", import.meta.url)), join(project.root, side), { recursive: true });
const [usual, exact] = [project.migrate("after/default"), project.migrate("after/exact", "--exact")];
const config = { transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2022" } }] }, maxWorkers: 1 };
const { files } = launch("jest", project.root, ["**/*.test.ts"], { config });

/** The titles of a file's tests that hold a listed place. */
function listedIn(name) {
  const source = ts.createSourceFile(name, project.read(name), ts.ScriptTarget.Latest, true);
  const places = [...(usual.stdout + exact.stdout).matchAll(/^ {2}(\S+):(\d+):(\d+) /gm)].filter(
    ([, path]) => path === name,
  );
  return places.map(([, , line, column]) => {
    const position = source.getPositionOfLineAndCharacter(line - 1, column - 1);
    const titleIn = (node) => {
      if (position < node.pos || position >= node.end) return undefined;
      return ts.isCallExpression(node) && node.expression.getText() === "test"
        ? node.arguments[0].text
        : ts.forEachChild(node, titleIn);
    };
    return titleIn(source) ?? `${name}:${line}, outside any test`;
  });
}

for (const { name, message, assertionResults } of files) {
  test(name, () => {
    assert.ok(assertionResults.length > 0, message);
    const listed = name.startsWith("after") ? listedIn(name) : [];
    const wanted = name.startsWith("after")
      ? assertionResults.map(({ title }) => title).filter((one) => LISTED.includes(one))
      : [];
    assert.deepEqual([...new Set(listed)], wanted);
    for (const { title, status, failureMessages } of assertionResults)
      assert.ok(status === "passed" || listed.includes(title), `${title}: ${failureMessages}\n${project.read(name)}`);
  });
}

test("the summary names the ways in which checks got looser, and --exact leaves none", () => {
  assert.match(usual.stdout, /got looser[^]*An unstubbed call gives undefined/);
  assert.match(usual.stdout, /got looser[^]*A trailing undefined equals an omitted argument/);
  assert.doesNotMatch(exact.stdout, /got looser/);
});

test("what --exact writes compiles", () => {
  const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, target: "es2022", module: "preserve" };
  project.write("exact.json", {
    compilerOptions: { ...compilerOptions, types: ["jest", "node"] },
    include: ["*/exact"],
  });
  const { status, output } = attempt(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "exact.json"], {
    cwd: project.root,
  });
  assert.equal(status, 0, output);
});
