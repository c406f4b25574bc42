// `calledWith` compares with `===`, except in newer versions of jest-mock-extended, where it wants the same keys and classes.

import ts from "typescript";
import { findAll, isPrimitiveLiteral, unwrap } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { loosen } from "../differences.ts";
import { compareByIdentity, mayBeObject, strictMatcher } from "../exact.ts";
import { MODULES } from "./modules.ts";

const FIRST_BY_CONTENT = [4, 0, 1];

/** Says how the comparison of one argument got looser or, under `--exact`, keeps it. */
export function keepComparison(file: TestFile, argument: ts.Expression, spy: ts.Expression): void {
  const isMatcher = (node: ts.Node): node is ts.Node =>
    ts.isCallExpression(node) && (node.expression.getText().startsWith("expect.") || isLibrarysMatcher(file, node));
  const values = ts.isIdentifier(unwrap(argument)) ? file.names.valuesOf(unwrap(argument)) : [];
  if (
    [argument, ...values].some(
      (one) => isMatcher(unwrap(one)) || (ts.isNewExpression(one) && isLibrarysMatcher(file, one)),
    )
  )
    return;
  if (findAll(argument, isMatcher).length > 0)
    return file.leave(
      argument,
      "A matcher inside an object never matched, so this stub never answered. It does now: delete it if the test fails.",
    );
  if (ts.isSpreadElement(argument)) {
    loosen(file, "identity");
    return file.isExact
      ? file.leave(argument, "These arguments now compare by content. Write same(…) for each object.")
      : undefined;
  }
  if (!file.isExact)
    return isPrimitiveLiteral(argument)
      ? undefined
      : loosen(file, isByContent(file, spy) ? "undefinedKey" : "identity");
  if (isByContent(file, spy) && mayBeObject(file, argument))
    file.edits.wrap(argument, `${strictMatcher(file, argument)}(`, ")");
  else compareByIdentity(file, argument);
}

function isLibrarysMatcher({ names }: TestFile, node: ts.CallExpression | ts.NewExpression): boolean {
  const origin = names.originOf(node.expression);
  const reference = origin?.reference ?? names.originOf(node)?.reference;
  return (
    !!reference &&
    MODULES.includes(reference.module) &&
    !/^(?:mock|stub|calledWithFn|DeepMock|Mock)/.test(reference.name)
  );
}

function isByContent(file: TestFile, spy: ts.Expression): boolean {
  const module = file.names.originOf(spy)?.reference.module ?? `${file.runner}-mock-extended`;
  const version = file.versionOf(module)?.split(".").map(Number) ?? FIRST_BY_CONTENT;
  const order = FIRST_BY_CONTENT.map((part, index) => (version[index] ?? 0) - part).find(Boolean) ?? 0;
  return module === "jest-mock-extended" && order >= 0;
}
