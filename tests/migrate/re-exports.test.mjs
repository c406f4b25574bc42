// A file that passes an old library on loses that export only when no file can still import it.

import assert from "node:assert/strict";
import { test } from "node:test";
import { createProject } from "./support/project.mjs";
import { testRewrites } from "./support/rewrites.mjs";

const PASSES = 'export { mockFn } from "jest-mock-extended";\n';
const PASSES_ALL = 'export * from "jest-mock-extended";\n';
const EMPTIED = "export {};\n";
const MOVED = 'import { fn } from "@stubito/jest";\nfn();\n';

const importing = (specifier) => `import { mockFn } from "${specifier}";\nmockFn();\n`;

/** The importer moves to Stubito, and the export goes. */
const followed = (specifier, files, runner) => ({
  runner,
  before: { "src/testing.ts": PASSES, "src/a.test.ts": importing(specifier), ...files },
  after: { "src/testing.ts": EMPTIED, "src/a.test.ts": MOVED.replace("jest", runner ?? "jest") },
});

/** No file changes, and the export is listed with the reason. */
const kept = (files, reason, text = PASSES) => ({
  before: { "testing.ts": text, ...files },
  left: [RegExp(`^testing\\.ts:1:1 Remove this export once no file imports from it: \\S*${reason}`)],
});

const PATHS = '"compilerOptions": { "paths": { "@/*": ["./src/*"] } }';

testRewrites({
  "an alias of a referenced tsconfig": followed("@/testing", {
    "tsconfig.json":
      '{ "files": [], "references": [{ "path": "./tsconfig.node.json" }, { "path": "./tsconfig.app.json" }] }',
    "tsconfig.node.json": '{ "compilerOptions": { "paths": { "@/*": ["./tools/*"] } }, "include": ["tools"] }',
    "tsconfig.app.json": `{ ${PATHS}, "include": ["src"] }`,
  }),
  "an alias of a referenced tsconfig that leaves the tests out": followed("@/testing", {
    "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
    "tsconfig.app.json": `{ ${PATHS}, "exclude": ["**/*.test.ts"], "references": [{ "path": "." }] }`,
  }),
  "an alias of Jest's": followed("~/testing", {
    "jest.config.js": 'module.exports = { rootDir: "src", moduleNameMapper: { "^~/(.*)$": "<rootDir>/$1" } };',
  }),
  "an alias of a config that Jest's spreads": followed("~testing", {
    "base.js":
      'const moduleNameMapper = { "^~testing$": `${__dirname}/src/testing.ts` };\nmodule.exports = { moduleNameMapper };',
    "jest.config.js": 'module.exports = { ...require("./base"), verbose: true };',
  }),
  "an alias of Vite's": followed(
    "@/testing",
    {
      "vite.config.ts": `export default defineConfig(() => ({
        resolve: { alias: { "@": fileURLToPath(new URL("./src", import.meta.url)) } },
      }));`,
    },
    "vitest",
  ),
  "an alias of Vitest's, by a pattern": followed(
    "#testing",
    { "vitest.config.ts": 'export default { test: { alias: [{ find: /^#(.*)/, replacement: "/src/$1" }] } };' },
    "vitest",
  ),
  "an importer under another tsconfig": followed("./testing", {
    "src/tsconfig.json": "{}",
    "other/tsconfig.json": "{}",
  }),
  "an import that is exported again is passed on too": {
    before: {
      "testing.ts": `
        import { mock, mockFn as make, type MockProxy } from "jest-mock-extended";
        const users = mock<Users>();
        export { make as mockFn, users };
        export type { MockProxy };
      `,
      "a.test.ts": importing("./testing"),
    },
    after: {
      "testing.ts": `
        import { mock } from "@stubito/jest";
        const users = mock<Users>();
        export { users };
      `,
      "a.test.ts": MOVED,
    },
  },
  "and stays the old library's while a file needs it": {
    before: {
      "testing.ts": 'import { mockFn } from "jest-mock-extended";\nexport { mockFn };\n',
      "a.ts": 'import * as all from "./testing";\nuse(all);\n',
    },
    after: { "testing.ts": PASSES },
    left: [/^testing\.ts:1:1 Remove this export once no file imports from it: \S*a\.ts still imports it/],
  },
  "export * goes when only the file's own names are still taken": {
    before: {
      "testing.ts": `${PASSES_ALL}export const one = 1;\n`,
      "index.ts": 'export * from "./testing";\n',
      "a.test.ts": 'import { mockFn, one } from "./index";\nmockFn()(one);\n',
    },
    after: {
      "testing.ts": "export const one = 1;\n",
      "a.test.ts": 'import { fn } from "@stubito/jest";\nimport { one } from "./index";\nfn()(one);\n',
    },
  },
  "a namespace import keeps it": kept(
    { "a.ts": 'import * as all from "./testing";\nall.mockFn();\n' },
    "a.ts still imports it",
  ),
  "a require of the whole keeps it": kept({ "a.js": 'require("./testing").mockFn();\n' }, "a.js still imports it"),
  "a second export by name keeps it": kept(
    { "a.ts": 'export { mockFn } from "./testing";\n' },
    "a.ts still imports it",
  ),
  "an importer behind export * keeps it": kept(
    { "index.ts": 'export * from "./testing";\n', "a.ts": 'import * as all from "./index";\nall.mockFn();\n' },
    "a.ts still imports it",
    PASSES_ALL,
  ),
  "an importer of a namespace that it exports keeps it": kept(
    { "a.ts": 'import { library } from "./testing";\nlibrary.mockFn();\n' },
    "a.ts still imports it",
    'export * as library from "jest-mock-extended";\n',
  ),
  "a component keeps it": kept({ "a.vue": `<script>\n${importing("./testing")}</script>` }, "a.vue still imports it"),
});

testRewrites({
  "imports that cannot lead to it do not keep it": followed("./testing", {
    "src/b.ts": 'import * as fs from "node:fs";\nimport { other } from "~unknown";\nimport "./style.css";\n',
  }),
});

// Each of these may import any file, so each needs a project of its own.
for (const [title, [files, reason]] of Object.entries({
  "an alias that is computed keeps it": [
    { "jest.config.js": "module.exports = { moduleNameMapper: aliases() };", "a.ts": importing("~testing") },
    'a.ts may import it as "~testing"',
  ],
  "a specifier that is computed keeps it": [
    { "a.js": "const { mockFn } = require(name);\n" },
    "a.js may import it as a computed name",
  ],
  "an import of its package, which resolves to no source, keeps it": [
    { "package.json": '{ "name": "kit", "devDependencies": { "jest": "*", "kit": "*" } }', "a.ts": importing("kit") },
    'a.ts may import it as "kit"',
  ],
  "a package that others can install keeps it": [
    { "package.json": '{ "name": "kit", "main": "testing.js", "devDependencies": { "jest": "*" } }' },
    "its package is not private",
  ],
}))
  testRewrites({ [title]: kept(files, reason) });

test("a file outside the paths given keeps it", () => {
  const project = createProject({
    "package.json": { devDependencies: { jest: "*", "jest-mock-extended": "*" } },
    "src/testing.ts": PASSES,
    "src/a.test.ts": importing("./testing"),
    "test/b.test.ts": importing("../src/testing"),
  });
  const { status, stdout } = project.migrate("src");
  assert.deepEqual([status, project.read("src/testing.ts"), project.read("src/a.test.ts")], [1, PASSES, MOVED]);
  assert.match(stdout, /test\/b\.test\.ts was not read, and may import it/);
  assert.match(stdout, /Once the places above are done: npm uninstall jest-mock-extended/);
  assert.deepEqual([project.migrate().status, project.read("src/testing.ts")], [0, EMPTIED]);
});
