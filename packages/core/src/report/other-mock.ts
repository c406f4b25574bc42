// The code under test may hold another mock than the test does.

import { callSection, nameOf } from "../calls/text.ts";
import type { Call, Member } from "../model/records.ts";
import type { Args } from "../model/values.ts";
import { findMatches } from "../spies/finders.ts";

/** The calls that would have matched, had they been made on `member` and not on its like in another mock. */
export function callsElsewhere(member: Member, wanted: readonly Args[], calls: readonly Call[]): Call[] {
  const isAlike = (other: Member): boolean =>
    other !== member &&
    other.key === member.key &&
    other.role === member.role &&
    // Any two plain functions are alike, so only a name or an argument can tie them.
    (member.key !== undefined || wanted[0]!.length > 0 || nameOf(other) === nameOf(member));
  return findMatches(
    calls.filter((call) => !call.verified && isAlike(call.member)),
    wanted,
  ).calls;
}

/** A runner's spy has no key of its own, but its name ends in one. */
export function keyOf(member: Member): unknown {
  return member.key ?? nameOf(member).replace(/.*\./, "");
}

/** Whether two members are at the same place in two mocks. */
export function isTwin(one: Member, other: Member): boolean {
  const pathOf = (member: Member): string => nameOf(member).replace(/^[^.[(]*/, "");
  return one !== other && one.key !== undefined && one.role === other.role && pathOf(one) === pathOf(other);
}

/** Says that `what` went to another mock than `member`'s. */
export function otherMockLines(member: Member | undefined, calls: readonly Call[], what: string): string[] {
  const other = calls[0]!.member;
  const isNamesake = member && nameOf(member) === nameOf(other);
  return [
    ...callSection(`${what} went to another mock${isNamesake ? " of the same name" : ""}`, calls.slice(0, 2)),
    isNamesake
      ? "The code under test may have been built before this mock was made. Build it from the mock that the test holds."
      : "Give the code under test the mock that the test holds.",
  ];
}
