// Where in a test file's structure a node runs.

import ts from "typescript";
import { isAccess } from "./syntax.ts";

/** A call of `describe`, a test or a hook. */
export interface TestScope {
  name: string;
  call: ts.CallExpression;
}

const SCOPES = /^(?:[fx]?(?:it|test|describe)|context|suite|(?:before|after)(?:Each|All)?)$/;

/** The nearest one around a node. */
export function scopeOf(node: ts.Node): TestScope | undefined {
  for (let inner = node; inner.parent; inner = inner.parent) {
    const call = inner.parent;
    const name = ts.isCallExpression(call) && call.expression !== inner ? firstNameOf(call) : "";
    if (SCOPES.test(name)) return { name: name.replace(/^[fx]?(?:it|test)$/, "test"), call: call as ts.CallExpression };
  }
  return undefined;
}

/** `test` for `test.each(rows)(…)`. */
function firstNameOf(node: ts.Node): string {
  if (ts.isCallExpression(node) || isAccess(node)) return firstNameOf(node.expression);
  if (ts.isTaggedTemplateExpression(node)) return firstNameOf(node.tag);
  return ts.isIdentifier(node) ? node.text : "";
}

/** Whether a file has tests of its own, outside any function that another file would call. */
export function isTestFile(source: ts.SourceFile): boolean {
  const registers = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && /^(?:[fx]?(?:it|test|describe)|context|suite)$/.test(firstNameOf(node));
  const holdsTests = (node: ts.Node): boolean =>
    registers(node) || (!ts.isFunctionLike(node) && !!ts.forEachChild(node, holdsTests));
  return holdsTests(source);
}
