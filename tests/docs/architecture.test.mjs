// The order of folders in docs/architecture.md is the one that the linter holds.

import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { test } from "node:test";
import { bin, root } from "../../scripts/workspace.mjs";
import { temporaryFolder } from "../installs/support/project.mjs";
import { attempt } from "../support/commands.mjs";

const SOURCE = "packages/core/src";
/** These put the others together, and nothing below them may use them. */
const ON_TOP = ["entries", "standalone"];

const page = readFileSync(join(root, "docs/architecture.md"), "utf8");
const table = /^\| Folder in [^]*?\n\n/m.exec(page)[0];
const order = [...table.matchAll(/^\| `(\w+)`/gm)].map(([, name]) => name).filter((name) => !ON_TOP.includes(name));

test("the table lists every folder", () => {
  const folders = readdirSync(join(root, SOURCE), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  assert.deepEqual(folders.map(({ name }) => name).sort(), [...order, ...ON_TOP].sort());
});

test("the linter refuses each import that runs against the table, and no other", () => {
  const cwd = temporaryFolder("imports");
  cpSync(join(root, ".oxlintrc.json"), join(cwd, ".oxlintrc.json"));
  const forbidden = [];
  for (const [place, from] of order.entries()) {
    mkdirSync(join(cwd, SOURCE, from), { recursive: true });
    for (const [otherPlace, to] of [...order, ...ON_TOP, "lifecycle"].entries()) {
      if (from === to) continue;
      const path = to === "lifecycle" ? to : `${to}/part`;
      writeFileSync(
        join(cwd, SOURCE, from, `${to}.ts`),
        `import type { A } from "../${path}.ts";\nexport type B = A;\n`,
      );
      if (otherPlace > place) forbidden.push(`${from} -> ${to}`);
    }
  }
  const { diagnostics } = JSON.parse(attempt(bin(".", "oxlint"), ["--format=json"], { cwd }).stdout);
  const refused = diagnostics.map(({ filename }) => `${basename(dirname(filename))} -> ${basename(filename, ".ts")}`);
  assert.deepEqual(refused.sort(), forbidden.sort());
});
