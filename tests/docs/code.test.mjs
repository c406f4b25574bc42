// Compiles the manual's code, and runs it on the real runners. `PAGE=mocks` does so for one page.

import assert from "node:assert/strict";
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { bin, root } from "../../scripts/workspace.mjs";
import { run } from "../support/commands.mjs";
import { pages } from "./pages.mjs";
import { testFilesOf } from "./test-files.mjs";

const cwd = join(root, "tests/.cache/docs");
const { PAGE } = process.env;
const files = pages.filter(({ path }) => !PAGE || path === `docs/${PAGE}.md`).flatMap(testFilesOf);
const filesFor = (...runners) => files.map(([name]) => name).filter((name) => runners.includes(name.split(".")[1]));

function write(name, text) {
  mkdirSync(dirname(join(cwd, name)), { recursive: true });
  writeFileSync(join(cwd, name), text);
}

rmSync(cwd, { recursive: true, force: true });
mkdirSync(cwd, { recursive: true });
cpSync(join(root, "docs/app.ts"), join(cwd, "app.ts"));
cpSync(join(root, "examples/vitest-on-jest.ts"), join(cwd, "vitest-on-jest.ts"));
for (const [name, text] of files) write(name, text);

function requireAllRan(report) {
  const { numPassedTests, numTotalTests } = JSON.parse(report.slice(report.indexOf("{")));
  assert.equal(numPassedTests, numTotalTests);
  assert.ok(numPassedTests >= (PAGE ? 1 : 70), `Only ${numPassedTests} pieces of code were found.`);
}

test("the manual's code compiles", () => {
  const compilerOptions = { types: ["node"] };
  write("tsconfig.json", JSON.stringify({ extends: "../../types/tsconfig.base.json", compilerOptions }));
  run(bin(".", "tsc"), ["-p", "."], { cwd });
});

test("it passes under Vitest", () => {
  const server = "server: { deps: { external: [/(adapter|core)\\/dist\\/(?!setup)/] } }";
  const include = JSON.stringify(filesFor("both", "vitest"));
  write(
    "vitest.config.mjs",
    `export default { test: { include: ${include}, setupFiles: ["@stubito/vitest/setup"], ${server} } };`,
  );
  requireAllRan(run(bin("tests", "vitest"), ["run", "--reporter=json"], { cwd }));
});

test("it passes under Jest", () => {
  const config = {
    testMatch: ["**/*.both.ts", "**/*.jest.ts"],
    setupFilesAfterEnv: ["@stubito/jest/setup"],
    transform: { "\\.ts$": "@swc/jest" },
    moduleNameMapper: { "^@stubito/vitest(.*)$": "@stubito/jest$1", "^vitest$": "<rootDir>/vitest-on-jest.ts" },
  };
  write("jest.config.json", JSON.stringify(config));
  requireAllRan(run(bin("tests", "jest"), ["--config=jest.config.json", "--json"], { cwd }));
});

test("the standalone code passes under node:test", { skip: PAGE && filesFor("standalone").length === 0 }, () => {
  const args = ["--import", "tsx", "--test", "--test-reporter=tap", ...filesFor("standalone")];
  assert.match(run(process.execPath, args, { cwd }), /^ok 1 - closes the file$/m);
});
