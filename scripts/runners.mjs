// Runs a test runner, and reads how many tests passed from the runner's own report.

import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bin, root, run } from "./workspace.mjs";

function counted(directory, command, argsFor) {
  const folder = mkdtempSync(join(tmpdir(), "stubito-report-"));
  const report = join(folder, "report.json");
  const succeeded = run(command, argsFor(report), { cwd: join(root, directory) });
  try {
    const { numPassedTests, numFailedTests, numPendingTests } = JSON.parse(readFileSync(report, "utf8"));
    // A run that fails outside any test, or that finds none, still counts as a failure.
    const failed = Math.max(numFailedTests, succeeded && numPassedTests > 0 ? 0 : 1);
    return { passed: numPassedTests, failed, skipped: numPendingTests };
  } catch {
    return { passed: 0, failed: 1, skipped: 0 };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Runs Vitest in a workspace package. */
export function vitest(directory, args = []) {
  const reporters = (report) => ["--reporter=default", "--reporter=json", `--outputFile.json=${report}`];
  return counted(directory, bin(directory, "vitest"), (report) => ["run", ...args, ...reporters(report)]);
}

/** Runs Jest in a workspace package. */
export function jest(directory, args = []) {
  return counted(directory, bin(directory, "jest"), (report) => [...args, "--json", `--outputFile=${report}`]);
}

/** Runs files under `node:test`, one at a time: each starts runners of its own. */
export function nodeTest(directory, files) {
  const counter = pathToFileURL(join(root, "scripts/count-reporter.mjs"));
  return counted(directory, process.execPath, (report) => [
    "--test",
    "--test-concurrency=1",
    "--test-reporter=spec",
    "--test-reporter-destination=stdout",
    `--test-reporter=${counter}`,
    `--test-reporter-destination=${report}`,
    ...files,
  ]);
}

/** Prints the closing line, and sets the exit code. */
export function summarize(results) {
  const sum = (key) => results.reduce((total, result) => total + result[key], 0);
  if (sum("skipped") > 0) console.log(`\nSkipped: ${sum("skipped")}`);
  console.log(`\n${sum("passed")} passed, ${sum("failed")} failed`);
  process.exitCode = sum("failed") > 0 ? 1 : 0;
}
