// A tsc project for each runner, so that one's declarations cannot stand in for another's.

import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/workspace.mjs";
import { run } from "../support/commands.mjs";

const PROJECTS = ["vitest", "jest-globals", "types-jest", "standalone"].map((name) => `tests/types/${name}`);

// TypeScript 7 has no node10 resolution.
const PROJECTS_BY_COMPILER = {
  "typescript-oldest": [...PROJECTS, "tests/types/node10"],
  typescript: [...PROJECTS, "tests/types/node10", "examples"],
  "typescript-latest": [...PROJECTS, "examples"],
};

for (const [compiler, projects] of Object.entries(PROJECTS_BY_COMPILER)) {
  for (const project of projects) {
    test(`${project} compiles with ${compiler}`, () => {
      const tsc = join(root, "tests/node_modules", compiler, "bin/tsc");
      run(process.execPath, [tsc, "-p", project], { cwd: root });
    });
  }
}
