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

    if (major === 5) test("beside vi.when", (t) => requirePassed(t, runVitest(project, configured("vi-when")), 17));
    if (major !== 4) return;

    test("the suite with isolate: false", (t) => {
      requirePassed(t, runVitest(project, suite(), { isolate: false, fileParallelism: false }), 1000);
    });

    test("the suite in jsdom, with globals", (t) => {
      requirePassed(t, runVitest(project, suite({ without: ["node"] }), { environment: "jsdom", globals: true }), 500);
    });

    test("the suite in browser mode, on Chromium", (t) => {
      const executablePath = chromium();
      if (!executablePath) return t.skip("Chromium is missing and could not be installed.");
      const browser = {
        enabled: true,
        headless: true,
        screenshotFailures: false,
        instances: [{ browser: "chromium" }],
      };
      const source = {
        imports: 'import { playwright } from "@vitest/browser-playwright";',
        provider: `playwright(${JSON.stringify({ launchOptions: { executablePath } })})`,
      };
      requirePassed(
        t,
        runVitest(project, suite({ without: ["node"] }), { browser, fileParallelism: false }, source),
        500,
      );
    });
  });
}
