// A tsc project for each runner, so that one's declarations cannot stand in for another's.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/workspace.mjs";
import { attempt } from "../support/commands.mjs";

const PROJECTS = ["vitest", "jest-globals", "types-jest", "standalone"].map((name) => `tests/types/${name}`);

// TypeScript 7 has no node10 resolution. It compiles `PROJECTS` further down, with their declaration files.
const PROJECTS_BY_COMPILER = {
  "typescript-oldest": [...PROJECTS, "tests/types/node10", "tests/types/declarations"],
  typescript: [...PROJECTS, "tests/types/node10", "examples"],
  "typescript-latest": ["tests/types/not-strict", "examples"],
};

function compile(compiler, project, ...flags) {
  const tsc = join(root, "tests/node_modules", compiler, "bin/tsc");
  return attempt(process.execPath, [tsc, "-p", project, ...flags], { cwd: root });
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

// In a workspace the compiler reaches for our inner files without a word. Once we are installed, that is an error.
for (const project of PROJECTS) {
  test(`the declaration files of ${project} name only what we export`, () => {
    const out = join(root, "tests/.cache/declarations");
    const emit = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--rootDir", "tests/types"];
    const { succeeded, output } = compile("typescript-latest", project, ...emit, "--outDir", out);
    assert.ok(succeeded, output);
    assert.doesNotMatch(readFileSync(join(out, "shared/exported.d.ts"), "utf8"), /import\("[^"]*\/dist\//);
  });
}
