// The auto entry, on the workspace's runners. The install matrix runs this file on the other versions, which it names
// as it does for tests/reports.

import assert from "node:assert/strict";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { after, describe, test } from "node:test";
import { root } from "../../scripts/workspace.mjs";
import { runners } from "../reports/support/child-runner.mjs";
import { launch } from "../support/launch.mjs";

const tests = join(root, "tests");
const project = process.env.STUBITO_PROJECT || tests;
const node = process.env.STUBITO_NODE || process.execPath;
const swc = createRequire(join(tests, "package.json")).resolve("@swc/jest");
const CASES = /^(?:spies|automock|hoisted|spied-module|factory)\./;

function createFolder(runner) {
  mkdirSync(join(project, ".cache"), { recursive: true });
  const folder = mkdtempSync(join(project, ".cache", "auto-"));
  cpSync(join(tests, "installs/features/auto"), folder, { recursive: true });
  cpSync(join(tests, "auto/fixtures"), folder, { recursive: true });
  cpSync(join(tests, `hosts/${runner}.ts`), join(folder, "host.ts"));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ imports: { "#host": "./host.ts" } }));
  after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function pass(runner, folder, files, setupFiles) {
  const config =
    runner === "vitest"
      ? { setupFiles, server: { deps: { external: ["adapter/dist/(?!auto)"] } } }
      : { setupFilesAfterEnv: setupFiles, transform: { "\\.ts$": [swc, { jsc: { target: "es2022" } }] } };
  const amend = "config.test.server.deps.external = config.test.server.deps.external.map((one) => new RegExp(one));";
  const result = launch(runner, folder, files, { node, config, amend });
  assert.equal(result.status, 0, result.output);
  assert.equal(result.files.length, files.length);
}

for (const runner of runners("vitest", "jest")) {
  describe(runner, () => {
    const folder = createFolder(runner);
    const entry = `@stubito/${runner}/auto`;

    test("the runner's spies become Stubito's", () => {
      const isForRunner = (file) => file.endsWith(`.${runner}.test.ts`) || /^[\w-]+\.test\.ts$/.test(file);
      const files = readdirSync(folder).filter((file) => CASES.test(file) && isForRunner(file));
      pass(runner, folder, files, [entry]);
    });

    test("random programs over the runner's own API observe no difference", () => {
      const [plain, withAuto] = [[], [entry]].map((setupFiles) => {
        pass(runner, folder, ["programs.fixture.ts"], setupFiles);
        return JSON.parse(readFileSync(join(folder, "observed.json"), "utf8"));
      });
      plain.forEach((steps, seed) => assert.deepEqual(withAuto[seed], steps));
    });
  });
}
