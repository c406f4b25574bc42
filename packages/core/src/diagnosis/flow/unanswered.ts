// Weighs the ways in which a call with no stub can lead to a failure: by its result, its callbacks or its effect.

import type { Node } from "@babel/types";
import type { CallRecord } from "../../model/diagnosis.ts";
import { type Failure, keyName } from "../failure.ts";
import { type Habit, MOST, SOME } from "../habits.ts";
import { AS_A_MOCK, AS_AN_EMPTY_INSTANCE, AS_UNDEFINED, isSlightlyOff, shows } from "../symptom.ts";
import { valueGivenTo, variableOf } from "../syntax/scope.ts";
import { ancestorsOf, calleeName, callOf, isCall, isFunction, isMember, keyOf, uncast } from "../syntax/tree.ts";
import { branchBetween, isLog } from "./branches.ts";
import { ANY, type Start, type Use, usesOf } from "./uses.ts";
import { type Scales, Weight } from "./weigh.ts";

/** A value with more uses than this reaches most failures by some way or other. */
const FEW_USES = 20;

/** The weight of the `undefined` or the deep mock that a call gave. */
export function weighResult(call: CallRecord, node: Node, failure: Failure, scales: Scales): number {
  const { symptom, calls } = failure;
  // A library seldom wants a result from what it calls, and crashes if it does.
  if (call.isIndirect && symptom.kind !== "crash") return Weight.none;
  const isDeep = call.answeredBy === "deep";
  const all = usesOf(node, isDeep ? { truth: true } : resultAt(node, call), failure);
  const uses = isLog(keyName(call.member)) ? all.filter(({ kind }) => kind === "opened") : all;
  const look = isDeep ? AS_A_MOCK : AS_UNDEFINED;
  const weight = scales.weigh(uses, look);
  if (weight > Weight.none && isFaint(uses, look, failure, scales) && !isBacked(scales.habits.of(call)))
    return Weight.none;
  if (weight > Weight.none) return call.isIndirect ? Weight.possible : weight;
  // The code must have crashed on it, and something caught that error.
  const isNeeded =
    !isDeep && uses.some(isCrashOn) && !uses.some(({ kind, tie }) => kind === "tested" && tie !== "derived");
  if (isNeeded && symptom.kind !== "crash" && !isSlightlyOff(symptom)) return Weight.possible;
  // The result went where it cannot be followed, and the next thing that happened was a crash on `undefined`.
  const isLost = uses.some(({ kind, tie }) => kind !== "opened" && kind !== "tested" && tie === "same");
  const isJustBefore = symptom.kind === "crash" && shows(symptom, AS_UNDEFINED) && call === calls.at(-1);
  const isSuspect =
    (isLost && isJustBefore && crashedOnResult(failure)) || (uses[0] && isUsuallyStubbed(call, failure, scales));
  return !isDeep && isSuspect ? Weight.possible : Weight.none;
}

/** The weight of a call whose result is dropped, for what a stub's implementation would have done. */
export function weighEffect(call: CallRecord, node: Node, failure: Failure, scales: Scales): number {
  if (call.isIndirect || call.answeredBy === "deep" || usesOf(node, resultAt(node, call), failure)[0])
    return Weight.none;
  return isUsuallyStubbed(call, failure, scales) ? Weight.possible : Weight.none;
}

/** Whether the tests like this one stub the spy, and the test is far enough from passing for that to be why. */
function isUsuallyStubbed(call: CallRecord, { symptom }: Failure, scales: Scales): boolean {
  return symptom.kind !== "crash" && !isSlightlyOff(symptom) && scales.habits.of(call).expected >= MOST;
}

/**
 * Whether only something that was made from the value reaches the failure, and that does not show there, or goes nearly
 * everywhere. Suites leave many such calls unstubbed, and pass.
 */
export function isFaint(uses: readonly Use[], look: RegExp, { symptom }: Failure, scales: Scales): boolean {
  const direct = uses.filter(({ tie, branch }) => tie === "same" && !branch);
  const branches = uses.filter(({ branch }) => branch);
  if (uses.some(isCrashOn) || scales.weigh(direct, look) || scales.weigh(branches) >= Weight.likely) return false;
  return !shows(symptom, look) || uses.length > FEW_USES;
}

/** Whether the test's file gives a reason to think that this test needs a stub for the spy. */
export function isBacked({ expected, mentioned }: Habit): boolean {
  return expected >= SOME || mentioned >= 0.5;
}

/** Whether a use is sure to crash on `undefined`, as far as its own function shows. */
function isCrashOn({ kind, tie, isStored, node }: Use): boolean {
  const isOnPromise = isMember(node) && ["then", "catch", "finally"].includes(keyOf(node)!);
  const around = ancestorsOf(node);
  const isConditional = around
    .slice(0, around.findIndex(isFunction))
    .some(({ type }) => /^(?:If|Cond|Logical|Switch)/.test(type));
  return kind === "opened" && tie === "same" && !isStored && !isOnPromise && !isConditional;
}

/** Whether the crash is on what some call gave, straight away or through a variable. */
function crashedOnResult({ stack: [failed] }: Failure): boolean {
  const pattern = failed && ancestorsOf(failed).find(({ type }) => type === "ObjectPattern");
  const link = failed && (isMember(failed) ? failed.object : failed);
  const variable = variableOf(link);
  const value = pattern || variable ? valueGivenTo((pattern ?? variable)!) : link;
  return !!value && (isCall(uncast(value)) || uncast(value).type === "AwaitExpression" || !!callOf(value));
}

/** Where the `undefined` is in the result of the call at a node. That may be a call that was handed the mock. */
function resultAt(node: Node, { isIndirect, member }: CallRecord): Start {
  if (isIndirect) return { tie: "derived" };
  return { truth: false, path: calleeName(node) === "map" && keyName(member) !== "map" ? [ANY] : [] };
}

/** An instance of a mock with no stub has no methods, and `undefined` for each property. An automock has methods. */
export function weighInstance(node: Node, failure: Failure, scales: Scales): number {
  const uses = [...usesOf(node, { truth: true }, failure), ...usesOf(node, { truth: false, path: [ANY] }, failure)];
  const opened = uses.filter(({ kind, tie }) => kind === "opened" && tie === "same");
  const ifShown = (look: RegExp): number => (shows(failure.symptom, look) ? scales.weigh(uses, look) : Weight.none);
  const byProperty = Math.min(Weight.possible, ifShown(AS_UNDEFINED));
  return Math.max(scales.weigh(opened, AS_UNDEFINED), ifShown(AS_AN_EMPTY_INSTANCE), byProperty);
}

/** A mock with no stub does not call back, so the code in its callbacks is skipped. */
export function weighCallbacks(call: Node, { symptom, definitions }: Failure, scales: Scales): number {
  const callbacks = isCall(call) ? call.arguments.flatMap((one) => definitions.of(one)).filter(isFunction) : [];
  if (!callbacks[0] || isSlightlyOff(symptom)) return Weight.none;
  if (symptom.kind !== "timeout")
    return Math.min(Weight.possible, scales.weighBranch(branchBetween(callbacks, [], false)));
  const isInPromise = ancestorsOf(call).some((node) => node.type === "NewExpression" && calleeName(node) === "Promise");
  return isInPromise ? Weight.likely : Weight.none;
}
