// A mock that stands for a whole module, as the result of a `jest.mock` or `vi.mock` factory.

import ts from "typescript";
import { findAll, propertyName, returnedBy, unwrap } from "../names/syntax.ts";
import type { TestFile } from "../transformer.ts";

const MOCKS_A_MODULE = /\b(?:jest|vi)\s*\.\s*(?:mock|doMock|setMock)\b/;

const found = new WeakMap<ts.SourceFile, Set<ts.Node | undefined>>();

/** Whether a factory's call makes such a mock. */
export function isWholeModule({ source, names }: TestFile, call: ts.CallExpression): boolean {
  if (!found.has(source)) {
    const calls = MOCKS_A_MODULE.test(source.text) ? findAll(source, ts.isCallExpression) : [];
    const origins = calls.flatMap(({ expression, arguments: [, given] }) => {
      if (!given || !MOCKS_A_MODULE.test(expression.getText())) return [];
      const results = ts.isArrowFunction(given) || ts.isFunctionExpression(given) ? returnedBy(given) : [given];
      return results.flatMap((result) => names.originsOf(result));
    });
    found.set(source, new Set(origins.filter(({ path }) => path.length === 0).map(({ reference }) => reference.call)));
  }
  return found.get(source)!.has(call);
}

/** The old libraries made up `__esModule` too, so under Jest `import * as` gave the mock itself and no copy of it. */
export function moduleMark(file: TestFile, call: ts.CallExpression, values: ts.Expression | undefined): string[] {
  if (file.runner !== "jest" || !isWholeModule(file, call)) return [];
  const literal = values && unwrap(values);
  const members = literal && ts.isObjectLiteralExpression(literal) ? literal.properties : [];
  return members.some((member) => propertyName(member) === "__esModule") ? [] : ["__esModule: true"];
}
