// Pure finders over calls. Nothing here marks a call or words a message.

import { timelineOf } from "../calls/log.ts";
import { instancesOf } from "../calls/member.ts";
import { Set } from "../intrinsics.ts";
import { createAttempt } from "../matching/attempt.ts";
import { listCount, matchesSoFar } from "../matching/match-call.ts";
import type { Matches } from "../model/checks.ts";
import type { Call, Member } from "../model/records.ts";
import type { Subject, Target } from "../model/targets.ts";
import type { Args } from "../model/values.ts";
import { state } from "../runtime/state.ts";
import { logOf } from "./dispatcher.ts";
import { isInteraction, subjectsOf } from "./targets.ts";

/** The subjects that a pattern stands for, or else the subject itself, each with its heirs. */
export function concreteSubjects(subject: Subject): Subject[] {
  const withHeirs = (member: Member): Member[] => [member, ...(member.heirs?.flatMap(withHeirs) ?? [])];
  return instancesOf(subject.member)
    .flatMap(withHeirs)
    .map((member) => ({ ...subject, member }));
}

/** Every call of a subject, in order, interaction or not. */
export function timeline({ member }: Subject): Call[] {
  state.audit.current?.noteCheck(member);
  const calls = timelineOf(member, logOf(member));
  return member.heirs ? calls.filter((call) => !call.isDuplicate?.()) : calls;
}

/** The interactions with these subjects, in the order they were made. */
export function interactionsOf(subjects: readonly Subject[]): Call[] {
  const [only] = subjects;
  if (only && !subjects[1] && !only.member.deep?.isPattern && !only.member.heirs)
    return timeline(only).filter((call) => isInteraction(call, only));
  const lists = subjects
    .flatMap(concreteSubjects)
    .map((one) => timeline(one).filter((call) => isInteraction(call, one)));
  return lists.length === 1 ? lists[0]! : [...new Set(lists.flat())].sort((a, b) => a.order - b.order);
}

/** The interactions with a target and all its members. */
export function interactionsWith(target: Target): Call[] {
  return interactionsOf(subjectsOf(target));
}

/** Adds the call to `matches` if it matches every wanted list. */
export function tryCall(call: Call, wanted: readonly Args[], matches: Matches): boolean {
  if (listCount(call) !== wanted.length) return false;
  const attempt = createAttempt(call);
  if (!matchesSoFar(call, wanted, attempt)) {
    if (attempt.isUndecided) (matches.undecided ??= []).push(call);
    return false;
  }
  matches.calls.push(call);
  if (attempt.captures.length > 0) matches.attempts.push(attempt);
  return true;
}

/** The calls that match. */
export function findMatches(calls: readonly Call[], wanted: readonly Args[]): Matches {
  const matches: Matches = { calls: [], attempts: [] };
  for (const call of calls) tryCall(call, wanted, matches);
  return matches;
}
