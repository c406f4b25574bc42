// The order of folders in docs/architecture.md is the one that the linter holds.

import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { test } from "node:test";
import { bin, root } from "../../scripts/workspace.mjs";
import { temporaryFolder } from "../installs/support/project.mjs";
import { attempt } from "../support/commands.mjs";

const SOURCE = "packages/core/src";
/** No folder of the table may import these. */
const ON_TOP = ["entries", "standalone", "diagnosis"];

const page = readFileSync(join(root, "docs/architecture.md"), "utf8");
const table = /^\| Folder in [^]*?\n\n/m.exec(page)[0];
const order = [...table.matchAll(/^\| `(\w+)`/gm)].map(([, name]) => name).filter((name) => !ON_TOP.includes(name));

function lint(files) {
  const cwd = temporaryFolder("imports");
  cpSync(join(root, ".oxlintrc.json"), join(cwd, ".oxlintrc.json"));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, SOURCE, path)), { recursive: true });
    writeFileSync(join(cwd, SOURCE, path), text);
  }
  return JSON.parse(attempt(bin(".", "oxlint"), ["--format=json"], { cwd }).stdout).diagnostics;
}

const usingType = (from) => `import type { A as Other } from "${from}";\nexport type A = Other[];\n`;

test("the table lists every folder", () => {
  const folders = readdirSync(join(root, SOURCE), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  assert.deepEqual(folders.map(({ name }) => name).sort(), [...order, ...ON_TOP].sort());
});

test("the linter refuses each import that runs against the table, and no other", () => {
  const [files, forbidden] = [{}, []];
  for (const [place, from] of order.entries()) {
    for (const [otherPlace, to] of [...order, ...ON_TOP].entries()) {
      if (from === to) continue;
      files[`${from}/${to}.ts`] = usingType(`../${to}/index.ts`);
      if (otherPlace > place) forbidden.push(`${from} -> ${to}`);
    }
  }
  const diagnostics = lint(files);
  const refused = diagnostics.map(({ filename }) => `${basename(dirname(filename))} -> ${basename(filename, ".ts")}`);
  assert.deepEqual(refused.sort(), forbidden.sort());
});

test("the linter refuses a ring of imports, even for types", () => {
  const codes = lint({ "calls/a.ts": usingType("./b.ts"), "calls/b.ts": usingType("./a.ts") }).map(({ code }) => code);
  assert.deepEqual(codes, ["import(no-cycle)", "import(no-cycle)"]);
});

test("the linter refuses an import that goes past the report's index", () => {
  assert.equal(lint({ "verification/a.ts": usingType("../report/hints.ts") }).length, 1);
});

test("the linter lets the diagnosis import only the engine's types", () => {
  const files = order.map((folder) => [`diagnosis/rules/${folder}.ts`, usingType(`../../${folder}/index.ts`)]);
  const refused = lint(Object.fromEntries(files)).map(({ filename }) => basename(filename, ".ts"));
  assert.deepEqual(
    order.filter((folder) => !refused.includes(folder)),
    ["types", "model"],
  );
});
