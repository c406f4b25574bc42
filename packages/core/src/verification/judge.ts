import { commitCaptures } from "../matching/attempt.ts";
import { listsOf } from "../matching/match-call.ts";
import type { Check, Failure, Matches } from "../model/checks.ts";
import type { Call } from "../model/records.ts";
import type { Subject } from "../model/targets.ts";
import { settle } from "../runtime/scopes.ts";
import { logOf } from "../spies/dispatcher.ts";
import { findMatches, interactionsOf, interactionsWith } from "../spies/finders.ts";
import { captureThis } from "../spies/wanted-this.ts";

/** Why a verification fails for now. */
export interface Verdict {
  /** Gathering the details costs time, so it waits until the verification has failed for good. */
  failure(): Failure;
  /** No later call can make it pass. */
  isFinal: boolean;
}

/** Judges a verification. If it passes, it marks its calls, feeds its captors and gives `undefined`. */
export type Judge = (check: Check) => Verdict | undefined;

/** Judges by the number of matching calls, in any order. */
export const judgeCount: Judge = (check) => {
  const { subject, target, wanted, mode } = check;
  const calls = interactionsOf([subject]);
  const matches = findMatches(calls, wanted);
  const count = matches.calls.length;
  if (count < mode.min || count > mode.max) {
    return { failure: () => ({ kind: "count", check, matched: matches.calls, calls }), isFinal: count > mode.max };
  }
  const { undecided } = matches;
  if (undecided && count + undecided.length > mode.max) return undecidedVerdict(check, undecided);
  const others = mode.kind === "only" ? interactionsWith(target).filter((call) => call !== matches.calls[0]) : [];
  if (others.length > 0) return { failure: () => ({ kind: "notOnly", check, calls: others }), isFinal: true };
  markVerified(check, matches);
  return undefined;
};

/** For a check that would pass only if these calls differ from the wanted one, which nobody can tell. */
export function undecidedVerdict(check: Check, calls: Call[]): Verdict {
  return { failure: () => ({ kind: "undecided", check, calls }), isFinal: true };
}

/** Throws if a call with a matcher reached one of these members: it was not counted, so no count can be trusted. */
export function rejectStrayMatchers(subjects: readonly Subject[]): void {
  for (const { member } of subjects) {
    const { stray } = logOf(member);
    if (!stray || stray.settled) continue;
    settle(stray);
    throw stray.error();
  }
}

/** The failure to give if a concurrent test's start may have erased some of these members' calls. */
export function findLostCalls(subjects: readonly Subject[]): Failure | undefined {
  const suspect = subjects.find(({ member }) => logOf(member).mayHaveLostCalls);
  return suspect && { kind: "lostCalls", member: suspect.member };
}

/** The only effects that a verification has, and only one that passed. */
export function markVerified({ subject }: Pick<Check, "subject">, { calls, attempts }: Matches): void {
  const { member } = subject;
  for (const call of calls) {
    if (call.parent) for (const list of listsOf(call)) list.verified = true;
    else call.verified = true;
    if (call.member !== member) member.deep?.capture(call.member);
    captureThis(call, subject);
  }
  for (const attempt of attempts) commitCaptures(attempt);
}
