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

function rootOf(member: Member): Member {
  return member.deep?.parent ? rootOf(member.deep.parent) : member;
}

/** Says that `what` went elsewhere than to `member`. */
export function otherMockLines(member: Member, calls: readonly Call[], what: string): string[] {
  const other = calls[0]!.member;
  const [where, advice] =
    nameOf(member) === nameOf(other)
      ? [
          "mock of the same name",
          "The code under test may have been built before this mock was made. Build it from the mock that the test holds.",
        ]
      : rootOf(member) === rootOf(other)
        ? [`member of ${nameOf(rootOf(other))}`, "Either the test or the code names the wrong member."]
        : ["mock", "Give the code under test the mock that the test holds."];
  return [...callSection(`${what} went to another ${where}`, calls.slice(0, 2)), advice];
}
