// A call with no stub gave the code `undefined` or an empty deep mock, and that led to the failure.

import type { Node } from "@babel/types";
import type { CallRecord } from "../../model/diagnosis.ts";
import { stubCode, type Verb } from "../advice.ts";
import { type Failure, keyName } from "../failure.ts";
import { branchBetween, LOGS } from "../flow/branches.ts";
import { usesOf } from "../flow/uses.ts";
import { type Scales, type Suspect, Weight } from "../flow/weigh.ts";
import { SUSPECTS } from "../limits.ts";
import { AS_A_MOCK, AS_UNDEFINED, unreadKey } from "../symptom.ts";
import {
  ancestorsOf,
  calleeName,
  callOf,
  callTaking,
  functionAround,
  isCall,
  isFunction,
  keyOf,
  lastName,
  memberOn,
  parentOf,
  receiverOf,
  withCasts,
} from "../syntax/tree.ts";
import { entryLine, section } from "../wording.ts";
import { wasMeantToFail } from "./meant-to-fail.ts";
import { twinLines } from "./other-mock.ts";

/** The unanswered calls, one for each place, the latest first. */
export function missingStubs(failure: Failure, scales: Scales): Suspect[] {
  const byNode = new Map<Node | undefined, CallRecord>();
  for (const call of failure.calls.filter(isUnanswered).slice(-5 * SUSPECTS)) byNode.set(failure.nodeOf(call), call);
  const latest = [...byNode].slice(-SUSPECTS).reverse();
  return latest.flatMap(([node, call]) => (node ? missingStub(call, node, failure, scales) : []));
}

function isUnanswered({ answeredBy, member }: CallRecord): boolean {
  return (answeredBy === "nothing" || answeredBy === "deep") && member.role !== "setter";
}

function missingStub(last: CallRecord, node: Node, failure: Failure, scales: Scales): Suspect | [] {
  const call = startOf(last);
  const isDeep = call.answeredBy === "deep";
  const next = memberOn(node);
  // A chain of calls on a deep mock is judged at its end.
  if (isDeep && next && callOf(next) && keyOf(next) !== "then") return [];
  const isLog = LOGS.has(keyName(call.member));
  const isObject = isDeep || node.type === "NewExpression";
  const uses = usesOf(node, isObject, failure).filter(
    ({ kind }) => kind === "opened" || !(isLog || node.type === "NewExpression"),
  );
  const byResult = scales.weigh(uses, isObject ? AS_A_MOCK : AS_UNDEFINED);
  const byCallback = weighCallbacks(node, failure, scales);
  const byError = !isLog && wasMeantToFail(node, failure) ? Weight.likely : Weight.none;
  const weight = Math.max(byResult, byCallback, byError);
  const lines = (): string[] => {
    if (call.isTold) return [];
    const isAsync = unreadKey(failure.symptom) === "then" || isPromised(failure.nodeOf(call) ?? node);
    const given = isDeep ? "a deep mock, which is truthy" : isObject ? "an empty instance" : "undefined";
    const [cause, verb]: [string, Verb] =
      weight === byError
        ? ["did not fail, and the test wants what follows a failure", isAsync ? "thenReject" : "thenThrow"]
        : weight > byResult
          ? ["never ran the function that it was given", "thenAnswer"]
          : [
              `returned ${given}, and the code used it`,
              isObject && !isDeep ? "thenAnswer" : isAsync ? "thenResolve" : "thenReturn",
            ];
    const text = call.member.role === "getter" ? call.member.name.replace(/^get /, "") : call.text;
    return (
      twinLines(call, failure) ?? [
        `Stubito: a call with no stub ${cause}.`,
        entryLine({ text, place: call.place }, failure.tools),
        ...section("Its stubs", call.member.stubs ?? [], failure.tools, 2),
        `Stub it: ${stubCode(call, verb, failure)}`,
      ]
    );
  };
  return { weight, lines };
}

/** A mock with no stub does not call back, so the code in its callbacks is skipped. */
function weighCallbacks(call: Node, { symptom, definitions }: Failure, scales: Scales): number {
  const callbacks = isCall(call) ? call.arguments.flatMap((one) => definitions.of(one)).filter(isFunction) : [];
  if (!callbacks[0]) return Weight.none;
  if (symptom.kind !== "timeout")
    return Math.min(Weight.possible, scales.weighBranch(branchBetween(callbacks, [], false)));
  const isInPromise = ancestorsOf(call).some((node) => node.type === "NewExpression" && calleeName(node) === "Promise");
  return isInPromise ? Weight.likely : Weight.none;
}

/** In `db.all().map(toName)`, it is `db.all()` that lacks a stub. */
function startOf(call: CallRecord): CallRecord {
  const { from, key, name } = call.member;
  const isOnResult = from && name === `${from.text}.${key}`;
  const isListMethod = key! in Array.prototype && !call.text.startsWith("({", name.length);
  return isOnResult && isListMethod ? startOf(from) : call;
}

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
