// Whether two stubs may answer the same call. Only then does it matter which of them a library prefers.

import ts from "typescript";
import { findAll, propertyName, unwrap } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { calleeName } from "./chains.ts";

/** A value that stands for itself, one that is or holds an `expect.…` matcher, or a predicate of jest-when. */
export type ArgumentKind = "literal" | "matcher" | "predicate";

const DEEPEST = 4;
const OPEN_MATCHERS = /^(?:string|array)(?:Containing|Matching)$|^closeTo$/;

/** What an argument of `calledWith` is, as far as the source shows. */
export function kindOf(file: TestFile, node: ts.Expression, depth = 0): ArgumentKind {
  const inner = unwrap(node);
  if (ts.isLiteralExpression(inner)) return "literal";
  const origin = file.names.originOf(inner);
  if (origin?.reference.module === "jest-when" && !origin.reference.isType) return "predicate";
  if (findAll(inner, ts.isCallExpression).some(isMatcherCall)) return "matcher";
  const values = ts.isIdentifier(inner) && depth < DEEPEST ? file.names.valuesOf(inner) : [];
  return values.some((value) => kindOf(file, value, depth + 1) === "matcher") ? "matcher" : "literal";
}

/** Whether a node is a call such as `expect.any(Date)`. */
export function isMatcherCall(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && /^expect\.[\w.]+$/.test(node.expression.getText());
}

/** Whether two nodes are the same code, whatever their white space. */
export function isSameText(a: ts.Node, b: ts.Node): boolean {
  const tokensOf = (node: ts.Node): string =>
    node.getChildCount() === 0 ? node.getText() : node.getChildren().map(tokensOf).join("");
  return a.getText() === b.getText() || tokensOf(a) === tokensOf(b);
}

/** Whether two lists have the same code in each position. */
export function isSameList(a: readonly ts.Node[], b: readonly ts.Node[]): boolean {
  return a.length === b.length && a.every((one, index) => isSameText(one, b[index]!));
}

/** Whether some call may match both lists. Literals that are written differently are taken to differ. */
export function mayOverlap(file: TestFile, a: readonly ts.Expression[], b: readonly ts.Expression[]): boolean {
  if (a.length === b.length) return a.every((one, index) => mayBothMatch(file, one, b[index]!));
  return [a, b].some((list) => list.length === 1 && file.names.originOf(list[0]!)?.path[0] === "allArgs");
}

function mayBothMatch(file: TestFile, first: ts.Expression, second: ts.Expression): boolean {
  const [a, b] = [contentOf(first), contentOf(second)];
  if (isSameText(a, b)) return true;
  if (kindOf(file, first) === "literal" && kindOf(file, second) === "literal") return false;
  if (ts.isObjectLiteralExpression(a) && ts.isObjectLiteralExpression(b)) {
    const others = b.properties.filter(ts.isPropertyAssignment);
    return a.properties.filter(ts.isPropertyAssignment).every((one) => {
      const other = others.find((candidate) => propertyName(candidate) === propertyName(one));
      return !other || mayBothMatch(file, one.initializer, other.initializer);
    });
  }
  if (ts.isCallExpression(a) && ts.isCallExpression(b) && isSameText(a.expression, b.expression)) {
    if (OPEN_MATCHERS.test(calleeName(a) ?? "") || file.names.calleeOf(a) || a.arguments.some(ts.isFunctionLike))
      return true;
    return a.arguments.every((one, index) => !b.arguments[index] || mayBothMatch(file, one, b.arguments[index]));
  }
  const [one, other] = [typeNameOf(a), typeNameOf(b)];
  return one === undefined || other === undefined || one === other;
}

function contentOf(node: ts.Expression): ts.Expression {
  const inner = unwrap(node);
  const isPartial = isMatcherCall(inner) && inner.expression.getText() === "expect.objectContaining";
  return (isPartial && inner.arguments[0]) || inner;
}

function typeNameOf(node: ts.Expression): string | undefined {
  if (ts.isStringLiteralLike(node)) return "String";
  if (ts.isNumericLiteral(node)) return "Number";
  return /^expect\.any\((String|Number|Boolean)\)$/.exec(node.getText())?.[1];
}
