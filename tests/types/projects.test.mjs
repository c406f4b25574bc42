// A tsc project for each runner, so that one's declarations cannot stand in for another's.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/workspace.mjs";

const PROJECTS = ["vitest", "jest-globals", "types-jest", "standalone"].map((name) => `tests/types/${name}`);

for (const compiler of ["typescript-oldest", "typescript", "typescript-latest"]) {
  for (const project of [...PROJECTS, "examples"]) {
    test(`${project} compiles with ${compiler}`, () => {
      const tsc = join(root, "tests/node_modules", compiler, "bin/tsc");
      const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, "-p", project], {
        cwd: root,
        encoding: "utf8",
      });
      assert.equal(status, 0, stdout + stderr);
    });
  }
}
