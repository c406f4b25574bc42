// Runs test files in a project, and proves from the runner's own report that each of them ran and passed.

import assert from "node:assert/strict";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { attempt } from "./commands.mjs";
import { readJson } from "./project.mjs";

const REPORT = "report.json";
const NODE_REPORTER = new URL("node-reporter.mjs", import.meta.url).href;

const withSlashes = (path) => path.replaceAll("\\", "/");

/** The test files under a folder of the project, less those in the named subfolders. */
export function testFiles(project, folder, { without = [] } = {}) {
  return readdirSync(join(project.folder, folder), { recursive: true })
    .map(withSlashes)
    .filter((file) => file.endsWith(".test.ts") && !without.includes(file.split("/")[0]))
    .map((file) => `${folder}/${file}`)
    .sort();
}

/** `testsIn` turns the runner's report into a list of `{ file, title, status }`. */
function runAndJudge(project, files, args, testsIn, env) {
  const report = join(project.folder, REPORT);
  rmSync(report, { force: true });
  const { succeeded, output } = attempt(project.node, args, { cwd: project.folder, env });
  assert.ok(existsSync(report), output);
  const tests = testsIn(readJson(report));
  const having = (wanted) => tests.filter(({ status }) => status === wanted);
  const [passed, failed] = [having("passed"), having("failed")];
  const failures = failed.map(({ title }) => `Failed: ${title}\n`).join("");
  assert.ok(succeeded && failed.length === 0, failures + output);

  const ran = new Set(passed.map(({ file }) => withSlashes(relative(project.folder, file))));
  assert.notEqual(files.length, 0, "No test file was given.");
  assert.deepEqual([...ran].sort(), [...files].sort(), "Each file must have a test that passed.");
  return { passed: passed.map(({ title }) => title), skipped: tests.length - passed.length };
}

function testsInJestReport({ testResults }) {
  return testResults.flatMap(({ name, assertionResults }) =>
    assertionResults.map(({ fullName, status }) => ({ file: name, title: fullName, status })),
  );
}

/** Runs Vitest with these `test` options. `provider` is source code, since a browser's provider is no plain data. */
export function runVitest(project, files, options = {}, { imports = "", provider, env } = {}) {
  const test = { include: files, setupFiles: ["@stubito/vitest/setup"], testTimeout: 60_000, ...options };
  const lines = [imports, `const test = ${JSON.stringify(test)};`, provider && `test.browser.provider = ${provider};`];
  project.write("vitest.config.mjs", [...lines, "export default { test };"].join("\n"));
  const reporters = ["--reporter=dot", "--reporter=json", `--outputFile.json=${REPORT}`];
  return runAndJudge(project, files, [project.bin("vitest"), "run", ...reporters], testsInJestReport, env);
}

/** Runs Jest with this config. */
export function runJest(project, files, options = {}, { nodeFlags = [], env } = {}) {
  const config = {
    testMatch: files.map((file) => `<rootDir>/${file}`),
    setupFilesAfterEnv: ["@stubito/jest/setup"],
    cacheDirectory: "<rootDir>/node_modules/.cache/jest",
    testTimeout: 60_000,
    ...options,
  };
  project.write("jest.config.json", JSON.stringify(config));
  const args = [...nodeFlags, project.bin("jest"), "--json", `--outputFile=${REPORT}`];
  return runAndJudge(project, files, args, testsInJestReport, env);
}

/** Runs `node:test`. */
export function runNodeTest(project, files, nodeFlags = [], env = {}) {
  const toScreen = ["--test-reporter=dot", "--test-reporter-destination=stdout"];
  const toFile = [`--test-reporter=${NODE_REPORTER}`, `--test-reporter-destination=${REPORT}`];
  return runAndJudge(project, files, [...nodeFlags, "--test", ...toScreen, ...toFile, ...files], (tests) => tests, env);
}

/** Demands that no test was skipped and that at least this many passed, and shows the count. */
export function requirePassed(context, { passed, skipped }, fewest) {
  context.diagnostic(`${passed.length} passed in the project`);
  assert.equal(skipped, 0, "No test may be skipped.");
  assert.ok(passed.length >= fewest, `Only ${passed.length} tests passed, of at least ${fewest}.`);
}
