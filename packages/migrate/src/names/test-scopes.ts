// Where in a test file's structure a node runs.

import ts from "typescript";
import { isAccess, isWithin } from "./syntax.ts";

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

/** Whether a node runs anew for each test that it matters to. */
export function runsPerTest(node: ts.Node): boolean {
  return /^(?:test|beforeEach)$/.test(scopeOf(node)?.name ?? "");
}

/** Whether some test runs both nodes, in its body or in its hooks. */
export function shareATest(a: ts.Node, b: ts.Node): boolean {
  const [one, other] = [reachOf(a), reachOf(b)];
  return isWithin(one, other) || isWithin(other, one);
}

function reachOf(node: ts.Node): ts.Node {
  const scope = scopeOf(node);
  if (!scope) return node.getSourceFile();
  return /^(?:before|after)/.test(scope.name) ? reachOf(scope.call) : scope.call;
}
