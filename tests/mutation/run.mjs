// Runs Stryker on matching and verification, in a copy of the source, so that the workspace need not install it.
// Name files to mutate only those: npm run mutation -- matching/captor.ts

import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { writeDiagnosis } from "../../scripts/diagnosis-bundle.mjs";
import { ensureInstalled, root, run } from "../../scripts/workspace.mjs";
import { linkLibraries, temporaryFolder } from "../installs/support/project.mjs";
import { dependencies, RESOLVED_AS_OF } from "../installs/support/versions.mjs";

const chosen = process.argv.length > 2 ? process.argv.slice(2) : ["matching/*.ts", "verification/*.ts"];
const cwd = temporaryFolder("mutation");

ensureInstalled();
for (const path of ["packages/core/src", "packages/vitest-adapter/src", "packages/vitest-adapter/package.json"]) {
  cpSync(join(root, path), join(cwd, path), { recursive: true });
}
for (const path of ["suite", "hosts"]) cpSync(join(root, "tests", path), join(cwd, path), { recursive: true });
cpSync(join(root, "tests/mutation/project"), cwd, { recursive: true });
cpSync(join(root, "tests/mutation/end-of-test.test.ts"), join(cwd, "end-of-test.test.ts"));
await writeDiagnosis(join(cwd, "packages/vitest-adapter/dist"));

const manifest = { private: true, type: "module", devDependencies: dependencies.mutation };
writeFileSync(join(cwd, "package.json"), JSON.stringify(manifest));
if (!run("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", `--before=${RESOLVED_AS_OF}`], { cwd }))
  process.exit(1);
linkLibraries(cwd);
mkdirSync(join(cwd, "node_modules/@stubito"));
symlinkSync(join(cwd, "packages/vitest-adapter"), join(cwd, "node_modules/@stubito/vitest"), "junction");

const config = {
  testRunner: "kept-worker",
  plugins: ["./plugin.mjs"],
  // Vitest holds every spy for as long as its worker lives.
  maxTestRunnerReuse: 200,
  // A new worker first has to compile the test files and load their libraries.
  timeoutMS: 30_000,
  inPlace: true,
  disableTypeChecks: false,
  mutate: chosen.map((pattern) => `packages/core/src/${pattern}`),
  buildCommand: "node bundle.mjs",
  concurrency: availableParallelism(),
  reporters: ["progress-append-only", "clear-text", "html", "json"],
  clearTextReporter: { reportTests: false, reportMutants: false },
  htmlReporter: { fileName: join(root, "reports/mutation.html") },
  jsonReporter: { fileName: join(root, "reports/mutation.json") },
  thresholds: { high: 90, low: 90, break: 90 },
};
writeFileSync(join(cwd, "stryker.config.json"), JSON.stringify(config));
process.exitCode = run("npx", ["stryker", "run"], { cwd }) ? 0 : 1;
