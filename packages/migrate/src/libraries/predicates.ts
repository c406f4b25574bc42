// The old libraries let a predicate's error out of the call. To Stubito, a predicate that throws has not matched.

import ts from "typescript";
import { findAll, isAccess, unwrap } from "../names/syntax.ts";
import type { TestFile } from "../transformer.ts";
import { loosen } from "./differences.ts";

/** The functions that an expression is, or names. */
export function functionsOf({ checker, names }: TestFile, node: ts.Expression): ts.SignatureDeclaration[] {
  const inner = unwrap(node);
  const symbol = checker.getSymbolAtLocation(inner);
  const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const declared = target?.declarations?.filter(ts.isFunctionDeclaration) ?? [];
  return [inner, ...declared, ...names.valuesOf(inner).map(unwrap)].filter((one) => ts.isFunctionLike(one));
}

/** What to write by hand for a predicate whose errors matter. */
export function adviceOnThrowing(file: TestFile, predicate: ts.Expression, takesList = false): string | undefined {
  const functions = functionsOf(file, predicate);
  if (functions.some((one) => asserts(file, one, new Set())))
    return "This predicate asserts, and Stubito would take its error for a mismatch. Assert in thenAnswer(…), or on argsOf(spy).";
  const isList = (node: ts.Node): boolean =>
    takesList && functions.some(({ parameters }) => parameters[0]?.name.getText() === node.getText());
  const mayThrow = (node: ts.Node): node is ts.Node =>
    ts.isObjectBindingPattern(node) ||
    ts.isCallExpression(node) ||
    (isAccess(node) && !node.questionDotToken && !isList(node.expression));
  if (functions.length > 0 && functions.every((one) => findAll(one, mayThrow).length === 0)) return undefined;
  loosen(file, "predicate");
  return file.isExact
    ? "If this predicate throws, as on a missing property, Stubito takes that for a mismatch. Check the argument with verify(…)."
    : undefined;
}

function asserts(file: TestFile, code: ts.Node, seen: Set<ts.Node>): boolean {
  if (seen.has(code)) return false;
  seen.add(code);
  const isAssertion = ({ expression: callee }: ts.CallExpression): boolean => {
    const name = isAccess(callee) && callee.expression.getText() === "assert" ? callee.expression : callee;
    if (!ts.isIdentifier(name)) return false;
    return /^(?:expect|assert)/.test(name.text) || functionsOf(file, name).some((one) => asserts(file, one, seen));
  };
  return findAll(code, ts.isThrowStatement).length > 0 || findAll(code, ts.isCallExpression).some(isAssertion);
}
