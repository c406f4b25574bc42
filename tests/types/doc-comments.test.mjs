// What an editor shows for each export, read from the built declarations.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { root } from "../../scripts/workspace.mjs";

const entries = [
  "vitest-adapter/dist/index.d.mts",
  "vitest-adapter/dist/matchers.d.mts",
  "jest-adapter/dist/index.d.mts",
  "jest-adapter/dist/matchers.d.mts",
  "core/dist/index.d.mts",
  "core/dist/standalone.d.mts",
];

const pathOf = (entry) => join(root, "packages", entry);
const program = ts.createProgram(entries.map(pathOf), { module: ts.ModuleKind.Preserve, noLib: true, types: [] });
const checker = program.getTypeChecker();

function isDocumented(exported) {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  const hasExample = symbol.getJsDocTags(checker).some(({ name }) => name === "example");
  return hasExample && symbol.getDocumentationComment(checker).length > 0;
}

for (const entry of entries) {
  test(`each export of ${entry} has a doc comment with an example`, () => {
    const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(pathOf(entry))));
    assert.notEqual(exports.length, 0);
    const undocumented = exports.filter((exported) => !isDocumented(exported)).map(({ name }) => name);
    assert.deepEqual(undocumented, []);
  });
}
