// Runs the feature tests of the auto entry. Some of them must fail, so each is held against what it says of itself.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../../scripts/workspace.mjs";
import { run } from "../../support/commands.mjs";
import { launch } from "../../support/launch.mjs";
import { testFiles } from "./runners.mjs";

const AUDITED = "features/auto/audit.test.ts";

/** The end of the name of each test that shows what Stubito lacks for a spy it never saw made. Under auto there is none. */
const NEED_AN_UNSEEN_SPY = [
  "works inside when() once it is adopted, and not before",
  "has lines and argument copies once it is adopted",
  "a runner's spy is called what when() was given",
  "names the one cause the runner's own spy",
  "the usual form on a spy that was never adopted says how to adopt it",
];

/** The config that puts the auto entry in place of the setup entry. */
const withAuto = {
  vitest: { setupFiles: ["@stubito/vitest/auto"] },
  jest: { setupFilesAfterEnv: ["@stubito/jest/auto"] },
};

/** Runs the files under auto. It gives their tests, each file's error outside its tests, and what was printed. */
function runUnderAuto(project, runner, files, config, extra) {
  const options = { node: project.node, config: { ...withAuto[runner], ...config }, ...extra };
  const { files: results, stdout, stderr, output } = launch(runner, project.folder, files, options);
  assert.doesNotMatch(stdout + stderr, /Unhandled (Error|Rejection)/);
  const errors = {};
  const tests = files.flatMap((file) => {
    const { assertionResults = [], message = "" } = results.find(({ name }) => name === file) ?? {};
    assert.ok(assertionResults.length > 0, `No test of ${file} ran.\n${output}`);
    // Jest's `message` for a file repeats the failures of its tests.
    const error = runner === "jest" ? message.split("Test suite failed to run")[1] : message;
    if (error) errors[file] = error;
    return assertionResults;
  });
  return { tests, errors, stdout, stderr };
}

/** Runs tests that were written for the setup entry, and demands that at least `fewest` pass as they do there. */
export function checkUnderAuto(context, project, runner, files, fewest, config, extra) {
  const { tests, errors } = runUnderAuto(project, runner, files, config, extra);
  assert.deepEqual(errors, {});
  const wrong = tests.filter(
    ({ fullName, status }) =>
      status !==
      (NEED_AN_UNSEEN_SPY.some((end) => fullName.replaceAll(" > ", " ").endsWith(end)) ? "failed" : "passed"),
  );
  assert.deepEqual(
    wrong.map(({ fullName, status, failureMessages }) => `${status}: ${fullName}\n${failureMessages?.join("\n")}`),
    [],
  );
  const passed = tests.filter(({ status }) => status === "passed").length;
  context.diagnostic(`${passed} passed in the project`);
  assert.ok(passed >= fewest, `Only ${passed} tests passed, of at least ${fewest}.`);
}

function checkTest({ fullName, status, failureMessages }) {
  const report = (failureMessages ?? []).join("\n");
  const wanted = /\[fails: (.+?)\](?: |$)/.exec(fullName)?.[1];
  assert.equal(status, wanted ? "failed" : "passed", `${fullName}\n${report}`);
  if (wanted) assert.match(report, new RegExp(wanted, "s"), `${fullName}\n${report}`);
}

/** `place` finds the number of each listed line in `message`. */
function checkAudit(project, message, place) {
  const lines = readFileSync(join(project.folder, AUDITED), "utf8").split("\n");
  const marked = lines.flatMap((text, index) => (text.endsWith("// unused") ? index + 1 : []));
  const listed = [...message.matchAll(place)].map(([, line]) => Number(line));
  assert.deepEqual(listed, marked, message);
}

/**
 * Runs the files of features/auto that are for `kind`: "vitest", "jest" or "jest-esm". A file that names no kind
 * before `.test.ts` is for all. `config` and `extra` are for `launch`. Files that match `except` are left out.
 */
export function checkAutoFeatures(context, project, kind, config, { except, ...extra } = {}) {
  const runner = kind.split("-")[0];
  const files = testFiles(project, "features/auto").filter(
    (file) => (/\.([\w-]+)\.test\.ts$/.exec(file)?.[1] ?? kind) === kind && !except?.test(file),
  );
  const { tests, errors, stdout, stderr } = runUnderAuto(project, runner, files, config, extra);
  tests.forEach(checkTest);
  const { [AUDITED]: audit = "", ...others } = errors;
  assert.deepEqual(others, {});
  // A browser's message has the lines of the served code, and the runner prints those of the source below it.
  if (config?.browser) checkAudit(project, stderr, /❯ .*audit\.test\.ts:(\d+):\d+$/gm);
  else checkAudit(project, audit, /\S {2}at \S+:(\d+):\d+$/gm);
  context.diagnostic(`${tests.length} tests in the project`);
  return stdout;
}

/** Runs a `node:test` file under tests/, such as the audit's, on the runner that a project has installed. */
export function checkOn(project, runner, file) {
  const env = { STUBITO_PROJECT: project.folder, STUBITO_NODE: project.node, STUBITO_RUNNER: runner };
  run(process.execPath, ["--test", "--test-reporter=spec", file], {
    cwd: join(root, "tests"),
    env,
  });
}
