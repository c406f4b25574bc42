// A call with no stub gave the code `undefined` or an empty deep mock, and that led to the failure.

import type { Node } from "@babel/types";
import type { CallRecord } from "../../model/diagnosis.ts";
import { stubCode, type Verb } from "../advice.ts";
import { type Failure, keyName, pathOf } from "../failure.ts";
import { isLog } from "../flow/branches.ts";
import { exitBefore } from "../flow/exits.ts";
import { isPromised } from "../flow/promises.ts";
import { usesOf } from "../flow/uses.ts";
import { isBacked, weighCallbacks, weighEffect, weighInstance, weighResult } from "../flow/unanswered.ts";
import { type Scales, type Suspect, Weight } from "../flow/weigh.ts";
import { rankOf } from "../habits.ts";
import { SUSPECTS } from "../limits.ts";
import { isForbidden } from "../spies.ts";
import { unreadKey } from "../symptom.ts";
import { callOf, fileOf, functionAround, keyOf, memberOn, placeOf } from "../syntax/tree.ts";
import { callLine, section } from "../wording.ts";
import { rankAsMeantToFail, weighAsMeantToFail } from "./meant-to-fail.ts";
import { twinLines } from "./other-mock.ts";

/** The unanswered calls, one for each place, the latest first. */
export function missingStubs(failure: Failure, scales: Scales): Suspect[] {
  const suspects: Suspect[] = [];
  for (const [node, call] of failure.latestByPlace(isUnanswered)) {
    const suspect = missingStub(call, node, failure, scales);
    // A crash is at one value, so the earlier calls need not be weighed.
    if (suspect?.weight === Weight.certain && failure.symptom.kind === "crash")
      return [...ledTo(call, failure, scales), suspect];
    if (suspect) suspects.push(suspect);
  }
  return [...suspects, ...madeAtLoad(failure, scales), ...madeByEarlierTest(failure, scales)];
}

/** An earlier call that lacks the stub which the tests like this one have, and may have sent the code to the call that crashed. */
function ledTo(last: CallRecord, failure: Failure, scales: Scales): Suspect[] {
  const before = new Set(failure.calls.slice(0, failure.calls.indexOf(last)));
  const leads = ([node, call]: [Node, CallRecord]): boolean =>
    call.answeredBy === "nothing" &&
    call.member !== last.member &&
    isBacked(scales.habits.of(call)) &&
    usesOf(node, { truth: false }, failure).some(({ branch }) => branch);
  const [node, call] = failure.latestByPlace((one) => before.has(one)).find(leads) ?? [];
  if (!node || !call) return [];
  const lines = (): string[] => [
    "Stubito: a call with no stub returned undefined, and that decided which way the code went.",
    callLine(call, failure),
    `Stub it: ${stubCode(call, isPromised(node) ? "thenResolve" : "thenReturn", failure)}`,
  ];
  return [{ weight: Weight.certain, member: call.member, lines }];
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
  const mayFail = byResult < Weight.certain && !isLog(keyName(call.member));
  const byError = mayFail ? weighAsMeantToFail(call, node, failure, scales) : Weight.none;
  const strongest = Math.max(byResult, byCallback, byError);
  const weight = strongest || weighEffect(call, node, failure, scales);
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
      if (!strongest) return ["did nothing, and the tests like this one stub it", "thenAnswer"];
      if (weight > byResult) return ["never ran the function that it was given", "thenAnswer"];
      if (isObject && !isDeep) return [`returned ${given}, and the code used it`, "thenAnswer"];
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

/** In `db.all().map(toName)`, it is `db.all()` that lacks a stub. */
function startOf(call: CallRecord): CallRecord {
  const { from, key, name } = call.member;
  const isOnResult = from && name === `${from.text}.${key}`;
  const isListMethod = key! in Array.prototype && !call.text.startsWith("({", name.length);
  return isOnResult && isListMethod ? startOf(from) : call;
}
