// What works on whole mocks, rather than on one wanted call.

import { Set } from "../intrinsics.ts";
import type { Call, Member } from "../model/records.ts";
import type { Subject, Target } from "../model/targets.ts";
import { misuse } from "../printing/errors.ts";
import { host } from "../runtime/state.ts";
import { requireTarget } from "../spies/call-builder.ts";
import { interactionsOf } from "../spies/finders.ts";
import { subjectsOf } from "../spies/targets.ts";
import { fail } from "./failing.ts";
import { findLostCalls, rejectStrayMatchers } from "./judge.ts";
import { requireSpiedMethods, requireWatched } from "./watching.ts";

/** The targets among a function's arguments. One that is no mock is rejected before any is touched. */
export function requireTargets(values: readonly unknown[], name: string): Target[] {
  if (values.length === 0)
    throw misuse(`${name}() was given no mock, so it would do nothing.`, `For example: ${name}(users, mailer)`);
  const targets = values.map((value) => requireTarget(value, `${name}()`));
  for (const { self } of targets) self?.member.deep?.markUsed();
  return targets;
}

/** The members of these targets, unless their records are known to be incomplete. */
export function trustworthySubjects(targets: readonly Target[]): Subject[] {
  const subjects = targets.flatMap((target) => requireSpiedMethods(target, subjectsOf(target)));
  rejectStrayMatchers(subjects);
  requireWatched(subjects);
  const lost = findLostCalls(subjects);
  if (lost) fail(lost);
  return subjects;
}

/** The interactions that no verification has matched and `ignoreStubs` has not marked. */
export function unverifiedCalls(targets: readonly Target[]): Call[] {
  return interactionsOf(trustworthySubjects(targets)).filter((call) => !call.verified && !call.ignored);
}

/**
 * Fails if any of the mocks has a call that no verification matched. Property access does not count.
 *
 * @example
 * verify(users).save(ann);
 * verifyNoMoreInteractions(users, mailer);
 */
export function verifyNoMoreInteractions(...mocks: object[]): void {
  const targets = requireTargets(mocks, "verifyNoMoreInteractions");
  const calls = unverifiedCalls(targets);
  host().countAssertion();
  if (calls.length > 0) fail({ kind: "unverified", targets, calls });
}

/**
 * Fails if any of the mocks has had a call, verified or not.
 *
 * @example
 * verifyNoInteractions(mailer);
 */
export function verifyNoInteractions(...mocks: object[]): void {
  const targets = requireTargets(mocks, "verifyNoInteractions");
  const calls = interactionsOf(trustworthySubjects(targets));
  host().countAssertion();
  if (calls.length > 0) fail({ kind: "interactions", targets, calls });
}

/**
 * Marks the calls that a stub has answered so far, so that `verifyNoMoreInteractions` and `inOrder` pass over them.
 * It returns its arguments.
 *
 * @example
 * verifyNoMoreInteractions(...ignoreStubs(users, cache));
 */
export function ignoreStubs<Mocks extends [object, ...object[]]>(...mocks: Mocks): Mocks {
  const subjects = requireTargets(mocks, "ignoreStubs").flatMap((target) => subjectsOf(target));
  const calls = interactionsOf(subjects);
  const holders = new Set<Member>();
  for (const call of calls) {
    if (!call.stub) continue;
    call.ignored = true;
    for (let member = call.member; member.deep?.parent; member = member.deep.parent) holders.add(member);
  }
  // On a deep mock, the calls on the way to a stubbed one are part of that stub.
  if (holders.size > 0) for (const call of calls) call.ignored ||= call.ledTo !== undefined && holders.has(call.ledTo);
  return mocks;
}
