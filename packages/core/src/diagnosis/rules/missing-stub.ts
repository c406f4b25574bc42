// A call with no stub gave the code `undefined` or an empty deep mock, and that led to the failure.

import type { Node } from "@babel/types";
import type { CallRecord } from "../../model/diagnosis.ts";
import { stubCode, type Verb } from "../advice.ts";
import { type Failure, keyName, pathOf } from "../failure.ts";
import { branchBetween, LOGS } from "../flow/branches.ts";
import { exitBefore } from "../flow/exits.ts";
import { isPromised } from "../flow/promises.ts";
import { ANY, type Start, type Use, usesOf } from "../flow/uses.ts";
import { type Scales, type Suspect, Weight } from "../flow/weigh.ts";
import { type Habit, MOST, rankOf, SOME } from "../habits.ts";
import { SUSPECTS } from "../limits.ts";
import { isForbidden } from "../spies.ts";
import { AS_A_MOCK, AS_AN_EMPTY_INSTANCE, AS_UNDEFINED, isSlightlyOff, shows, unreadKey } from "../symptom.ts";
import { valueGivenTo, variableOf } from "../syntax/scope.ts";
import {
  ancestorsOf,
  calleeName,
  callOf,
  fileOf,
  functionAround,
  isCall,
  isFunction,
  isMember,
  keyOf,
  memberOn,
  placeOf,
  uncast,
} from "../syntax/tree.ts";
import { callLine, section } from "../wording.ts";
import { rankAsMeantToFail, weighAsMeantToFail } from "./meant-to-fail.ts";
import { twinLines } from "./other-mock.ts";

const FEW_USES = 20;

/** The unanswered calls, one for each place, the latest first. */
export function missingStubs(failure: Failure, scales: Scales): Suspect[] {
  const suspects: Suspect[] = [];
  for (const [node, call] of failure.latestByPlace(isUnanswered)) {
    const suspect = missingStub(call, node, failure, scales);
    // A crash is at one value, so the earlier calls need not be followed.
    if (suspect?.weight === Weight.certain && failure.symptom.kind === "crash") return [suspect];
    if (suspect) suspects.push(suspect);
  }
  return [...suspects, ...madeAtLoad(failure, scales), ...madeByEarlierTest(failure, scales)];
}

/** A call that a module made as it loaded is blamed only for an error at its very result. */
function madeAtLoad(failure: Failure, scales: Scales): Suspect[] {
  const files = new Set(failure.symptom.kind === "crash" ? failure.stack.map((node) => fileOf(node).path) : []);
  return failure.record.earlierCalls.flatMap((call) => {
    const node =
      files.size > 0 && isUnanswered(call) && files.has(pathOf(failure.placeOf(call)) ?? "") && failure.nodeOf(call);
    const suspect = node && !functionAround(node) ? missingStub(call, node, failure, scales) : undefined;
    return suspect?.weight === Weight.certain ? suspect : [];
  });
}

/** Code that an earlier test left running crashed, and the runner charged that to this one. Such a stack has no test in it. */
function madeByEarlierTest(failure: Failure, scales: Scales): Suspect[] {
  const { symptom, stack, testFile, record } = failure;
  if (symptom.kind !== "crash" || stack.some((node) => fileOf(node) === testFile)) return [];
  return record.previousCalls.slice(-SUSPECTS).flatMap((call) => {
    const node = failure.nodeOf(call);
    const isOwnToo = (): boolean =>
      failure.latestByPlace(({ value }) => value === undefined).some(([at]) => at === node);
    if (!node || weighResult(call, node, failure, scales) < Weight.certain || isOwnToo()) return [];
    const { name } = call.otherTest!;
    const lines = (): string[] => [
      "Stubito: a call with no stub returned undefined in an earlier test, whose code was still running and used it.",
      callLine(call, failure),
      ...(name ? [`That test is ${record.print(name)}.`] : []),
      "Give the spy an answer there, and make that test wait for the code that it starts.",
    ];
    return { weight: Weight.certain, member: call.member, lines };
  });
}

function isUnanswered({ answeredBy, member }: CallRecord): boolean {
  return (answeredBy === "nothing" || answeredBy === "deep") && member.role !== "setter";
}

function missingStub(last: CallRecord, node: Node, failure: Failure, scales: Scales): Suspect | undefined {
  const call = startOf(last);
  const isDeep = call.answeredBy === "deep";
  const next = memberOn(node);
  // A chain of calls on a deep mock is judged at its end.
  if (isDeep && next && callOf(next) && keyOf(next) !== "then") return undefined;
  const isObject = isDeep || node.type === "NewExpression";
  const byResult =
    isObject && !isDeep ? weighInstance(node, failure, scales) : weighResult(call, node, failure, scales);
  const byCallback = weighCallbacks(node, failure, scales);
  const mayFail = byResult < Weight.certain && !LOGS.has(keyName(call.member));
  const byError = mayFail ? weighAsMeantToFail(call, node, failure, scales) : Weight.none;
  const weight = Math.max(byResult, byCallback, byError);
  const unwanted = weight > Weight.none && !call.isTold ? unwantedLines(call, node, failure) : undefined;
  // Then a stub is not the fix, and the call is worth a word only as the cause of a crash.
  if (unwanted)
    return failure.symptom.kind === "crash" ? { weight, member: call.member, lines: () => unwanted } : undefined;
  const shouldFail = byError > Math.max(byResult, byCallback) || (byError === weight && weight === Weight.likely);
  const lines = (): string[] => {
    if (call.isTold) return [];
    const isAsync = unreadKey(failure.symptom) === "then" || isPromised(failure.nodeOf(call) ?? node);
    const given = isDeep ? "a deep mock, which is truthy" : isObject ? "an empty instance" : "undefined";
    const causeAndVerb = (): [string, Verb] => {
      if (shouldFail)
        return ["did not fail, and the test wants what follows a failure", isAsync ? "thenReject" : "thenThrow"];
      if (weight > byResult) return ["never ran the function that it was given", "thenAnswer"];
      if (isObject && !isDeep) return [`returned ${given}, and the code used it`, "thenAnswer"];
      if (!isDeep && !call.isIndirect && !usesOf(node, resultAt(node, call), failure)[0])
        return ["did nothing, and the tests like this one stub it", "thenAnswer"];
      return [`returned ${given}, and the code used it`, isAsync ? "thenResolve" : "thenReturn"];
    };
    const [cause, verb] = causeAndVerb();
    return (
      twinLines(call, failure) ?? [
        `Stubito: a call with no stub ${cause}.`,
        callLine(call, failure),
        ...section("Its stubs", call.member.stubs ?? [], failure.tools, 2),
        `Stub it${failure.record.earlierCalls.includes(call) ? ", before that module loads" : ""}: ${stubCode(call, verb, failure)}`,
      ]
    );
  };
  const rank = (): number =>
    shouldFail ? rankAsMeantToFail(call, node, failure, scales) : rankOf(scales.habits.of(call), false);
  return { weight, rank, member: call.member, lines };
}

/** The note for a call that the test did not mean the code to get to. */
function unwantedLines(call: CallRecord, node: Node, failure: Failure): string[] | undefined {
  const line = (): string => callLine(call, failure);
  if (isForbidden(call.member, failure))
    return ["Stubito: the code made a call that this test wants it not to make, and that call has no stub.", line()];
  const exit = exitBefore(node, failure);
  const headline = "Stubito: the code went past the line that gives what this test wants, to a call that has no stub.";
  return exit && [headline, line(), `That line is at ${failure.tools.placeText(placeOf(exit))}`];
}

function weighResult(call: CallRecord, node: Node, failure: Failure, scales: Scales): number {
  const { symptom, calls } = failure;
  // A library seldom wants a result from what it calls, and crashes if it does.
  if (call.isIndirect && symptom.kind !== "crash") return Weight.none;
  const isDeep = call.answeredBy === "deep";
  const all = usesOf(node, isDeep ? { truth: true } : resultAt(node, call), failure);
  const uses = LOGS.has(keyName(call.member)) ? all.filter(({ kind }) => kind === "opened") : all;
  const look = isDeep ? AS_A_MOCK : AS_UNDEFINED;
  const weight = scales.weigh(uses, look);
  if (weight > Weight.none && isFaint(uses, look, failure, scales) && !isBacked(scales.habits.of(call)))
    return Weight.none;
  if (weight > Weight.none) return call.isIndirect ? Weight.possible : weight;
  // The code must have crashed on it, and something caught that error.
  const isNeeded =
    !isDeep && uses.some(isCrashOn) && !uses.some(({ kind, tie }) => kind === "tested" && tie !== "derived");
  if (isNeeded && symptom.kind !== "crash") return Weight.possible;
  // The result went where it cannot be followed, and the next thing that happened was a crash on `undefined`.
  const isLost = uses.some(({ kind, tie }) => kind !== "opened" && kind !== "tested" && tie === "same");
  const isJustBefore = symptom.kind === "crash" && shows(symptom, AS_UNDEFINED) && call === calls.at(-1);
  const isFarOff = symptom.kind !== "crash" && !isSlightlyOff(symptom);
  return !isDeep &&
    ((isLost && isJustBefore && crashedOnResult(failure)) || (isFarOff && scales.habits.of(call).expected >= MOST))
    ? Weight.possible
    : Weight.none;
}

/**
 * Whether only something that was made from the value reaches the failure, and that does not show there, or goes nearly
 * everywhere. Suites leave many such calls unstubbed, and pass.
 */
function isFaint(uses: readonly Use[], look: RegExp, { symptom }: Failure, scales: Scales): boolean {
  const direct = uses.filter(({ tie, branch }) => tie === "same" && !branch);
  const branches = uses.filter(({ branch }) => branch);
  if (scales.weigh(direct, look) || scales.weigh(branches) >= Weight.likely) return false;
  return !shows(symptom, look) || uses.length > FEW_USES;
}

/** Whether the test's file gives a reason to think that this test needs a stub for the spy. */
function isBacked({ expected, mentioned }: Habit): boolean {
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
function weighInstance(node: Node, failure: Failure, scales: Scales): number {
  const uses = [...usesOf(node, { truth: true }, failure), ...usesOf(node, { truth: false, path: [ANY] }, failure)];
  const opened = uses.filter(({ kind, tie }) => kind === "opened" && tie === "same");
  const ifShown = (look: RegExp): number => (shows(failure.symptom, look) ? scales.weigh(uses, look) : Weight.none);
  const byProperty = Math.min(Weight.possible, ifShown(AS_UNDEFINED));
  return Math.max(scales.weigh(opened, AS_UNDEFINED), ifShown(AS_AN_EMPTY_INSTANCE), byProperty);
}

/** A mock with no stub does not call back, so the code in its callbacks is skipped. */
function weighCallbacks(call: Node, { symptom, definitions }: Failure, scales: Scales): number {
  const callbacks = isCall(call) ? call.arguments.flatMap((one) => definitions.of(one)).filter(isFunction) : [];
  if (!callbacks[0] || isSlightlyOff(symptom)) return Weight.none;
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
