// Whether two stubs may answer the same call. Only then does it matter which of them a library prefers.

import ts from "typescript";
import { isSameValue, type Value } from "../../timeline/values.ts";
import type { TestFile } from "../../transformer.ts";

/** A value that stands for itself, one that is or holds an `expect.…` matcher, or a predicate of jest-when. */
export type ArgumentKind = "literal" | "matcher" | "predicate";

/** What an argument of `calledWith` is. */
export function kindOf(file: TestFile, value: Value): ArgumentKind {
  if (value.callee?.root.key === "expect") return "matcher";
  if (predicateOf(file, value)) return "predicate";
  const isWrittenOut = value.shape !== undefined && !value.callee;
  return isWrittenOut && value.parts.some((part) => kindOf(file, part) !== "literal") ? "matcher" : "literal";
}

/** The function of a `when(predicate)` or a `when.allArgs(predicate)`. */
function predicateOf({ names }: TestFile, { node, callee, parts }: Value): Value | undefined {
  if (!callee || !node || !ts.isCallExpression(node)) return undefined;
  const { expression } = node;
  const when =
    callee.key === "allArgs" && ts.isPropertyAccessExpression(expression) ? expression.expression : expression;
  return names.referenceAt(when)?.module === "jest-when" ? parts[0] : undefined;
}

/** Whether a list is one `when.allArgs(…)`. */
export function isWholeList(args: readonly Value[]): boolean {
  return args.length === 1 && args[0]!.callee?.key === "allArgs";
}

/**
 * Whether some call may match both lists. Two values that are not known to be equal are taken to differ, unless `isWary`.
 * Then one that the walk cannot tell, such as a loop's, may be any.
 */
export function mayOverlap(file: TestFile, a: readonly Value[], b: readonly Value[], isWary = false): boolean {
  if (a.length === b.length) return a.every((one, index) => mayBothMatch(file, one, b[index]!, isWary));
  return isWholeList(a) || isWholeList(b);
}

function mayBothMatch(file: TestFile, first: Value, second: Value, isWary: boolean): boolean {
  if (isSameValue(first, second) || (isWary && (first.shape === undefined || second.shape === undefined))) return true;
  const kinds = [kindOf(file, first), kindOf(file, second)];
  if (kinds.every((kind) => kind === "literal"))
    return isWary && first.shape === second.shape && mayOverlap(file, first.parts, second.parts, isWary);
  if (kinds.includes("predicate")) return !areOtherEqualities(file, first, second);
  const [a, b] = [contentOf(first), contentOf(second)];
  if (a.shape?.startsWith("{") && b.shape?.startsWith("{"))
    return [...a.members].every(
      ([key, one]) => !b.members.has(key) || mayBothMatch(file, one, b.members.get(key)!, isWary),
    );
  return a.shape === "[]" && b.shape === "[]" ? mayOverlap(file, a.parts, b.parts, isWary) : !areOtherPrimitives(a, b);
}

/** A helper's predicate that uses jest-when's `equals` compares with the helper's arguments, as a literal would. */
function areOtherEqualities(file: TestFile, a: Value, b: Value): boolean {
  const code = predicateOf(file, a)?.node;
  if (!code || !ts.isFunctionLike(code) || code.parameters.length < 2 || a.node !== b.node) return false;
  const [one = [], other = []] = [a.helperArgs, b.helperArgs];
  const shared = Math.min(one.length, other.length);
  return !mayOverlap(file, one.slice(0, shared), other.slice(0, shared));
}

function contentOf(value: Value): Value {
  const isPartial = value.callee?.key === "objectContaining" && value.callee.owner?.key === "expect";
  return (isPartial && value.parts[0]) || value;
}

function areOtherPrimitives(a: Value, b: Value): boolean {
  const [one, other] = [typeNameOf(a), typeNameOf(b)];
  return one !== undefined && other !== undefined && one !== other;
}

/** The class that `expect.any` takes a value for, where that is sure. */
export function typeNameOf({ shape = "", callee, parts }: Value): string | undefined {
  if (callee?.owner?.key === "expect" && callee.key?.startsWith("string")) return "String";
  if (callee) return callee.key === "any" ? /^(?:String|Number|Boolean)$/.exec(parts[0]?.key ?? "")?.[0] : undefined;
  if (shape.startsWith('"')) return "String";
  if (/^(?:true|false)$/.test(shape)) return "Boolean";
  return /^-?[\d.]+$/.test(shape) ? "Number" : shape.startsWith("{") ? "Object" : undefined;
}
