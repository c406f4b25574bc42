// Runs tasks side by side, and shows their output as if they had run one after another.

import { spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { needsShell, root } from "./workspace.mjs";

/** Each runner starts workers of its own, so more lanes than this would only crowd a large machine. */
const LANES = Math.min(availableParallelism(), 4);
const BUFFERED_BYTES = 2 ** 28;

function countsIn(report, succeeded) {
  try {
    const { numPassedTests, numFailedTests, numPendingTests } = JSON.parse(readFileSync(report, "utf8"));
    // A run that fails outside any test, or that finds none, still counts as a failure.
    const failed = Math.max(numFailedTests, succeeded && numPassedTests > 0 ? 0 : 1);
    return { passed: numPassedTests, failed, skipped: numPendingTests };
  } catch {
    return { passed: 0, failed: 1, skipped: 0 };
  }
}

function succeeds({ directory, command, argsFor }, report, output) {
  const options = { cwd: join(root, directory), stdio: ["ignore", "pipe", "pipe"], shell: needsShell(command) };
  const child = spawn(command, argsFor(report), options);
  for (const stream of [child.stdout, child.stderr]) stream.pipe(output, { end: false });
  child.on("error", (error) => output.write(`${error.message}\n`));
  return new Promise((resolve) => child.on("close", (status) => resolve(status === 0)));
}

async function runTask(task, output) {
  const folder = mkdtempSync(join(tmpdir(), "stubito-report-"));
  const report = join(folder, "report.json");
  const start = performance.now();
  output.write(`\n=== ${task.step}: ${task.title} ===\n`);
  const succeeded = await succeeds(task, report, output);
  output.end();
  const counts = task.hasTests ? countsIn(report, succeeded) : { passed: 0, failed: succeeded ? 0 : 1, skipped: 0 };
  rmSync(folder, { recursive: true, force: true });
  return { ...task, ...counts, seconds: (performance.now() - start) / 1000 };
}

function summarize(results, seconds) {
  const sum = (key, some = results) => some.reduce((total, result) => total + result[key], 0);
  const timeOf = (step) =>
    sum(
      "seconds",
      results.filter((result) => result.step === step),
    ).toFixed(0);
  const times = [...new Set(results.map(({ step }) => step))].map((step) => `${step} ${timeOf(step)} s`);
  console.log(`\nTook ${seconds.toFixed(0)} s, ${LANES} tasks at a time: ${times.join(", ")}`);
  for (const { step, title, failed } of results) if (failed > 0) console.log(`Failed: ${step}: ${title}`);
  if (sum("skipped") > 0) console.log(`Skipped: ${sum("skipped")}`);
  console.log(`\n${sum("passed")} passed, ${sum("failed")} failed`);
  process.exitCode = sum("failed") > 0 ? 1 : 0;
}

/** Runs the tasks of each step, given by its name. It prints the totals, and sets the exit code. */
export async function runSteps(steps) {
  const start = performance.now();
  const tasks = Object.entries(steps).flatMap(([step, own]) => own.map((task) => ({ ...task, step })));
  const outputs = tasks.map(() => new PassThrough({ highWaterMark: BUFFERED_BYTES }));
  const [waiting, results] = [tasks.entries(), []];
  const lanes = Array.from({ length: LANES }, async () => {
    for (const [index, task] of waiting) results[index] = await runTask(task, outputs[index]);
  });
  for (const output of outputs) for await (const chunk of output) process.stdout.write(chunk);
  await Promise.all(lanes);
  summarize(results, (performance.now() - start) / 1000);
}
