import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/workspace.mjs";
import { run } from "../support/commands.mjs";
import { createProject, pack } from "./support/project.mjs";
import { dependencies } from "./support/versions.mjs";

test("the packed @stubito/vitest under Angular's builder: the manual's recipe, and hooks in each file", () => {
  // An optional package deep inside the builder has peers that conflict. All that it needs is listed.
  const project = createProject("angular", pack("vitest-adapter"), dependencies.angular, { peers: false });
  project.copy("installs/features/angular", ".");
  const manual = readFileSync(join(root, "docs/setup.md"), "utf8");
  for (const [, path, code] of manual.matchAll(/^```ts fragment\n\/\/ (src\/\S+)\n(.+?)^```/gms))
    project.write(path, code);

  const args = [project.bin("@angular/cli", "ng"), "test", "--watch=false", "--reporters=verbose"];
  const output = run(project.node, args, { cwd: project.folder, env: { VITEST_MAX_WORKERS: "1" } });

  assert.match(output, /✓.*greeting\.spec\.ts/);
  assert.match(output, /✓.*file 2 of this worker/);
  assert.match(output, /9 passed \| 2 expected fail \(11\)/);
});
