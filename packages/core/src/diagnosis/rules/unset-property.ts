// A property that was given no value reads as a mock function. No line is recorded for a read, which would cost every
// test, so the read is looked for in the source.

import type { Node } from "@babel/types";
import type { MemberRecord } from "../../model/diagnosis.ts";
import { spell } from "../advice.ts";
import type { Failure } from "../failure.ts";
import { propertyReads } from "../flow/callers.ts";
import { isFaint } from "../flow/unanswered.ts";
import { usesOf } from "../flow/uses.ts";
import { type Scales, type Suspect, Weight } from "../flow/weigh.ts";
import { SUSPECTS } from "../limits.ts";
import { keyGivenTo } from "../spies.ts";
import { AS_A_MOCK } from "../symptom.ts";
import { expressionOf } from "../syntax/parse.ts";
import { isTarget } from "../syntax/scope.ts";
import {
  calleeName,
  callOf,
  callTaking,
  contains,
  fileOf,
  isMember,
  keyOf,
  lastName,
  memberOn,
  parentOf,
  placeOf,
} from "../syntax/tree.ts";
import { checkAround } from "../test-source.ts";

const AS_A_MOCK_OR_ITS_PART = new RegExp(`${AS_A_MOCK.source}|undefined`);

/** The members that were read, and never called or given an answer. */
export function unsetProperties(failure: Failure, scales: Scales): Suspect[] {
  const { record, calls } = failure;
  const called = new Set(calls.map(({ member }) => member));
  // All of an unstubbed call's result is missing, so that call is the one to stub.
  const isInResult = ({ from }: MemberRecord): boolean =>
    !!from && (from.answeredBy === "deep" || isInResult(from.member));
  const idle = record.emptyMembers.filter((member) => member.key && !called.has(member) && !isInResult(member));
  const isShared = (member: MemberRecord): boolean => record.sharedMembers.includes(member);
  return idle.slice(-SUSPECTS).flatMap((member) => {
    if (isShared(member) && idle.some((other) => other.key === member.key && !isShared(other))) return [];
    const suspect = isResult(member.key!, failure) ? undefined : unsetProperty(member, failure, scales);
    // A mock that outlives a test may have invented the member for an earlier one.
    return suspect && (!isShared(member) || suspect.weight === Weight.certain) ? suspect : [];
  });
}

function unsetProperty(member: MemberRecord, failure: Failure, scales: Scales): Suspect {
  const { key, name, isDeep } = member;
  const holder = name.slice(0, -key!.length).toLowerCase();
  // The test's file may put a mock's method in the place of a real one.
  const isInstalled = (read: Node): boolean => fileOf(read) === failure.testFile && keyGivenTo(read) === key;
  const all = propertyReads(key!, failure).filter((read) => isData(read) && !isInstalled(read));
  const named = all.filter((read) => isMember(read) && holder.includes(lastName(read.object)?.toLowerCase() ?? "\0"));
  const reads = (named[0] ? named : all).slice(0, SUSPECTS).map((read) => {
    const uses = usesOf(read, { truth: true }, failure);
    const isOpened = !isDeep && uses.some(({ kind }) => kind === "opened");
    const look = isOpened ? AS_A_MOCK_OR_ITS_PART : AS_A_MOCK;
    const weight = scales.weigh(uses, look);
    return { read, weight: weight && isFaint(uses, look, failure, scales) ? Weight.none : weight };
  });
  const weight = Math.max(Weight.none, ...reads.map((one) => one.weight));
  const lines = (): string[] => {
    const places = reads
      .filter((one) => one.weight === weight)
      .map(({ read }) => failure.tools.placeText(placeOf(read)));
    const spelled = spell(member, failure);
    const given = `mock({ ${expressionOf(key!)?.type === "Identifier" ? key : JSON.stringify(key)}: … })`;
    const fixes = [spelled && `when(${spelled}).thenReturn(…)`, !isDeep && given].filter(Boolean);
    return [
      "Stubito: a property with no value was read, so it was a mock function, which is truthy.",
      `  ${name}  at ${places.slice(0, 2).join(" or ")}${places.length > 2 ? " or elsewhere" : ""}`,
      `Give it one: ${fixes.join(", or ") || "use thenReturn(…) on the property"}`,
      ...(!isDeep && failure.symptom.got.includes("is not a function")
        ? ["If it is an object with methods to mock, make the mock with mockDeep()."]
        : []),
    ];
  };
  return { weight, member, lines };
}

/** Whether a read takes the property for a value, rather than for a method or a spy. */
function isData(read: Node): boolean {
  if (!isMember(read)) return true;
  const [parent, next] = [parentOf(read), memberOn(read)];
  if (callOf(read) || (parent.type === "UnaryExpression" && parent.operator === "typeof")) return false;
  if (next && /^(?:mock|(?:bind|call|apply)$)/.test(keyOf(next) ?? "")) return false;
  const taker = calleeName(callTaking(read));
  return (
    !["when", "verify", "spy", "mocked"].includes(taker!) && !(taker && checkAround(read)?.matcher.includes("Called"))
  );
}

/** What the code assigns and the test then checks is a result, and not for the test to give. */
function isResult(key: string, failure: Failure): boolean {
  const mentions = failure.named(key);
  const isAssigned = (id: Node): boolean => {
    const target = parentOf(id);
    return (
      fileOf(id) !== failure.testFile && isMember(target) && target.object.type !== "ThisExpression" && isTarget(target)
    );
  };
  return mentions.some((id) => contains(failure.check?.node, id)) && mentions.some(isAssigned);
}
