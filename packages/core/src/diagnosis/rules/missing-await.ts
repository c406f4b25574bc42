// A promise that the test did not wait for, as far as its source and its error show.

import type * as t from "@babel/types";
import type { Node } from "@babel/types";
import type { Tools } from "../../model/diagnosis.ts";
import type { Failure } from "../failure.ts";
import { isPromised } from "../flow/promises.ts";
import { checkedSpy } from "../spies.ts";
import { callCounts, isSlightlyOff } from "../symptom.ts";
import type { Definitions } from "../syntax/definitions.ts";
import { namesIn, readsOf, targetOf, variableOf } from "../syntax/scope.ts";
import {
  calleeName,
  type CallNode,
  callOf,
  contains,
  dottedName,
  fileOf,
  isCall,
  isFunction,
  isMember,
  keyOf,
  lastName,
  linksOf,
  memberOn,
  nodesIn,
  parentOf,
  withCasts,
} from "../syntax/tree.ts";
import { checkAround } from "../test-source.ts";
import { nodeLine } from "../wording.ts";

/** The note for a check that was given a promise, or that ran before the code under test had finished. */
export function missingAwaitNote(failure: Failure): string[] | undefined {
  const { symptom, stack, test, definitions, calls, check, tools } = failure;
  const at = stack.findLast((node) => contains(test, node));
  const { had, wanted } = callCounts(symptom);
  const lacksCall = had === 0 || had < wanted || /not called|too few/.test(symptom.text);
  const lacksEffect =
    symptom.kind === "assertion"
      ? lacksCall || !(/called/i.test(symptom.text) || isSlightlyOff(symptom))
      : symptom.kind === "crash" && !!checkedSpy(failure);
  const failed = at && (contains(check?.node, at) ? check!.node : (memberOn(at) ?? at));
  const call = failed && unawaitedCall(test!, failed, lacksEffect, definitions);
  if (call && !calls.some((made) => made.answeredBy === "nothing" && failure.nodeOf(made) === call))
    return [`Stubito: the test ${notWaitedFor(call, tools)}`];
  const isOnOneSide = [symptom.got, symptom.wanted].filter((side) => /^Promise ?\{/m.test(side)).length === 1;
  return symptom.kind === "assertion" && isOnOneSide
    ? ["Stubito: the check was given a promise, not its result, so an await is probably missing."]
    : undefined;
}

/** The words for a call that nothing waits for. */
export function notWaitedFor(call: CallNode, tools: Tools): string {
  const callee = dottedName(call.callee) ?? calleeName(call);
  return `did not wait for a promise, so an await is probably missing:\n${nodeLine(`${callee}(…)`, call, tools)}`;
}

/**
 * The last call of a test that gives a promise which nothing waits for, and that the `failed` code depends on.
 * With `lacksEffect`, it may depend on any.
 */
export function unawaitedCall(
  test: t.Function,
  failed: Node | undefined,
  lacksEffect: boolean,
  definitions: Definitions,
): CallNode | undefined {
  const isLeft = (call: CallNode): boolean => {
    if (contains(failed, call)) return isCheckedAsItIs(call);
    const target = targetOf(call);
    if (!target) return lacksEffect && parentOf(withCasts(call)).type === "ExpressionStatement";
    const reads = namesIn(target)
      .flatMap((name) => variableOf(name) ?? [])
      .flatMap(readsOf);
    const isAwaited =
      target.type === "Identifier" && reads.some(reads.some(isTakenForResult) ? isAwaitedHere : mayBeAwaited);
    return !isAwaited && !isMember(target) && (lacksEffect || reads.some((read) => contains(failed, read)));
  };
  return nodesIn([test.body], (node) => !isFunction(node))
    .filter(isCall)
    .filter((call) => call.type !== "NewExpression" && (!failed || call.start! < failed.end!))
    .sort((a, b) => b.end! - a.end!)
    .find((call) => isLeft(call) && givesPromise(call, definitions));
}

/** Whether an expression is what a check looks at, and that check is not one for promises. */
function isCheckedAsItIs(value: Node): boolean {
  const check = checkAround(value);
  const isForPromises = (link: Node): boolean =>
    isMember(link) && /^(?:resolves|rejects|eventually|rejected|fulfilled|doesNotReject)/.test(keyOf(link) ?? "");
  return check?.subject === withCasts(value) && !linksOf(check.node).some(isForPromises);
}

/** Any use of a promise may wait for it, but for a read of its result's properties or a plain check. */
function mayBeAwaited(read: Node): boolean {
  const member = memberOn(read);
  return member ? ["then", "catch", "finally"].includes(keyOf(member)!) : !isCheckedAsItIs(read);
}

/** Whether a property is read that no promise has. */
function isTakenForResult(read: Node): boolean {
  return !!memberOn(read) && !mayBeAwaited(read);
}

function isAwaitedHere(read: Node): boolean {
  return isPromised(read) || parentOf(withCasts(read)).type === "ReturnStatement";
}

/** Every function that the call may run says so, or the same function is awaited elsewhere in the file. */
function givesPromise(call: CallNode, definitions: Definitions): boolean {
  const [start] = linksOf(call.callee);
  const namesOf = (one: CallNode): string => linksOf(one.callee).map(lastName).join(".");
  if (["expect", "assert", "when", "verify", "vi", "jest", "act", "fireEvent"].includes(lastName(start!)!))
    return false;
  const others = fileOf(call).names.get(calleeName(call)!) ?? [];
  const holders = others.flatMap((id) => {
    const other = callOf(isMember(parentOf(id)) ? parentOf(id) : id);
    const isSame = other && namesOf(other) === namesOf(call) && variableOf(linksOf(other)[0]) === variableOf(start);
    return isSame && other !== call ? parentOf(withCasts(other)).type : [];
  });
  const [awaited, dropped] = ["AwaitExpression", "ExpressionStatement"].map(
    (type) => holders.filter((holder) => holder === type).length,
  ) as [number, number];
  // A file that mostly drops it does so on purpose.
  if (dropped > awaited && parentOf(withCasts(call)).type === "ExpressionStatement") return false;
  const functions = definitions.functionsOf(call);
  return awaited > dropped || (!!functions[0] && functions.every(isAsync));
}

function isAsync({ async, generator, returnType }: t.Function): boolean {
  const type = returnType?.type === "TSTypeAnnotation" ? returnType.typeAnnotation : undefined;
  return (async && !generator) || (type?.type === "TSTypeReference" && lastName(type.typeName) === "Promise");
}
