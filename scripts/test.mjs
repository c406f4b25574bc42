// Builds, then runs every check. Name steps to run only those: npm test -- suite types

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { jest, nodeTest, summarize, vitest } from "./runners.mjs";
import { bin, ensureInstalled, root, run } from "./workspace.mjs";

/** A tool that has no tests to count adds to the total only when it fails. */
function tool(name, args) {
  return { passed: 0, failed: run(bin(".", name), args) ? 0 : 1, skipped: 0 };
}

function nodeTestsIn(folder) {
  const files = readdirSync(join(root, "tests", folder)).filter((file) => file.endsWith(".test.mjs"));
  if (files.length === 0) throw new Error(`tests/${folder} holds no test file.`);
  return [
    nodeTest(
      "tests",
      files.map((file) => join(folder, file)),
    ),
  ];
}

const steps = {
  lint: () => [tool("oxlint", ["--deny-warnings"])],
  format: () => [tool("prettier", ["--check", "."])],
  typecheck: () => ["core", "vitest-adapter", "jest-adapter"].map((name) => tool("tsc", ["-p", `packages/${name}`])),
  suite: () => [vitest("tests"), jest("tests")],
  reports: () => nodeTestsIn("reports"),
  types: () => nodeTestsIn("types"),
  examples: () => [vitest("examples"), jest("examples")],
  docs: () => nodeTestsIn("docs"),
  installs: () => nodeTestsIn("installs"),
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(steps);
const unknown = chosen.find((name) => !Object.hasOwn(steps, name));
if (unknown) {
  console.error(`There is no step "${unknown}". The steps are: ${Object.keys(steps).join(", ")}.`);
  process.exit(2);
}

ensureInstalled();
await import("./build.mjs");
const results = chosen.flatMap((name) => {
  console.log(`\n=== ${name} ===`);
  return steps[name]().map((result) => ({ ...result, name }));
});
const failedSteps = new Set(results.filter(({ failed }) => failed > 0).map(({ name }) => name));
if (failedSteps.size > 0) console.log(`\nFailed steps: ${[...failedSteps].join(", ")}`);
summarize(results);
