// A tsc project for each runner, so that one's declarations cannot stand in for another's.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/workspace.mjs";
import { attempt } from "../support/commands.mjs";

const PROJECTS = ["vitest", "jest-globals", "types-jest", "standalone"].map((name) => `tests/types/${name}`);

// TypeScript 7 has no node10 resolution.
const PROJECTS_BY_COMPILER = {
  "typescript-oldest": [...PROJECTS, "tests/types/node10"],
  typescript: [...PROJECTS, "tests/types/node10", "examples"],
  "typescript-latest": [...PROJECTS, "examples"],
};

function compile(compiler, project) {
  const tsc = join(root, "tests/node_modules", compiler, "bin/tsc");
  return attempt(process.execPath, [tsc, "-p", project], { cwd: root });
}

for (const [compiler, projects] of Object.entries(PROJECTS_BY_COMPILER)) {
  for (const project of projects) {
    test(`${project} compiles with ${compiler}`, () => {
      const { succeeded, output } = compile(compiler, project);
      assert.ok(succeeded, output);
    });
  }
}

test("a common mistake gets one plain error", () => {
  const errors = compile("typescript-latest", "tests/types/messages").stdout.match(/^\S.*/gm);
  const lines = readFileSync(join(root, "tests/types/messages/mistakes.ts"), "utf8").split("\n");
  const wanted = lines.map((line, index) => [index + 1, line.split("; // ")[1]]).filter(([, text]) => text);
  assert.equal(errors.length, wanted.length, errors.join("\n"));
  wanted.forEach(([line, text], index) => {
    assert.ok(errors[index].includes(`.ts(${line},`) && errors[index].includes(text), errors[index]);
  });
});
