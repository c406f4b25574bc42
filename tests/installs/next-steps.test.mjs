// The migration's next steps, followed word for word with each package manager. The tests must then pass on Stubito.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { before, describe, test } from "node:test";
import { follow, stepsIn } from "../migrate/support/next-steps.mjs";
import { cli, createProject } from "../migrate/support/project.mjs";
import { run } from "../support/commands.mjs";
import { root } from "../../scripts/workspace.mjs";
import { readJson } from "./support/project.mjs";
import { dependencies, RESOLVED_AS_OF } from "./support/versions.mjs";

const MANAGERS = {
  npm: {},
  pnpm: { tool: readJson(root, "package.json").packageManager },
  "Yarn 1": { program: "yarn", tool: "yarn@1.22.22" },
  "Yarn 4": { program: "yarn", tool: "@yarnpkg/cli-dist@4.18.1" },
  Bun: { program: "bun", tool: "bun@1.5.0" },
};

const JEST = { jest: dependencies.jest29.jest, "jest-when": "3.7.0" };

/** The matcher is there only if the setup is. */
const JEST_TEST = `const { when } = require("jest-when");
test("is set up", () => {
  const price = jest.fn();
  when(price).calledWith(1).mockReturnValue(2);
  expect(price(1)).toBe(2);
  expect(price).toHaveUsedAllStubs();
});
`;

/** `configure({ strict })` throws unless Stubito has the runner's hooks. */
const strictTest = (first) => `${first}
const { mock, when, instance } = require("ts-mockito");
require("@stubito/core/standalone").configure({ strict: true });
it("is set up", () => {
  const prices = mock();
  when(prices.of(1)).thenReturn(2);
  require("node:assert").equal(instance(prices).of(1), 2);
});
`;

/** A shell with the package manager on its path, and with no wish to reach anything but the registry. */
function shellWith({ tool }) {
  const { root: tools } = createProject({ "package.json": {} });
  if (tool) run("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", tool], { cwd: tools });
  const registry = run("npm", ["config", "get", "registry"], { cwd: tools }).trim().replace(/\/$/, "");
  const env = {
    PATH: [join(tools, "node_modules/.bin"), process.env.PATH].join(delimiter),
    npm_config_before: RESOLVED_AS_OF,
    npm_config_audit: "false",
    npm_config_prefer_offline: "true",
    npm_config_registry: registry,
    YARN_ENABLE_IMMUTABLE_INSTALLS: "false",
    YARN_ENABLE_TELEMETRY: "0",
    DO_NOT_TRACK: "1",
    ...(tool?.startsWith("yarn@") ? { YARN_REGISTRY: registry, YARN_DISABLE_SELF_UPDATE_CHECK: "true" } : {}),
    ...(tool?.startsWith("@yarnpkg") ? { YARN_NPM_REGISTRY_SERVER: registry } : {}),
  };
  return (command, cwd) => run("sh", ["-c", command], { cwd, env });
}

function migrateAndFollow(shell, cwd, ...args) {
  const steps = stepsIn(run(process.execPath, [cli, ...args], { cwd }));
  for (const step of steps) follow(step, cwd, (command) => shell(command, cwd));
  return steps;
}

/** The old library is gone, and Stubito is named by a path that holds on another machine. */
function assertMoved(folder, old, dependent = folder) {
  assert.equal(readJson(folder, "package.json").devDependencies[old], undefined);
  const { devDependencies } = readJson(dependent, "package.json");
  const [, specifier] = Object.entries(devDependencies).find(([name]) => name.startsWith("@stubito/"));
  assert.match(specifier, /^(?:file:)?[./]*stubito-\w+-[\d.]+\.tgz$/);
}

const skip = process.platform === "win32";

for (const [title, { program = title, ...manager }] of Object.entries(MANAGERS)) {
  describe(`a workspace of ${title}`, { skip }, () => {
    const member = (name, more) => ({
      name,
      version: "1.0.0",
      scripts: { test: "jest" },
      devDependencies: JEST,
      ...more,
    });
    const project = createProject({
      "package.json": { ...member("top"), private: true, workspaces: ["apps/*"], jest: { roots: ["test"] } },
      ...(title === "pnpm" ? { "pnpm-workspace.yaml": 'packages: ["apps/*"]\n' } : {}),
      "test/a.test.js": JEST_TEST,
      "apps/inside/package.json": member("inside"),
      "apps/inside/test/a.test.js": JEST_TEST,
      "apps/my shop/package.json": member("shop"),
      "apps/my shop/jest.config.js": 'module.exports = { setupFilesAfterEnv: ["./own.js"] };',
      "apps/my shop/own.js": "",
      "apps/my shop/a.test.js": JEST_TEST,
    });
    let shell;
    const assertWorks = (folder) => {
      assertMoved(join(project.root, folder), "jest-when", title === "Yarn 1" ? project.root : undefined);
      shell(`${program} run test`, join(project.root, folder));
    };
    before(() => {
      shell = shellWith(manager);
      shell(`${program} install`, project.root);
    });

    test("from a folder inside one package", () => {
      migrateAndFollow(shell, join(project.root, "apps/inside/test"));
      assertWorks("apps/inside");
    });

    test("then from the root, for the packages that do not have Stubito yet", () => {
      migrateAndFollow(shell, project.root);
      for (const folder of [".", "apps/inside", "apps/my shop"]) assertWorks(folder);
    });
  });
}

describe("projects side by side, with no workspace", { skip }, () => {
  const { mocha } = dependencies.standalone;
  const projects = {
    vitest: {
      "package.json": {
        scripts: { test: "vitest run" },
        devDependencies: { ...dependencies["vitest3.0"], "vitest-when": "0.6.0" },
      },
      "a.test.mjs": `import { expect, test, vi } from "vitest";
        import { when } from "vitest-when";
        test("is set up", () => {
          const price = vi.fn();
          when(price).calledWith(1).thenReturn(2);
          expect(price(1)).toBe(2);
          expect(price).toHaveUsedAllStubs();
        });`,
    },
    mocha: {
      "package.json": { scripts: { test: "mocha" }, devDependencies: { mocha, "ts-mockito": "2.6.1" } },
      "test/a.js": strictTest(""),
    },
    node: {
      "package.json": { scripts: { test: "node --test" }, devDependencies: { "ts-mockito": "2.6.1" } },
      "a.test.js": strictTest('const { it } = require("node:test");'),
    },
  };
  const project = createProject({});
  for (const [folder, files] of Object.entries(projects))
    for (const [name, content] of Object.entries(files)) project.write(`${folder}/${name}`, content);
  let shell;
  before(() => {
    shell = shellWith(MANAGERS.npm);
    for (const folder of Object.keys(projects)) shell("npm install", join(project.root, folder));
    migrateAndFollow(shell, project.root);
  });

  for (const folder of Object.keys(projects)) {
    test(folder, () => {
      assertMoved(join(project.root, folder), folder === "vitest" ? "vitest-when" : "ts-mockito");
      shell("npm test", join(project.root, folder));
    });
  }

  test("nothing is left in the folder above them", () => {
    assert.deepEqual(readdirSync(project.root).sort(), Object.keys(projects).sort());
  });
});
