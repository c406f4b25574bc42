// The commands that check the project. Each is a task: a title, a folder, and a command with its arguments.
// One that runs tests gets the path of a report to write, in which the runner itself counts them.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bin, root } from "./workspace.mjs";

/** A tool of the root package, which has no tests to count. */
export function tool(name, args) {
  return { title: [name, ...args].join(" "), directory: ".", command: bin(".", name), argsFor: () => args };
}

/** Vitest, in a workspace package. */
export function vitest(directory, args = []) {
  const reporters = (report) => ["--reporter=default", "--reporter=json", `--outputFile.json=${report}`];
  const argsFor = (report) => ["run", ...args, ...reporters(report)];
  return { title: "Vitest", directory, command: bin(directory, "vitest"), argsFor, hasTests: true };
}

/** Jest, in a workspace package. */
export function jest(directory, args = []) {
  const argsFor = (report) => [...args, "--json", `--outputFile=${report}`];
  return { title: "Jest", directory, command: bin(directory, "jest"), argsFor, hasTests: true };
}

/** One file of tests/, under `node:test`. */
export function nodeTest(file) {
  const counter = pathToFileURL(join(root, "scripts/count-reporter.mjs"));
  const toScreen = ["--test-reporter=spec", "--test-reporter-destination=stdout"];
  const toFile = (report) => [`--test-reporter=${counter}`, `--test-reporter-destination=${report}`];
  const argsFor = (report) => ["--test", ...toScreen, ...toFile(report), file];
  return { title: file, directory: "tests", command: process.execPath, argsFor, hasTests: true };
}
