import assert from "node:assert/strict";
import { before, describe, test } from "node:test";
import { checkAutoFeatures, checkOn, checkUnderAuto } from "./support/auto.mjs";
import { addTests, createProject, pack } from "./support/project.mjs";
import { testFiles } from "./support/runners.mjs";
import { COMMONJS, ESM, swc } from "./support/transforms.mjs";
import { dependencies } from "./support/versions.mjs";

const SETTINGS = {
  "two workers": { maxWorkers: 2, workerIdleMemoryLimit: "2GB" },
  jsdom: { testEnvironment: "jsdom" },
  clearMocks: { clearMocks: true },
  resetMocks: { resetMocks: true },
  restoreMocks: { restoreMocks: true },
};

for (const major of [29, 30]) {
  describe(`@stubito/jest/auto on Jest ${major}`, () => {
    let project;
    before(() => {
      project = createProject(`auto-jest${major}`, pack("jest-adapter"), dependencies[`jest${major}`]);
      addTests(project, "jest");
    });
    // One worker runs every file, so each file meets the mocker that the one before it patched.
    const check = (t, config) => checkAutoFeatures(t, project, "jest", { ...swc, maxWorkers: 1, ...config });

    const checkFolder = (t, folder, fewest, config) =>
      checkUnderAuto(t, project, "jest", testFiles(project, folder), fewest, config);

    test("the behaviour suite", (t) => checkFolder(t, "suite", 1000, swc));

    test("automocks, resetModules, assertion counts, retries and jest-extended", (t) => {
      checkFolder(t, "features/both", 13, swc);
      checkFolder(t, "features/jest", 15, COMMONJS.Babel);
    });

    test("the audit", () => checkOn(project, "jest", "reports/audit.test.mjs"));

    test("the runner's spies behave as they did", () => checkOn(project, "jest", "auto/entry.test.mjs"));

    for (const [name, config] of Object.entries(SETTINGS)) test(name, (t) => void check(t, config));

    for (const coverageProvider of ["babel", "v8"]) {
      test(`coverage by ${coverageProvider}`, (t) => {
        const coverage = { collectCoverage: true, coverageProvider, coverageReporters: ["text-summary"] };
        assert.match(check(t, { ...COMMONJS.Babel, ...coverage }), /Statements +: [1-9]/);
      });
    }

    for (const [name, config] of Object.entries({ ...COMMONJS, SWC: swc }))
      test(`CommonJS, through ${name}`, (t) => void check(t, config));

    for (const [name, config] of Object.entries(ESM)) {
      test(`native ES modules, through ${name}`, (t) => {
        project.amend({ type: "module" });
        t.after(() => project.amend({ type: "commonjs" }));
        const nodeFlags = ["--experimental-vm-modules"];
        checkAutoFeatures(t, project, "jest-esm", { ...config, extensionsToTreatAsEsm: [".ts"] }, { nodeFlags });
      });
    }
  });
}
