// Puts the stubs between a native spy and its implementation. To "arm" a spy is to make the dispatcher its
// implementation. The dispatcher calls the user's own if no stub matches.

import { createActiveCall, onRollback, runFor } from "../calls/active-call.ts";
import { TAKE_OVER } from "../calls/interceptor.ts";
import { createCall, existingLog, startLog } from "../calls/log.ts";
import { hasProxy, isAdopted } from "../calls/member.ts";
import { perform, respond } from "../calls/path.ts";
import { dropStubs } from "../calls/stub-table.ts";
import { eraseRecord, reportsOnceFirst } from "../compat/runner-spies.ts";
import { hideNextCall } from "../compat/storybook.ts";
import type { AnyFunction } from "../host.ts";
import { getPrototypeOf, noop, objectPrototype } from "../intrinsics.ts";
import type { ActiveCall, CallLog, Member, OnceAnswer, QueuedOnce } from "../model/records.ts";
import { currentTest } from "../runtime/scopes.ts";
import { bypassingSpies, host, state } from "../runtime/state.ts";

/** The member's log. Jest's `resetAllMocks` calls no method of the spy, so it is noticed here: the calls and the dispatcher are gone. */
export function logOf(member: Member): CallLog {
  return existingLog(member.native) ?? bypassingSpies(true, () => newLog(member));
}

function newLog(member: Member): CallLog {
  if (member.interceptor.armed && member.interceptor.raw.getMockImplementation() === undefined) noteReset(member);
  const log = startLog(member.native);
  const root = rootOf(member).owner;
  if (root?.isInBag) state.usedInBags.add(root);
  // The engine does not see such a spy's calls, so it cannot protect them from the clear that starts a concurrent test.
  if (!hasProxy(member) && !member.interceptor.armed)
    log.mayHaveLostCalls = host().concurrency?.mayHaveLostCalls() === true;
  return log;
}

function rootOf(member: Member): Member {
  return member.deep?.parent ? rootOf(member.deep.parent) : member;
}

/**
 * Drops the stubs after a native reset. The spy is armed again only later: Vitest 5 resets each spy that has changed,
 * so arming it here would make its loop endless.
 */
export function noteReset(member: Member): void {
  dropStubs(member);
  if (!hasProxy(member)) state.adoptedWasReset = true;
  member.interceptor.armed = false;
  member.interceptor.implementation = undefined;
  member.interceptor.once = [];
}

/** Installs the dispatcher, if it is not there already. */
export function arm(member: Member): void {
  if (member.interceptor.armed) return;
  member.interceptor.armed = true;
  const current = member.interceptor.raw.getMockImplementation();
  if (current === undefined || !hasQueuedOnce(member)) install(member, current);
}

/** On Vitest, a queued once-implementation hides the lasting one. Then arming waits at the end of that queue. */
function hasQueuedOnce(member: Member): boolean {
  const { native } = member;
  const { raw } = member.interceptor;
  if (!reportsOnceFirst(native) || (hasProxy(member) && member.interceptor.once.length === 0)) return false;
  const entry = pushOnce(member, { implementation: TAKE_OVER });
  if (raw.getMockImplementation() !== entry.slot) return true;
  // Our entry is first, so the queue was empty. Only a call can remove the entry, and that call is erased.
  entry.answer = { implementation: noop };
  hideNextCall(native);
  native();
  eraseRecord(native, native.mock.calls.length - 1);
  return false;
}

/** Puts the dispatcher in front of a native implementation. */
export function install(member: Member, implementation: AnyFunction | undefined): void {
  const dispatcher = (member.interceptor.dispatcher ??= function (this: unknown, ...args: unknown[]) {
    const { loopAnswer } = state.progress;
    return loopAnswer ? loopAnswer.give() : receive(member, this, args, new.target, undefined);
  });
  member.interceptor.implementation = implementation;
  // Vitest 5 makes a spy's instances inherit from its implementation's prototype.
  dispatcher.prototype =
    implementation?.prototype ?? (isAdopted(member) ? getPrototypeOf(member.native.prototype) : objectPrototype);
  member.interceptor.raw.mockImplementation(dispatcher);
}

/** Queues a once-implementation inside a wrapper, so that it can be queued again if the call inside `when` uses it. */
export function queueOnce(member: Member, implementation: AnyFunction): void {
  const given = { implementation, giver: currentTest()?.context };
  const last = member.interceptor.once.at(-1);
  if (last?.answer.implementation !== TAKE_OVER) return void pushOnce(member, given);
  pushOnce(member, last.answer);
  last.answer = given;
}

function pushOnce(member: Member, given: OnceAnswer): QueuedOnce {
  const entry: QueuedOnce = {
    answer: given,
    slot: function (this: unknown, ...args: unknown[]) {
      // Entries before this one were dropped by the runner.
      member.interceptor.once.splice(0, member.interceptor.once.indexOf(entry) + 1);
      const { implementation } = entry.answer;
      if (implementation === noop) return undefined;
      if (implementation !== TAKE_OVER) return receive(member, this, args, new.target, entry.answer);
      install(member, member.interceptor.raw.getMockImplementation());
      return receive(member, this, args, new.target, undefined);
    },
  };
  entry.slot.prototype = given.implementation.prototype;
  member.interceptor.once.push(entry);
  member.interceptor.raw.mockImplementationOnce(entry.slot);
  return entry;
}

/** Puts an answer first in the queue. The native queue only grows at its end, so each entry moves back one slot. */
function unshiftOnce(member: Member, first: OnceAnswer): void {
  let carried = first;
  for (const entry of member.interceptor.once) [entry.answer, carried] = [carried, entry.answer];
  pushOnce(member, carried);
}

/** Whether the dispatcher is the lasting implementation: not while `withImplementation` has put it aside. */
export function isInstalled(member: Member): boolean {
  if (!member.interceptor.armed || member.interceptor.once.at(-1)?.answer.implementation === TAKE_OVER) return false;
  const current = member.interceptor.raw.getMockImplementation();
  return current === member.interceptor.dispatcher || member.interceptor.once.some(({ slot }) => slot === current);
}

/** A call arrives from the native spy, which has recorded it. Our own spies' proxy has already made it the active call. */
function receive(
  member: Member,
  receiver: unknown,
  args: unknown[],
  newTarget: unknown,
  once: OnceAnswer | undefined,
): unknown {
  const { active } = state.progress;
  if (active?.isInTransit && active.call.member === member) {
    active.isInTransit = false;
    return answer(active, receiver, newTarget, once);
  }
  const log = logOf(member);
  const index = log.calls.length - 1;
  const site = active?.call.member.prototypeSpy === member ? active.call.site : undefined;
  const call = createCall(member, args, receiver, undefined, site);
  const activeCall = createActiveCall(call, log, index, member.native, member.holder);
  activeCall.newTarget = newTarget as AnyFunction | undefined;
  if (activeCall.isRecording && once) unshiftOnce(member, once);
  return perform(activeCall, index, () => answer(activeCall, receiver, newTarget, once));
}

function answer(activeCall: ActiveCall, receiver: unknown, newTarget: unknown, once: OnceAnswer | undefined): unknown {
  activeCall.call.receiver = receiver;
  activeCall.constructedAs = newTarget as AnyFunction | undefined;
  if (!once) return respond(activeCall);
  activeCall.call.tookOnce = once;
  onRollback(activeCall, () => unshiftOnce(activeCall.call.member, once));
  return runFor(activeCall, once.implementation, activeCall.call.args, activeCall.constructedAs);
}
