// The test gave an answer to one mock, and the code under test called another.

import type { CallRecord, MemberRecord } from "../../model/diagnosis.ts";
import type { Failure } from "../failure.ts";
import { SUSPECTS } from "../limits.ts";
import { contains } from "../syntax/tree.ts";
import { elsewhereLines, rootName } from "../wording.ts";

/** The members that have an answer and were never called. */
function waitingIn({ record, calls }: Failure): MemberRecord[] {
  const called = new Set(calls.map(({ member }) => member));
  return record.members.filter((member) => member.stubs && !called.has(member)).slice(0, SUSPECTS);
}

/** Whether two members are at the same place in two mocks. */
function isTwin(one: MemberRecord, other: MemberRecord): boolean {
  const pathOf = (member: MemberRecord): string => member.name.slice(rootName(member).length);
  return one !== other && one.key !== undefined && one.key === other.key && pathOf(one) === pathOf(other);
}

function linesFor(twin: MemberRecord, call: CallRecord, { tools }: Failure): string[] {
  return elsewhereLines(`${twin.name} has an answer, but the call`, twin, [call], tools);
}

/** For a call with no stub, the same member of another mock that has one. */
export function twinLines(call: CallRecord, failure: Failure): string[] | undefined {
  const twin = waitingIn(failure).find((member) => !member.isRunners && isTwin(member, call.member));
  return twin && linesFor(twin, call, failure);
}

/** The call that an answer of the test was waiting for got another answer, from a mock of the same name. */
export function namesakeNote(failure: Failure): string[] | undefined {
  const { calls, test, testFile, tools } = failure;
  for (const member of waitingIn(failure)) {
    const { key, name, origin } = member;
    if (!testFile?.names.get(key!)?.some((id) => contains(test, id)) || name.startsWith("mock.")) continue;
    const call = calls.find((one) => isTwin(one.member, member) && one.member.name === name);
    const other = call?.member.origin;
    // Mocks that one line makes, in a helper or a loop, share a name and are meant to differ.
    if (origin && other && tools.placeText(origin) !== tools.placeText(other)) return linesFor(member, call, failure);
  }
  return undefined;
}
