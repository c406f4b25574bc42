// Finds the expression that a stack frame means. Compilers differ in where they map a call to: its receiver, its
// name, its parenthesis or its last argument.

import type { Node } from "@babel/types";
import type { Place } from "../../model/diagnosis.ts";
import { childrenOf, type SourceFile } from "./parse.ts";
import {
  ancestorsOf,
  calleeName,
  callOf,
  chainAround,
  dottedName,
  isCall,
  isFunction,
  isMember,
  keyOf,
  linksOf,
  memberOn,
  nodesIn,
  parentOf,
  uncast,
} from "./tree.ts";

/** The innermost node at a place. A property's name counts as its read. */
export function nodeAt({ program }: SourceFile, { line, column }: Place): Node | undefined {
  const isAround = ({ loc }: Node): boolean =>
    (loc!.start.line - line || loc!.start.column - column + 1) <= 0 &&
    (loc!.end.line - line || loc!.end.column - column + 1) > 0;
  let node: Node = program;
  for (let inner; (inner = childrenOf(node).find(isAround));) node = inner;
  if (node === program) return undefined;
  if (parentOf(node).type === "PrivateName") node = parentOf(node);
  const parent = parentOf(node);
  return isMember(parent) && parent.property === node && !parent.computed ? parent : node;
}

/** The expression that starts a statement, an `await` or a declaration, where a coarse source map points at those. */
function startOf(node: Node): Node {
  const inner = uncast(node);
  const next =
    inner.type === "AwaitExpression" || inner.type === "ReturnStatement" || inner.type === "UnaryExpression"
      ? inner.argument
      : inner.type === "VariableDeclaration"
        ? inner.declarations[0]?.init
        : undefined;
  return next ? startOf(next) : inner;
}

/** The call at a node. `name` is what it is expected to be made by, though a variable may have renamed it. */
export function callAt(at: Node, name?: string): Node | undefined {
  const node = startOf(at);
  let callee = node;
  while (!isCall(callee) && memberOn(callee)) callee = memberOn(callee)!;
  const direct = isCall(node) ? node : callOf(callee);
  const around = ancestorsOf(node);
  const outside = around.findIndex(isFunction);
  const enclosing = around.slice(0, outside < 0 ? undefined : outside).find(isCall);
  const likeliest = direct ?? enclosing;
  if (!name || calleeName(likeliest) === name) return likeliest;
  const inChain = likeliest ? linksOf(chainAround(likeliest)) : [];
  return [...inChain, enclosing].find((call) => calleeName(call) === name) ?? likeliest;
}

/** The call that made a spy at a node. Vitest maps the first line of a factory that it has hoisted to the line's start. */
export function makerAt(at: Node, name: string): Node | undefined {
  const call = callAt(at, name);
  const isHoisted = isCall(call) && ["vi.mock", "vi.hoisted"].includes(dottedName(call.callee)!);
  if (!isHoisted) return call;
  const onLine = nodesIn([call]).filter(
    (node) => calleeName(node) === name && node.loc!.start.line === at.loc!.start.line,
  );
  return onLine[1] ? undefined : onLine[0];
}

/** The read of a property at a node, as for a getter. */
export function readAt(at: Node, key: string | undefined): Node | undefined {
  return linksOf(chainAround(startOf(at))).find((link) => isMember(link) && keyOf(link) === key);
}
