// What each package publishes. After adding an export: UPDATE_SNAPSHOTS=1 npm test -- packages

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import ts from "typescript";
import { bin, root } from "../../scripts/workspace.mjs";
import { run } from "../support/commands.mjs";
import { pack, readJson } from "../installs/support/project.mjs";

const PACKAGES = ["core", "vitest-adapter", "jest-adapter"];
const LIST = join(root, "tests/packages/public-exports.json");

for (const name of PACKAGES) {
  describe(`the tarball of ${name}`, () => {
    test("publint finds nothing", () =>
      void run(bin("tests", "publint"), ["run", pack(name), "--strict"], { cwd: root }));

    test("attw finds nothing", () => {
      const profile = name === "vitest-adapter" ? "esm-only" : "strict";
      run(bin("tests", "attw"), [pack(name), "--profile", profile, "--no-definitely-typed"], { cwd: root });
    });
  });
}

/** The names that a declaration file exports, types included. */
function exportsOf(file) {
  const program = ts.createProgram([file], { module: ts.ModuleKind.Preserve, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(file));
  return checker
    .getExportsOfModule(module)
    .map(({ name }) => name)
    .sort();
}

function entriesOf(folder) {
  const { name, exports } = readJson(root, folder, "package.json");
  return Object.entries(exports)
    .filter(([entry]) => entry !== "./package.json")
    .map(([entry, { types, import: esm }]) => [
      name + entry.slice(1),
      exportsOf(join(root, folder, types ?? esm.types)).join(" "),
    ]);
}

test("the public exports are those on the list", () => {
  const found = Object.fromEntries([".", ...PACKAGES.map((name) => `packages/${name}`)].flatMap(entriesOf));
  if (process.env.UPDATE_SNAPSHOTS) writeFileSync(LIST, `${JSON.stringify(found, undefined, 2)}\n`);
  const listed = readJson(LIST);
  assert.deepEqual(Object.keys(found), Object.keys(listed));
  for (const entry of Object.keys(listed)) assert.deepEqual(found[entry].split(" "), listed[entry].split(" "), entry);
});
