// What can be told about the order in which two statements of a test file run.

import ts from "typescript";
import { isWithin } from "../../names/syntax.ts";

function callbackAround(node: ts.Node, callee: RegExp): ts.Node | undefined {
  return ts.findAncestor(
    node,
    (one) => ts.isFunctionLike(one) && ts.isCallExpression(one.parent) && callee.test(one.parent.expression.getText()),
  );
}

const testAround = (node: ts.Node): ts.Node | undefined => callbackAround(node, /^[fx]?(?:it|test)\b/);
const groupAround = (node: ts.Node): ts.Node =>
  callbackAround(node, /^[fx]?(?:describe|suite)\b/) ?? node.getSourceFile();
const functionAround = (node: ts.Node): ts.Node | undefined => ts.findAncestor(node, ts.isFunctionLike);

/** Whether one node may have run before another, in the same test or in its set-up. */
export function mayRunBefore(first: ts.Node, second: ts.Node): boolean {
  const test = testAround(first);
  if (functionAround(first) === functionAround(second) || (test && test === testAround(second)))
    return first.pos < second.pos;
  if (test) return false;
  const group = groupAround(first);
  return (
    isWithin(second, group) && (testAround(second) !== undefined || groupAround(second) !== group || !isInHook(first))
  );
}

/** Whether one node has surely run before another: earlier in the same block, or in a hook of its test. */
export function runsBefore(first: ts.Node, second: ts.Node): boolean {
  const block = ts.findAncestor(first, ts.isBlock) ?? first.getSourceFile();
  if (functionAround(first) === functionAround(second)) return first.pos < second.pos && isWithin(second, block);
  return (
    block.parent === callbackAround(first, /^beforeEach$/) &&
    testAround(second) !== undefined &&
    isWithin(second, groupAround(first))
  );
}

function isInHook(node: ts.Node): boolean {
  return callbackAround(node, /^(?:before|after)(?:Each|All)$/) !== undefined;
}
