import assert from "node:assert/strict";
import { before, describe, test } from "node:test";
import { chromium } from "./support/chromium.mjs";
import { addTests, createProject, pack } from "./support/project.mjs";
import { checkReports } from "./support/reports.mjs";
import { requirePassed, runVitest, testFiles } from "./support/runners.mjs";
import { dependencies } from "./support/versions.mjs";

const configured = (...names) => names.map((name) => `features/configured/${name}.test.ts`);
const BETWEEN_TESTS = { clear: "clearMocks", reset: "mockReset", restore: "restoreMocks" };

for (const major of [3, 4, 5]) {
  describe(`the packed @stubito/vitest on Vitest ${major}`, () => {
    let project;
    before(() => {
      project = createProject(`vitest${major}`, pack("vitest-adapter"), dependencies[`vitest${major}`]);
      addTests(project, "vitest");
    });
    const suite = (options) => testFiles(project, "suite", options);

    test("the behaviour suite", (t) => requirePassed(t, runVitest(project, suite()), 1000));

    test("the tests that must fail", () => checkReports(project, "vitest"));

    test("automocks, resetModules, assertion counts, retries and jest-extended", (t) => {
      const files = [...testFiles(project, "features/both"), ...testFiles(project, "features/vitest")];
      requirePassed(t, runVitest(project, files, {}, { env: { VITEST_MAJOR: `${major}` } }), 35);
    });

    for (const [effect, option] of Object.entries(BETWEEN_TESTS)) {
      test(option, (t) => {
        const env = { BETWEEN_TESTS: effect };
        requirePassed(t, runVitest(project, configured("between-tests"), { [option]: true }, { env }), 20);
      });
    }

    test("globals", (t) => requirePassed(t, runVitest(project, configured("globals"), { globals: true }), 1));

    test("no setup file", (t) => requirePassed(t, runVitest(project, configured("no-setup"), { setupFiles: [] }), 3));

    test("requireAssertions", (t) => {
      requirePassed(
        t,
        runVitest(project, configured("require-assertions"), { expect: { requireAssertions: true } }),
        3,
      );
    });

    test("isolate: false", () => {
      const files = configured("shared-worker-first", "shared-worker-second");
      const { passed } = runVitest(project, files, { isolate: false, fileParallelism: false });
      assert.ok(passed.includes("file 2 of this worker has the matchers"), passed.join("\n"));
    });

    // Vite 7 compiles with esbuild and Vite 8 with Oxc. Neither writes ES5.
    for (const target of ["es2015", "es2021"]) {
      const compiler = major === 3 ? "esbuild" : "oxc";
      test(`compiled to ${target} by ${compiler}`, (t) => {
        const amend = `config.${compiler} = { target: "${target}" };`;
        requirePassed(t, runVitest(project, testFiles(project, "features/targets"), {}, { amend }), 8);
      });
    }

    if (major === 5) test("beside vi.when", (t) => requirePassed(t, runVitest(project, configured("vi-when")), 17));
    if (major !== 4) return;

    test("the suite with isolate: false", (t) => {
      requirePassed(t, runVitest(project, suite(), { isolate: false, fileParallelism: false }), 1000);
    });

    test("the suite in jsdom, with globals", (t) => {
      requirePassed(
        t,
        runVitest(project, suite({ without: ["node", "libraries"] }), { environment: "jsdom", globals: true }),
        500,
      );
    });

    test("the suite in browser mode, on Chromium", (t) => {
      const executablePath = chromium();
      if (!executablePath) return t.skip("Chromium is missing. Put it on the PATH, or its path in CHROMIUM.");
      const browser = {
        enabled: true,
        headless: true,
        screenshotFailures: false,
        instances: [{ browser: "chromium" }],
      };
      const amend = `
        import { playwright } from "@vitest/browser-playwright";
        config.test.browser.provider = playwright(${JSON.stringify({ launchOptions: { executablePath } })});`;
      const files = suite({ without: ["node", "libraries"] });
      requirePassed(t, runVitest(project, files, { browser, fileParallelism: false }, { amend }), 500);
    });
  });
}

// The ends of the older hooks: 3.0.0 runs none after skip(), and 4.0 is the last without aroundEach.
for (const name of ["vitest3.0", "vitest4.0"]) {
  test(`the tests that must fail, on Vitest ${dependencies[name].vitest}`, () => {
    checkReports(createProject(name, pack("vitest-adapter"), dependencies[name]), "vitest");
  });
}
