import { giveDeepResults } from "../deep/deep-mock.ts";
import { unstubbedAnswer } from "../mocks/unstubbed.ts";
import type { Member } from "../model/records.ts";

/** Makes a member answer as its `unstubbed` option says. */
export function applyUnstubbed(member: Member): Member {
  const { unstubbed } = member.options;
  member.fallbacks.answer = unstubbedAnswer(unstubbed);
  if (unstubbed === "deep") giveDeepResults(member);
  return member;
}
