// Whether a test ran anything between starting to watch something and checking it.

import type { Node } from "@babel/types";
import { callAt } from "../syntax/locate.ts";
import {
  ancestorsOf,
  calleeName,
  type CallNode,
  callTaking,
  isFunction,
  lastName,
  nodesIn,
  parentOf,
  statementAround,
  uncast,
  withCasts,
} from "../syntax/tree.ts";

const WATCHERS = ["getter", "setter", "spy"];
const SCHEDULERS = ["setTimeout", "setImmediate", "queueMicrotask"];

function isWatcher(node: Node | null | undefined): node is CallNode {
  return !!node && WATCHERS.includes(calleeName(uncast(node))!);
}

function verifies(statement: Node): boolean {
  return (
    statement.type === "ExpressionStatement" &&
    nodesIn([statement]).some((node) => calleeName(node)?.startsWith("verify"))
  );
}

/** Whether a statement only starts to watch something, or verifies it. */
function runsNoCode(statement: Node): boolean {
  if (verifies(statement)) return true;
  if (statement.type === "ExpressionStatement") return isWatcher(statement.expression);
  return statement.type === "VariableDeclaration" && statement.declarations.every(({ init }) => isWatcher(init));
}

/** The statements of the block that a node is directly in. */
function siblingsOf(node: Node): Node[] {
  const block = parentOf(node);
  return block?.type === "BlockStatement" || block?.type === "Program" ? block.body : [];
}

/** A function is taken to run at once if it is all that a plain function gets, as in `expect(() => …).toThrow()`. */
function mayRunLater(node: Node): boolean {
  if (!isFunction(node)) return false;
  const call = callTaking(node);
  return call?.callee.type !== "Identifier" || call.arguments.length > 1 || SCHEDULERS.includes(call.callee.name);
}

/** A check that only shows the starting point is followed by some code, and then by another check of the same thing. */
function isBaseline(watcher: CallNode, later: Node[]): boolean {
  const holder = parentOf(withCasts(watcher));
  const name = lastName(holder.type === "VariableDeclarator" ? holder.id : (watcher.arguments[0] ?? watcher));
  const code = later.findIndex((one) => !verifies(one));
  return code !== -1 && nodesIn(later.slice(code + 1)).some((node) => lastName(node) === name);
}

/** `watched` is at a call of `getter`, `setter` or `spy`. With no `checked`, the check is an `expect` around that call. */
export function isCheckedAtOnce(watched: Node, checked: Node | undefined): boolean {
  const watcher = WATCHERS.map((name) => callAt(watched, name)).find(isWatcher);
  if (!watcher || !checked) return !!watcher && calleeName(callTaking(watcher)) === "expect";
  const statement = statementAround(watcher);
  const siblings = siblingsOf(statement);
  const ancestors = ancestorsOf(checked);
  const around = ancestors.slice(0, ancestors.findIndex((one) => one === statement || siblings.includes(one)) + 1);
  const outermost = around.at(-1);
  if (!outermost || around.some(mayRunLater)) return false;
  if (outermost === statement) return true;
  // In a loop, a check may come after anything.
  if (outermost.type !== "ExpressionStatement" || outermost.start! < statement.start!) return false;
  const isBetween = (one: Node): boolean => one.start! >= statement.start! && one.end! <= checked.start!;
  const later = siblings.slice(siblings.indexOf(outermost) + 1);
  return around.flatMap(siblingsOf).filter(isBetween).every(runsNoCode) && !isBaseline(watcher, later);
}
