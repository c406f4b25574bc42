// What the summary tells a project to do. tests/installs follows the steps with each package manager.

import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, test } from "node:test";
import { root } from "../../scripts/workspace.mjs";
import { readJson } from "../installs/support/project.mjs";
import { stepsIn } from "./support/next-steps.mjs";
import { createProject } from "./support/project.mjs";

const OLD = 'import { mockFn } from "jest-mock-extended";\nmockFn();\n';
const JEST = { jest: "*", "jest-mock-extended": "*" };
const VITEST = { vitest: "*", "jest-mock-extended": "*" };
const MOCHA = { mocha: "*", "jest-mock-extended": "*" };

const manifest = (devDependencies, more) => ({ "package.json": { devDependencies, ...more } });

/** One test for each case, from one run. A case is a repository of its own, and the steps that name it and match `kind`. */
function testSteps(kind, cases) {
  const project = createProject({});
  Object.values(cases).forEach(([files], index) => {
    const tests = Object.values(files).includes(OLD) ? {} : { "a.test.ts": OLD };
    for (const [name, content] of Object.entries({ ".git/HEAD": "", ...tests, ...files }))
      project.write(`p${index}/${name}`, content);
  });
  const steps = stepsIn(project.migrate().stdout).filter((step) => kind.test(step));
  Object.entries(cases).forEach(([title, [, ...expected]], index) => {
    const folder = RegExp(`\\bp${index}\\b`, "g");
    const own = steps.filter((step) => step.search(folder) >= 0).map((step) => step.replaceAll(folder, "P"));
    test(title, () =>
      assert.deepEqual(
        own.map((step) => step.replace(/^Install Stubito: |^Once .*?: /, "")),
        expected,
      ),
    );
  });
}

describe("the commands", () => {
  const TARBALL = "stubito-jest-0.1.0.tgz";
  const here = `@stubito/jest@file:./${TARBALL}`;
  const above = `@stubito/jest@file:../../${TARBALL}`;
  const member = { "apps/a/package.json": { devDependencies: JEST }, "apps/a/a.test.ts": OLD };
  const workspaces = { workspaces: ["apps/*"] };

  testSteps(/^Install/, {
    "Bun's binary lockfile": [{ ...manifest(JEST), "bun.lockb": "" }, `bun add -d --cwd P ${here}`],
    "packageManager goes before a lockfile": [
      { ...manifest(JEST, { packageManager: "pnpm@10.0.0" }), "yarn.lock": "" },
      `pnpm --dir P add -D ${here}`,
    ],
    "the root of a pnpm workspace": [
      { ...manifest(JEST), "pnpm-workspace.yaml": "" },
      `pnpm --dir P add -D -w ${here}`,
    ],
    "a package of a pnpm workspace": [
      { ...manifest({}), "pnpm-workspace.yaml": "", ...member },
      `pnpm --dir P/apps/a add -D ${above}`,
    ],
    "the root of a Yarn 1 workspace": [
      { ...manifest(JEST, workspaces), "yarn.lock": "" },
      `yarn --cwd P add -D -W ${here}`,
    ],
    "a package of one, whose tarball Yarn 1 would lose": [
      { ...manifest({}, workspaces), "yarn.lock": "", ...member },
      `yarn --cwd P add -D -W ${here}`,
    ],
    "the root of a later Yarn's": [
      { ...manifest(JEST, workspaces), "yarn.lock": "# …\n\n__metadata:\n" },
      `yarn --cwd P add -D ${here}`,
    ],
    "a package that an npm workspace leaves out": [
      { ...manifest({}, { workspaces: ["apps/*", "!apps/a"] }), ...member },
      `npm install -D --prefix P/apps/a @stubito/jest@file:./P/apps/a/${TARBALL}`,
    ],
    "Stubito goes where the old library is": [
      { ...manifest(JEST), "bun.lock": "", "apps/a/package.json": { name: "a" }, "apps/a/a.test.ts": OLD },
      `bun add -d --cwd P ${here}`,
    ],
    "and beside a config above the package": [
      { ...manifest({ jest: "*" }), "pnpm-workspace.yaml": "", "jest.config.json": {}, ...member },
      `pnpm --dir P/apps/a add -D ${above}`,
      `pnpm --dir P add -D -w ${here}`,
    ],
    "only where it is not declared, though a neighbour's copy is in reach": [
      {
        ...manifest({}, workspaces),
        "bun.lock": "",
        ...member,
        "apps/b/package.json": { devDependencies: { ...JEST, "@stubito/jest": "*" } },
        "apps/b/b.test.ts": OLD,
        "node_modules/@stubito/jest/package.json": {},
      },
      `bun add -d --cwd P/apps/a ${above}`,
    ],
    "not with the one package": [manifest({ ...JEST, stubito: "*" })],
  });

  testSteps(/^Once/, {
    "an old package's types go with it": [
      manifest({ ...JEST, "@types/jest-mock-extended": "*" }),
      "npm uninstall --prefix P jest-mock-extended @types/jest-mock-extended",
    ],
    "one that is not declared is not removed": [manifest({ jest: "*" })],
  });
});

describe("the setup", () => {
  const LINE = 'setupFilesAfterEnv: ["@stubito/jest/setup"]';
  const JSON_LINE = '"setupFilesAfterEnv": ["@stubito/jest/setup"]';
  const VITEST_LINE = 'setupFiles: ["@stubito/vitest/setup"]';
  const MAY_INHERIT =
    'add "@stubito/jest/setup" to the list setupFilesAfterEnv, and keep any entries that it inherits.';
  const MOCHA_SETUP =
    'Create P/stubito-setup.cjs with: require("@stubito/core/standalone").installHooks({ beforeEach, afterEach, afterAll: after });';
  const E2E = { scripts: { test: "jest", e2e: "jest --config=test/e2e.json" }, jest: { rootDir: "src" } };

  testSteps(/^(?:In|Create) /, {
    "a config file": [
      { ...manifest(JEST), "jest.config.ts": "export default {};" },
      `In P/jest.config.ts, add: ${LINE}`,
    ],
    "the key in package.json": [manifest(JEST, { jest: {} }), `In P/package.json, under "jest", add: ${JSON_LINE}`],
    "a list that is there": [
      { ...manifest(JEST), "jest.config.js": "module.exports = { setupFilesAfterEnv: files() };" },
      'In P/jest.config.js, add "@stubito/jest/setup" to the list setupFilesAfterEnv.',
    ],
    "a list that comes from another config": [
      {
        ...manifest(JEST),
        "base.mjs": 'export default { setupFilesAfterEnv: ["own"] };',
        "jest.config.mjs": 'import base from "./base.mjs";\nexport default { ...base };',
      },
      'In P/jest.config.mjs, add "@stubito/jest/setup" to the list setupFilesAfterEnv, and keep the entries that it inherits.',
    ],
    "none where the config has it": [manifest(JEST, { jest: { setupFilesAfterEnv: ["@stubito/jest/auto"] } })],
    "none where the preset has it": [
      { ...manifest(JEST, { jest: { preset: "./preset.js" } }), "preset.js": `module.exports = { ${LINE} };` },
    ],
    "each config that runs a changed file": [
      { ...manifest(JEST, E2E), "test/e2e.json": {}, "src/a.test.ts": OLD, "test/b.test.ts": OLD },
      `In P/package.json, under "jest", add: ${JSON_LINE}`,
      `In P/test/e2e.json, add: ${JSON_LINE}`,
    ],
    "and no other": [
      { ...manifest(JEST, E2E), "test/e2e.json": {}, "test/b.test.ts": OLD },
      `In P/test/e2e.json, add: ${JSON_LINE}`,
    ],
    "the configs that a list of projects names": [
      { ...manifest(JEST), "jest.config.json": { projects: ["<rootDir>/unit.json"] }, "unit.json": {} },
      `In P/unit.json, add: ${JSON_LINE}`,
    ],
    "projects that are written out": [
      { ...manifest(VITEST), "vitest.config.ts": "export default { test: { projects: [{ test: {} }] } };" },
      `In P/vitest.config.ts, under test of each project, add: ${VITEST_LINE}`,
    ],
    "a project that is a folder with no config": [
      {
        ...manifest(VITEST, { scripts: { test: "vitest" } }),
        "vitest.config.ts": 'export default { test: { projects: ["apps/*"] } };',
        "apps/a/package.json": { name: "a" },
        "apps/a/a.test.ts": OLD,
      },
      `Create P/apps/a/vitest.config.mjs with: export default { test: { ${VITEST_LINE} } };`,
    ],
    "Vite's config": [
      { ...manifest(VITEST), "vite.config.js": "export default defineConfig({ test: {} });" },
      `In P/vite.config.js, under test, add: ${VITEST_LINE}`,
    ],
    "one that says nothing of tests": [
      { ...manifest(VITEST), "vite.config.ts": "export default defineConfig({});" },
      `In P/vite.config.ts, take defineConfig from "vitest/config", and add: test: { ${VITEST_LINE} }`,
    ],
    "a list whose patterns name no folder": [
      { ...manifest(JEST), "jest.config.json": { projects: ["configs/*.js"] } },
      'In each project that P/jest.config.json lists, add "@stubito/jest/setup" to the list setupFilesAfterEnv.',
    ],
    "a config that is broken, or needs itself": [
      {
        ...manifest(JEST),
        "jest.config.js": 'const a = b, b = a;\nmodule.exports = { ...a, ...require("./jest.config"), (',
      },
      `In P/jest.config.js, ${MAY_INHERIT}`,
    ],
    "Mocha's config": [
      { ...manifest(MOCHA), ".mocharc.yml": "spec: test\n" },
      MOCHA_SETUP,
      'In P/.mocharc.yml, add: file: ["./stubito-setup.cjs"]',
    ],
    "the config that Mocha's script names": [
      { ...manifest(MOCHA, { scripts: { test: "mocha --config test/unit.json" } }), "test/unit.json": {} },
      MOCHA_SETUP,
      'In P/test/unit.json, add: "file": ["./stubito-setup.cjs"]',
    ],
    "a config that spreads a package's": [
      { ...manifest(JEST), "jest.config.js": 'module.exports = { ...require("@acme/jest"), verbose: true };' },
      `In P/jest.config.js, ${MAY_INHERIT}`,
    ],
    "a config that is a package's": [
      { ...manifest(JEST), "jest.config.js": 'module.exports = require("@acme/jest");' },
      `In P/jest.config.js, ${MAY_INHERIT}`,
    ],
    "one setup file that is no list": [
      { ...manifest(VITEST), "vitest.config.ts": 'export default { test: { setupFiles: "./own.ts" } };' },
      'In P/vitest.config.ts, under test, make setupFiles a list, and add "@stubito/vitest/setup" to it.',
    ],
    "a script whose flag replaces the config's list": [
      manifest(JEST, { scripts: { test: "jest --setupFilesAfterEnv=./own.js" } }),
      "In P/package.json, add to each script that starts Jest: --setupFilesAfterEnv=@stubito/jest/setup",
    ],
    "a folder with no config, beside a project that is written out": [
      {
        ...manifest(VITEST),
        "vitest.config.ts": 'export default { test: { projects: ["apps/*", { test: {} }] } };',
        "apps/a/a.test.ts": OLD,
      },
      `Create P/apps/a/vitest.config.mjs with: export default { test: { ${VITEST_LINE} } };`,
    ],
    "Bun's runner, from the script": [
      manifest({ "jest-mock-extended": "*" }, { scripts: { test: "bun test" } }),
      'Create P/bunfig.toml with:\n[test]\npreload = ["@stubito/jest/setup"]',
    ],
    "Bun's runner, from an import": [
      {
        ...manifest({ "ts-mockito": "*" }),
        "bunfig.toml": "[install]\n",
        "a.test.ts": 'import { test } from "bun:test";\nimport { mock } from "ts-mockito";\ntest("a", () => mock());\n',
      },
      'In P/bunfig.toml, under [test], add "@stubito/jest/setup" to the list preload.',
    ],
  });
});

describe("a version that is too old", () => {
  const installed = (name, version) => ({ [`node_modules/${name}/package.json`]: { name, version } });

  test("is said first, even before a diff, with the exit code 1 and a step to upgrade", () => {
    const project = createProject({
      ...manifest({ vitest: "^2.1.0", typescript: "^5.0.0" }),
      ...installed("typescript", "5.2.2"),
      "a.test.ts": OLD,
    });
    for (const { status, stdout } of [project.migrate("--dry-run"), project.migrate()]) {
      assert.equal(status, 1);
      assert.deepEqual(stdout.split("\n").slice(0, 4), [
        "Upgrade before you run the rewritten tests:",
        "  Stubito needs TypeScript 5.4 or later, and package.json has 5.2.2.",
        "  Stubito needs Vitest 3.0 or later, and package.json has ^2.1.0.",
        "",
      ]);
      assert.match(stepsIn(stdout)[0], /^Upgrade.*: npm install -D typescript@5\.9 vitest@3$/);
    }
    assert.match(project.read("a.test.ts"), /@stubito\/vitest/);
  });

  testSteps(/^Upgrade/, {
    "is not a range that allows a newer one": [manifest({ jest: "^29.0.0", typescript: "^5.0.0" })],
    "is not one that says nothing": [manifest({ jest: "catalog:", typescript: "latest" })],
    "is not a compiler that some other tool brought": [{ ...manifest(JEST), ...installed("typescript", "3.9.0") }],
    "is not a compiler that no changed file needs": [
      { ...manifest({ ...JEST, typescript: "4.9.0" }), "a.test.js": OLD },
    ],
    "takes along what would refuse the new one": [
      {
        ...manifest({
          vitest: "2.1.0",
          "@vitest/ui": "2.1.0",
          "@vitest/eslint-plugin": "1.0.0",
          strict: "*",
          lax: "*",
        }),
        "node_modules/strict/package.json": { peerDependencies: { vitest: "1 || 2" } },
        "node_modules/lax/package.json": { peerDependencies: { vitest: ">=2" } },
      },
      "Upgrade: npm install -D --prefix P vitest@3 @vitest/ui@3 strict@latest",
    ],
    "is what is installed, whatever is declared": [
      { ...manifest({ jest: "catalog:" }), ...installed("jest", "29.6.4") },
      "Upgrade: npm install -D --prefix P jest@29.7",
    ],
  });

  test("is below the adapters' own peer ranges", () => {
    const project = createProject({});
    const peers = ["vitest-adapter", "jest-adapter", "core"].map((name) =>
      readJson(join(root, "packages", name), "package.json"),
    );
    const oldest = Object.assign({}, ...peers.map(({ peerDependencies }) => peerDependencies));
    for (const [index, names] of [["vitest"], ["jest"], ["mocha", "expect", "tinyspy"]].entries()) {
      project.write(`${index}/package.json`, {
        devDependencies: Object.fromEntries(names.map((name) => [name, "1.0.0"])),
      });
      project.write(`${index}/a.test.js`, OLD);
    }
    const needed = [...project.migrate().stdout.matchAll(/needs (\w+) ([\d.]+) or later/g)];
    assert.equal(needed.length, 4);
    for (const [, title, version] of needed) assert.equal(oldest[title.toLowerCase()].split(" ")[0], `^${version}.0`);
  });
});
