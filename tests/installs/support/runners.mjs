// Runs test files in a project, and proves from the runner's own report that each of them ran and passed.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { launch } from "../../support/launch.mjs";

const withSlashes = (path) => path.replaceAll("\\", "/");

/** The test files under a folder of the project, less those in the named subfolders. */
export function testFiles(project, folder, { without = [] } = {}) {
  return readdirSync(join(project.folder, folder), { recursive: true })
    .map(withSlashes)
    .filter((file) => file.endsWith(".test.ts") && !without.includes(file.split("/")[0]))
    .map((file) => `${folder}/${file}`)
    .sort();
}

function runAndJudge(runner, { folder, node }, files, options) {
  assert.notEqual(files.length, 0, "No test file was given.");
  const { status, output, files: results } = launch(runner, folder, files, { node, ...options });
  const tests = results.flatMap(({ name, assertionResults }) => assertionResults.map((test) => ({ ...test, name })));
  const having = (wanted) => tests.filter((test) => test.status === wanted);
  const [passed, failed] = [having("passed"), having("failed")];
  const failures = failed.map(({ fullName }) => `Failed: ${fullName}\n`).join("");
  assert.ok(status === 0 && failed.length === 0, failures + output);

  const ran = new Set(passed.map(({ name }) => withSlashes(relative(folder, resolve(folder, name)))));
  const silent = files.filter((file) => !ran.has(file));
  assert.deepEqual(silent, [], "Each file must have a test that passed.");
  return { passed: passed.map(({ fullName }) => fullName), skipped: tests.length - passed.length };
}

/** Runs Vitest with these `test` options. `extra` is for `launch`. */
export function runVitest(project, files, config, extra) {
  return runAndJudge("vitest", project, files, { config, ...extra });
}

/** Runs Jest with this config. */
export function runJest(project, files, config, extra) {
  return runAndJudge("jest", project, files, { config, ...extra });
}

/** Runs `node:test`, through tsx. */
export function runNodeTest(project, files) {
  return runAndJudge("standalone", project, files);
}

/** Demands that no test was skipped and that at least this many passed, and shows the count. */
export function requirePassed(context, { passed, skipped }, fewest) {
  context.diagnostic(`${passed.length} passed in the project`);
  assert.equal(skipped, 0, "No test may be skipped.");
  assert.ok(passed.length >= fewest, `Only ${passed.length} tests passed, of at least ${fewest}.`);
}
