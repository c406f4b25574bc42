import type { Node } from "@babel/types";
import {
  calleeName,
  callTaking,
  functionAround,
  isFunction,
  keyOf,
  lastName,
  memberOn,
  parentOf,
  receiverOf,
  withCasts,
} from "../syntax/tree.ts";

/** Whether the code takes a call's result for a promise. */
export function isPromised(call: Node): boolean {
  const node = withCasts(call);
  const parent = parentOf(node);
  if (parent.type === "AwaitExpression") return true;
  const taker = callTaking(parent.type === "ArrayExpression" ? parent : node);
  const read = memberOn(taker && calleeName(taker) === "expect" ? taker : node);
  if (read) return ["then", "catch", "finally", "resolves", "rejects"].includes(keyOf(read)!);
  if (taker) return lastName(receiverOf(taker) ?? taker) === "Promise" || calleeName(taker) === "resolve";
  if (parent.type === "ConditionalExpression" || parent.type === "LogicalExpression") return isPromised(parent);
  const fn = parent.type === "ReturnStatement" || isFunction(parent) ? functionAround(node) : undefined;
  if (!fn) return false;
  const type = fn.returnType?.type === "TSTypeAnnotation" ? fn.returnType.typeAnnotation : undefined;
  const isDeclared = type?.type === "TSTypeReference" && lastName(type.typeName) === "Promise";
  const outer = callTaking(fn);
  return fn.async || isDeclared || calleeName(outer) === "then" || (calleeName(outer) === "map" && isPromised(outer!));
}
