import { before, describe, test } from "node:test";
import { addTests, createProject, pack } from "./support/project.mjs";
import { checkReports } from "./support/reports.mjs";
import { requirePassed, runJest, testFiles } from "./support/runners.mjs";
import { COMMONJS, ESM, swc, through, tsJest } from "./support/transforms.mjs";
import { dependencies } from "./support/versions.mjs";

const configured = (...names) => names.map((name) => `features/configured/${name}.test.ts`);
const BETWEEN_TESTS = { clear: "clearMocks", reset: "resetMocks", restore: "restoreMocks" };

const BROWSERS = { es5: "ie 11", es2015: "chrome 51", es2021: "chrome 73" };

/** Each compiler's transform for an older target. Babel takes browsers: Chrome 73 is the last without #private. */
const olderTargets = (target) => ({
  "ts-jest": tsJest("commonjs", { tsconfig: { target, module: "commonjs", isolatedModules: true } }),
  babel: through("babel-jest", {
    presets: [["@babel/preset-env", { targets: BROWSERS[target] }], "@babel/preset-typescript"],
  }),
  swc: through("@swc/jest", { jsc: { target } }),
});

for (const major of [29, 30]) {
  describe(`the packed @stubito/jest on Jest ${major}`, () => {
    let project;
    before(() => {
      project = createProject(`jest${major}`, pack("jest-adapter"), dependencies[`jest${major}`]);
      addTests(project, "jest");
    });
    const suite = (options) => testFiles(project, "suite", options);
    // The compiler and the module format do not bear on these, and they take most of the time.
    const lightSuite = () =>
      suite().filter(
        (file) => !/limits|large-values|random-|mockito|dom|nodes-and-events|storage|libraries/.test(file),
      );
    const runWith = (files, options, extra) => runJest(project, files, { ...swc, ...options }, extra);

    test("the behaviour suite, through SWC and with injectGlobals: false", (t) => {
      requirePassed(t, runWith(suite(), { injectGlobals: false }), 1000);
    });

    test("the tests that must fail", () => checkReports(project, "jest"));

    test("automocks, resetModules, assertion counts, retries and jest-extended", (t) => {
      requirePassed(t, runWith(testFiles(project, "features/both")), 13);
      // SWC does not hoist jest.mock when `jest` is imported.
      requirePassed(t, runWith(testFiles(project, "features/jest"), COMMONJS.Babel), 16);
    });

    for (const [effect, option] of Object.entries(BETWEEN_TESTS)) {
      test(option, (t) => {
        requirePassed(
          t,
          runWith(configured("between-tests"), { [option]: true }, { env: { BETWEEN_TESTS: effect } }),
          20,
        );
      });
    }

    test("globals, and resetModules in the config", (t) => {
      requirePassed(t, runWith(configured("globals"), { resetModules: true }), 1);
    });

    test("no setup file", (t) => requirePassed(t, runWith(configured("no-setup"), { setupFilesAfterEnv: [] }), 3));

    if (major === 30)
      test("beside whenCalledWith", (t) => requirePassed(t, runWith(configured("when-called-with")), 17));

    test("the suite in jsdom", (t) => requirePassed(t, runWith(lightSuite(), { testEnvironment: "jsdom" }), 500));

    for (const target of major === 30 ? Object.keys(BROWSERS) : ["es5"]) {
      for (const [name, options] of Object.entries(olderTargets(target))) {
        test(`compiled to ${target} by ${name}`, (t) => {
          requirePassed(t, runWith(testFiles(project, "features/targets"), options), 8);
        });
      }
    }

    for (const [name, options] of Object.entries(COMMONJS)) {
      test(`the suite as CommonJS, through ${name}`, (t) => requirePassed(t, runWith(lightSuite(), options), 500));
    }

    for (const [name, options] of Object.entries(ESM)) {
      test(`the suite as native ES modules, through ${name}`, (t) => {
        project.amend({ type: "module" });
        t.after(() => project.amend({ type: "commonjs" }));
        const nodeFlags = ["--experimental-vm-modules"];
        requirePassed(t, runWith(lightSuite(), { ...options, extensionsToTreatAsEsm: [".ts"] }, { nodeFlags }), 500);
      });
    }
  });
}
