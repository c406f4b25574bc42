import assert from "node:assert/strict";
import { before, describe, test } from "node:test";
import { checkAutoFeatures, checkOn, checkUnderAuto } from "./support/auto.mjs";
import { chromium } from "./support/chromium.mjs";
import { addTests, createProject, pack } from "./support/project.mjs";
import { testFiles } from "./support/runners.mjs";
import { dependencies } from "./support/versions.mjs";

const SETTINGS = {
  "the forks pool": { pool: "forks" },
  "the threads pool": { pool: "threads" },
  "jsdom, with globals": { environment: "jsdom", globals: true },
  clearMocks: { clearMocks: true },
  mockReset: { mockReset: true },
  restoreMocks: { restoreMocks: true },
};

/** Files share a worker in these. Even without Stubito, two of them cannot mock one module in different ways. */
const SHARED_WORKERS = {
  "the vmForks pool": { pool: "vmForks", maxWorkers: 1 },
  "the vmThreads pool": { pool: "vmThreads", maxWorkers: 1 },
  "isolate: false": { isolate: false, fileParallelism: false },
};

/** Vitest's add-ons have its own version. */
function dependenciesFor(major) {
  const own = dependencies[`vitest${major}`];
  const addOns = ["coverage-v8", "coverage-istanbul", major === 3 ? "browser" : "browser-playwright"];
  const { playwright } = dependencies.vitest4;
  return { ...own, playwright, ...Object.fromEntries(addOns.map((name) => [`@vitest/${name}`, own.vitest])) };
}

/** The `config` and `extra` of a run in Chromium. */
function inBrowser(major, executablePath) {
  const browser = { enabled: true, headless: true, screenshotFailures: false, instances: [{ browser: "chromium" }] };
  // Before Vitest 5, a browser's automock runs the real code, with or without Stubito.
  const except = major < 5 ? /automock/ : undefined;
  if (major === 3) {
    const instances = [{ browser: "chromium", launch: { executablePath } }];
    return [{ browser: { ...browser, provider: "playwright", instances }, fileParallelism: false }, { except }];
  }
  const amend = `
    import { playwright } from "@vitest/browser-playwright";
    config.test.browser.provider = playwright(${JSON.stringify({ launchOptions: { executablePath } })});`;
  return [
    { browser, fileParallelism: false },
    { amend, except },
  ];
}

for (const major of [3, 4, 5]) {
  describe(`@stubito/vitest/auto on Vitest ${major}`, () => {
    let project;
    before(() => {
      project = createProject(`auto-vitest${major}`, pack("vitest-adapter"), dependenciesFor(major));
      addTests(project, "vitest");
    });
    const check = (t, config, extra) => checkAutoFeatures(t, project, "vitest", config, extra);

    test("the behaviour suite", (t) => {
      checkUnderAuto(t, project, "vitest", testFiles(project, "suite"), 1000);
    });

    test("automocks, resetModules, assertion counts, retries and jest-extended", (t) => {
      const files = [...testFiles(project, "features/both"), ...testFiles(project, "features/vitest")];
      checkUnderAuto(t, project, "vitest", files, 34, {}, { env: { VITEST_MAJOR: `${major}` } });
    });

    test("the audit", () => checkOn(project, "vitest", "reports/audit.test.mjs"));

    test("the runner's spies behave as they did", () => checkOn(project, "vitest", "auto/entry.test.mjs"));

    for (const [name, config] of Object.entries(SETTINGS)) {
      // Vitest 3's restore puts the real functions back into a spied module.
      const except = major === 3 && config.restoreMocks ? /spied-module/ : undefined;
      test(name, (t) => void check(t, config, { except }));
    }

    for (const [name, config] of Object.entries(SHARED_WORKERS)) {
      test(name, (t) => {
        check(t, config, { except: /hoisted|spied-module/ });
        check(t, config, { except: /automock|spied-module/ });
      });
    }

    for (const provider of ["v8", "istanbul"]) {
      test(`coverage by ${provider}`, (t) => {
        const coverage = { enabled: true, provider, reporter: ["text-summary"], reportOnFailure: true };
        assert.match(check(t, { coverage }), /Statements +: [1-9]/);
      });
    }

    test("browser mode, on Chromium", (t) => {
      const executablePath = chromium();
      if (!executablePath) return t.skip("Chromium is missing. Put it on the PATH, or its path in CHROMIUM.");
      check(t, ...inBrowser(major, executablePath));
    });
  });
}
