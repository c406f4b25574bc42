// Holds a runner's report against what the fixtures say of themselves.
//
//   [fails: RE]       in a title: the test fails, and its report matches
//   [without: RE]     in a title: its report does not match
//   [skipped]         in a title: the test is skipped. Any other test must pass.
//   [file fails: RE]  in a comment: the file has an error outside its tests, and it matches
//   // blamed         ends each line that one of Stubito's errors may start at

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { fixtures, runFixtures } from "./child-runner.mjs";

function tag(name, text) {
  const source = new RegExp(String.raw`\[${name}: (.+?)\](?: |$)`, "m").exec(text)?.[1];
  return source && new RegExp(source, "s");
}

function sourceOf(file) {
  return readFileSync(join(fixtures, file), "utf8");
}

function checkBlamedLine(message) {
  if (!/^(Misuse|Verification)Error/.test(message)) return;
  const [, file, line] = /^\s+at (?:.* \()?(.+):(\d+):\d+\)?$/m.exec(message) ?? assert.fail(`No stack:\n${message}`);
  assert.match(sourceOf(file).split("\n")[line - 1], /\/\/ blamed$/, `It starts at another line:\n${message}`);
}

function checkTest({ fullName, status, failureMessages }) {
  const report = (failureMessages ?? []).join("\n");
  const [wanted, unwanted] = [tag("fails", fullName), tag("without", fullName)];
  const outcome = wanted ? "failed" : fullName.includes("[skipped]") ? "skipped" : "passed";
  assert.equal(status.replace("pending", "skipped"), outcome, `It ${status}.\n${report}`);
  if (unwanted) assert.doesNotMatch(report, unwanted);
  if (!wanted) return;
  assert.match(report, wanted);
  failureMessages.forEach(checkBlamedLine);
}

/** Jest's `message` for a file repeats the failures of its tests. */
function errorOutsideTests(runner, { message }) {
  return runner === "jest" ? (message.split("Test suite failed to run")[1] ?? "") : message;
}

/** `node:test` starts a process for each file anyway, and the failure of a hook does not say which file it is from. */
function reportsOf(runner, files, options) {
  if (runner !== "standalone") return [runFixtures(runner, files, options)];
  return files.map((name) => {
    const run = runFixtures(runner, [name], options);
    const assertionResults = run.files.flatMap((file) => file.assertionResults);
    return { ...run, files: [{ name, assertionResults, message: run.files.map((file) => file.message).join("") }] };
  });
}

/** Runs the files, and makes a test here of each test in them. */
export function describeOutcomes(title, runner, files, options) {
  describe(`${title}, on ${runner}`, () => {
    const runs = reportsOf(runner, files, options);
    for (const file of files) {
      const run = runs.find((one) => one.files.some(({ name }) => name === file));
      const result = run?.files.find(({ name }) => name === file);
      describe(file, () => {
        for (const one of result?.assertionResults ?? []) test(one.fullName, () => checkTest(one));
        test("the file as a whole", () => {
          assert.ok(result?.assertionResults.length > 0, `No test ran.\n${result?.message ?? runs[0].stderr}`);
          const wanted = tag("file fails", options?.written?.[file]?.slice(0, 1000) ?? sourceOf(file));
          assert.match(errorOutsideTests(runner, result), wanted ?? /^$/);
          if (wanted) assert.equal(run.status, 1);
        });
      });
    }
    test("no error escapes the tests", () => {
      for (const { stdout, stderr } of runs)
        assert.doesNotMatch(stdout + stderr, /Unhandled (Error|Rejection)|after the test ended|failed to exit/);
    });
  });
}
