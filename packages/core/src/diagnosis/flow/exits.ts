// A test that wants an early `return` or `throw` needs no stub for what comes after it.

import type { Node } from "@babel/types";
import type { Failure } from "../failure.ts";
import {
  ancestorsOf,
  callOf,
  contains,
  fileOf,
  functionAround,
  isFunction,
  nodesIn,
  parentOf,
} from "../syntax/tree.ts";
import { checksIn } from "../test-source.ts";
import { referencesTo } from "./callers.ts";
import { textsIn } from "./weigh.ts";

const CONSTANT = /^[A-Z][A-Z\d]*_[A-Z\d_]+$/;
/** A shorter text is too common to tie a check to one line. */
const SHORTEST_TEXT = 10;
const MOST_CALLERS = 30;

/** The texts and the named constants in some code. */
function marksIn(roots: Node[]): string[] {
  const nodes = nodesIn(roots);
  const constants = nodes.flatMap((node) => (node.type === "Identifier" && CONSTANT.test(node.name) ? node.name : []));
  return [...constants, ...textsIn(nodes).filter(({ length }) => length >= SHORTEST_TEXT)];
}

/** An exit, with what its `if` does just before it, such as logging why. */
function guardedWith(exit: Node): Node {
  const block = parentOf(exit);
  return block.type === "BlockStatement" && parentOf(block).type === "IfStatement" ? block : exit;
}

/** The `return` or `throw` that gives what the test wants, if the code had gone past it when it made this call. */
export function exitBefore(call: Node, failure: Failure): Node | undefined {
  const { test, testFile, project } = failure;
  const wanted = test ? marksIn(checksIn(test).flatMap((check) => (check.isNegated ? [] : check.wanted))) : [];
  if (!wanted[0] || fileOf(call) === testFile) return undefined;
  const isWanted = (mark: string): boolean =>
    wanted.some((one) => (CONSTANT.test(mark) ? one === mark : one.includes(mark)));
  const exitsAround = (node: Node): Node[] => {
    const nodes = nodesIn(ancestorsOf(node).filter(isFunction).slice(-1));
    project.spend(nodes.length);
    const exits = nodes.filter(({ type }) => type === "ReturnStatement" || type === "ThrowStatement");
    return exits.filter((exit) => marksIn([guardedWith(exit)]).some(isWanted));
  };
  // The call may be in a helper of the function that has the exit.
  const helper = exitsAround(call)[0] ? undefined : functionAround(call);
  const places = helper ? referencesTo(helper, failure).flatMap((one) => callOf(one) ?? []) : [call];
  const pairs = places
    .filter((place) => fileOf(place) !== testFile)
    .slice(0, MOST_CALLERS)
    .flatMap((place) => exitsAround(place).map((exit) => ({ place, exit })));
  const isPassed = pairs.every(({ place, exit }) => exit.end! < place.start! && contains(functionAround(exit), place));
  return isPassed ? pairs[0]?.exit : undefined;
}
