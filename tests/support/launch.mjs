// Starts a real runner on some files, and reads its report.

import assert from "node:assert/strict";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { attempt } from "./commands.mjs";

const REPORT = "report.json";
const testTimeout = 60_000;

function packageFile(cwd, name, file) {
  return join(dirname(createRequire(join(cwd, "package.json")).resolve(`${name}/package.json`)), file);
}

/** Each writes the runner's config, and gives Node's arguments. */
const commands = {
  // `amend` is source code that changes `config`, for what is no plain data.
  vitest(cwd, files, { setup = true, config, amend = "" }) {
    const test = { include: files, setupFiles: setup ? ["@stubito/vitest/setup"] : [], testTimeout, ...config };
    const source = [`const config = ${JSON.stringify({ test })};`, amend, "export default config;"];
    writeFileSync(join(cwd, "vitest.config.mjs"), source.join("\n"));
    const reporters = ["--reporter=default", "--reporter=json", `--outputFile.json=${REPORT}`];
    return [packageFile(cwd, "vitest", "vitest.mjs"), "run", ...reporters];
  },

  jest(cwd, files, { setup = true, config }) {
    const settings = {
      testMatch: files.map((file) => `**/${file}`),
      setupFilesAfterEnv: setup ? ["@stubito/jest/setup"] : [],
      cacheDirectory: "<rootDir>/.cache/jest",
      watchman: false,
      testTimeout,
      ...config,
    };
    writeFileSync(join(cwd, "jest.config.json"), JSON.stringify(settings));
    return [packageFile(cwd, "jest", "bin/jest.js"), "--json", `--outputFile=${REPORT}`];
  },

  standalone(cwd, files) {
    const tsx = pathToFileURL(createRequire(join(cwd, "package.json")).resolve("tsx")).href;
    const reporter = new URL("node-reporter.mjs", import.meta.url);
    const toFile = [`--test-reporter=${reporter}`, `--test-reporter-destination=${REPORT}`];
    const toScreen = ["--test-reporter=spec", "--test-reporter-destination=stdout"];
    return ["--import", tsx, "--test", ...toFile, ...toScreen, ...files];
  },
};

/**
 * Runs `files` under "vitest", "jest" or "standalone", as installed for the folder `cwd`. It gives the exit code, the
 * terminal's text and each file's results, with paths made relative.
 */
export function launch(runner, cwd, files, { node = process.execPath, nodeFlags = [], env, ...options } = {}) {
  const report = join(cwd, REPORT);
  rmSync(report, { force: true });
  const args = [...nodeFlags, ...commands[runner](cwd, files, options)];
  const { status, stdout, stderr, output } = attempt(node, args, { cwd, env, isolated: true });
  assert.ok(existsSync(report), `${runner} gave no report.\n${output}`);
  const relative = (text) => text.replaceAll(`${pathToFileURL(cwd)}/`, "").replaceAll(`${cwd}/`, "");
  const { testResults } = JSON.parse(relative(readFileSync(report, "utf8")));
  return { status, stdout: relative(stdout), stderr: relative(stderr), output, files: testResults };
}
