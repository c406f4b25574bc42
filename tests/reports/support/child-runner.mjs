// Runs fixture files in a real runner, in a folder of their own inside a project that has the runner installed.
//
//   STUBITO_PROJECT  the folder with the runner and its adapter (default: tests/)
//   STUBITO_NODE     the Node binary (default: this one)
//   STUBITO_RUNNER   vitest, jest or standalone (default: all)

import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const RUNNERS = ["vitest", "jest", "standalone"];
const tests = fileURLToPath(new URL("../..", import.meta.url));
const project = realpathSync(resolve(process.env.STUBITO_PROJECT || tests));
const node = process.env.STUBITO_NODE || process.execPath;
const chosen = process.env.STUBITO_RUNNER;
const fromTests = createRequire(join(tests, "package.json"));
const fromProject = createRequire(join(project, "package.json"));

if (chosen && !RUNNERS.includes(chosen)) throw new Error(`STUBITO_RUNNER must be one of: ${RUNNERS.join(", ")}.`);

/** The folder that holds the fixtures. */
export const fixtures = join(tests, "reports/fixtures");

/** Those of the runners that this run is for. */
export function runners(...names) {
  return names.filter((name) => !chosen || name === chosen);
}

/** The test files in some folders of fixtures. */
export function filesIn(...folders) {
  return folders.flatMap((folder) =>
    readdirSync(join(fixtures, folder))
      .filter((file) => file.endsWith(".fixture.ts"))
      .map((file) => `${folder}/${file}`),
  );
}

function packageFile(name, file) {
  return join(dirname(fromProject.resolve(`${name}/package.json`)), file);
}

// Two tests at a time lets a fixture decide exactly when a third one starts.
const shared = { maxConcurrency: 2, testTimeout: 60_000 };

const commands = {
  vitest(folder, files, { setup, config }) {
    const settings = { ...shared, include: files, setupFiles: setup ? ["@stubito/vitest/setup"] : [], ...config };
    writeFileSync(join(folder, "settings.json"), JSON.stringify(settings));
    const reporters = ["--reporter=default", "--reporter=json", "--outputFile.json=report.json"];
    return [packageFile("vitest", "vitest.mjs"), "run", ...reporters];
  },

  jest(folder, files, { setup, config }) {
    const settings = {
      ...shared,
      cacheDirectory: join(folder, "cache"),
      testMatch: files.map((file) => `**/${file}`),
      moduleNameMapper: { "^#host$": "<rootDir>/hosts/jest.ts" },
      setupFilesAfterEnv: setup ? ["@stubito/jest/setup"] : [],
      transform: { "\\.ts$": [fromTests.resolve("@swc/jest"), { jsc: { target: "es2022" } }] },
      // A memory limit makes Jest use a worker even for one file, so every error has to cross to the parent.
      workerIdleMemoryLimit: "2GB",
      maxWorkers: 2,
      watchman: false,
      ...config,
    };
    writeFileSync(join(folder, "jest.config.json"), JSON.stringify(settings));
    return [packageFile("jest", "bin/jest.js"), "--json", "--outputFile=report.json"];
  },

  standalone(_folder, files) {
    const reporter = new URL("node-reporter.mjs", import.meta.url);
    const reporters = [`--test-reporter=${reporter}`, "--test-reporter-destination=report.json"];
    const terminal = ["--test-reporter=spec", "--test-reporter-destination=stdout"];
    return ["--import", pathToFileURL(fromTests.resolve("tsx")).href, "--test", ...reporters, ...terminal, ...files];
  },
};

/** The same on every machine: no variable that changes a runner's colours, reporter or role is passed on. */
function environment(colours) {
  const kept = Object.entries(process.env).filter(([name]) => /^(PATH|HOME|TMPDIR|TE?MP|SystemRoot)$/i.test(name));
  return { ...Object.fromEntries(kept), ...(colours ? { FORCE_COLOR: "1" } : { NO_COLOR: "1" }) };
}

/** Runs the files, and gives the exit code, the terminal's text and the JSON report, with paths made relative. */
export function runFixtures(runner, files, { setup = true, config = {}, colours = false } = {}) {
  mkdirSync(join(project, ".cache"), { recursive: true });
  const folder = mkdtempSync(join(project, ".cache", "reports-"));
  const relative = (text) => text.replaceAll(`${pathToFileURL(folder)}/`, "").replaceAll(`${folder}/`, "");
  try {
    cpSync(fixtures, folder, { recursive: true });
    cpSync(join(tests, "hosts"), join(folder, "hosts"), { recursive: true });
    const manifest = { type: "module", imports: { "#host": "./hosts/standalone.ts" } };
    writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
    const args = commands[runner](folder, files, { setup, config });
    const options = { cwd: folder, env: environment(colours), encoding: "utf8", timeout: 600_000, maxBuffer: 2 ** 26 };
    const { status, stdout, stderr, error } = spawnSync(node, args, options);
    const reportFile = join(folder, "report.json");
    if (error || !existsSync(reportFile)) throw new Error(`${runner} gave no report.\n${error ?? stdout + stderr}`);
    const report = JSON.parse(relative(readFileSync(reportFile, "utf8")));
    return { status, stdout: relative(stdout), stderr: relative(stderr), files: report.testResults };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
