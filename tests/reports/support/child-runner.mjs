// Runs fixture files in a real runner, in a folder of their own inside a project that has the runner installed.
//
//   STUBITO_PROJECT  the folder with the runner and its adapter (default: tests/)
//   STUBITO_NODE     the Node binary (default: this one)
//   STUBITO_RUNNER   vitest, jest or standalone (default: all)

import {
  cpSync,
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
import { fileURLToPath } from "node:url";
import { launch } from "../../support/launch.mjs";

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

/** Whether the project's Vitest is of this version or a later one. */
export function isVitestFrom(major, minor) {
  const found = JSON.parse(readFileSync(fromProject.resolve("vitest/package.json")))
    .version.split(".")
    .map(Number);
  return found[0] > major || (found[0] === major && found[1] >= minor);
}

const swc = (jsc) => [fromTests.resolve("@swc/jest"), { jsc: { target: "es2022", ...jsc } }];

const defaults = {
  vitest: { hookTimeout: 60_000 },
  jest: {
    moduleNameMapper: { "^#host$": "<rootDir>/hosts/jest.ts" },
    transform: {
      "\\.ts$": swc({}),
      "\\.tsx$": swc({
        parser: { syntax: "typescript", tsx: true, decorators: true },
        transform: { react: { pragma: "h" } },
      }),
    },
    // A memory limit makes Jest use a worker even for one file, so every error has to cross to the parent.
    workerIdleMemoryLimit: "2GB",
    maxWorkers: 2,
  },
};

/** Runs the files, and gives what `launch` does. `written` holds the text of more files, by their paths. */
export function runFixtures(runner, files, { setup = true, config = {}, colours = false, written = {} } = {}) {
  mkdirSync(join(project, ".cache"), { recursive: true });
  const folder = mkdtempSync(join(project, ".cache", "reports-"));
  try {
    cpSync(fixtures, folder, { recursive: true });
    cpSync(join(tests, "hosts"), join(folder, "hosts"), { recursive: true });
    for (const [path, text] of Object.entries(written)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    const manifest = { type: "module", imports: { "#host": "./hosts/standalone.ts" } };
    writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
    // The runners take these for patterns.
    const patterns = files.map((file) => file.replace(/[()]/g, "?"));
    return launch(runner, folder, patterns, {
      node,
      setup,
      // Two tests at a time lets a fixture decide exactly when a third one starts.
      config: { maxConcurrency: 2, ...defaults[runner], ...config },
      amend: 'import { amend } from "./vitest-settings.mjs"; amend(config);',
      env: colours ? { NO_COLOR: undefined, FORCE_COLOR: "1" } : {},
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
