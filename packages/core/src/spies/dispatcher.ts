// Puts the stubs between a native spy and its implementation. The spy's implementation becomes the dispatcher, and
// the user's becomes the fallback behind it.

import { flow } from "../calls/last-call.ts";
import { type CallLog, createCall, existingLog, startLog } from "../calls/log.ts";
import { isAdopted, type Member, registry } from "../calls/member.ts";
import { perform, respond } from "../calls/path.ts";
import { eraseRecord, reportsOnceFirst } from "../calls/runner-quirks.ts";
import { dropStubs } from "../calls/stub-table.ts";
import { createTrace, onRollback, runFor, type Trace } from "../calls/trace.ts";
import { type QueuedOnce, TAKE_OVER } from "../calls/wiring.ts";
import type { AnyFunction } from "../host.ts";
import { getPrototypeOf, noop, objectPrototype, Set } from "../intrinsics.ts";
import { host, sharedPart } from "../state/shared.ts";

/** The runner's own spies that are being watched, and whether one has reset itself since the last test started. */
export let adopted: { members: Set<WeakRef<Member>>; wasReset: boolean } = sharedPart(
  "adopted",
  () => ({ members: new Set<WeakRef<Member>>(), wasReset: false }),
  (part) => (adopted = part),
);

/** The member's log. Jest's `resetAllMocks` tells no spy, so a reset is noticed here, as a clear that disarmed it. */
export function logOf(member: Member): CallLog {
  const existing = existingLog(member.native);
  if (existing) return existing;
  if (member.wiring.armed && member.wiring.raw.getMockImplementation() === undefined) noteReset(member);
  const log = startLog(member.native);
  const root = rootOf(member).owner;
  if (root?.isInBag) registry.usedInBags.add(root);
  // The engine sees no call of such a spy, so it cannot keep them from a concurrent test's start.
  if (isAdopted(member) && !member.wiring.armed) log.mayHaveLostCalls = host().concurrency?.mayHaveLostCalls() === true;
  return log;
}

function rootOf(member: Member): Member {
  return member.route ? rootOf(member.route.parent) : member;
}

/** Drops what a native reset has made meaningless. Arming again waits, since Vitest 5 would reset the spy for ever. */
export function noteReset(member: Member): void {
  dropStubs(member);
  if (isAdopted(member)) adopted.wasReset = true;
  member.wiring.armed = false;
  member.wiring.fallback = undefined;
  member.wiring.once = [];
}

/** Installs the dispatcher, if it is not there already. */
export function arm(member: Member): void {
  if (member.wiring.armed) return;
  member.wiring.armed = true;
  const current = member.wiring.raw.getMockImplementation();
  if (current === undefined || !hasQueuedOnce(member)) install(member, current);
}

/** On Vitest, a queued once-implementation hides the lasting one. Then arming waits at the end of that queue. */
function hasQueuedOnce(member: Member): boolean {
  const { native } = member;
  const { raw } = member.wiring;
  if (!reportsOnceFirst(native) || (!isAdopted(member) && member.wiring.once.length === 0)) return false;
  const entry = pushOnce(member, TAKE_OVER);
  if (raw.getMockImplementation() !== entry.slot) return true;
  // Ours is first, so the queue was empty. Only a call takes it off again.
  entry.implementation = noop;
  native();
  eraseRecord(native, native.mock.calls.length - 1);
  return false;
}

/** Puts the dispatcher in front of a native implementation. */
export function install(member: Member, fallback: AnyFunction | undefined): void {
  const dispatcher = (member.wiring.dispatcher ??= function (this: unknown, ...args: unknown[]) {
    const { ready } = member.wiring;
    return ready ? ready.give() : receive(member, this, args, new.target, undefined);
  });
  member.wiring.fallback = fallback;
  // Vitest 5 makes a spy's instances inherit from its implementation's prototype.
  dispatcher.prototype =
    fallback?.prototype ?? (isAdopted(member) ? getPrototypeOf(member.native.prototype) : objectPrototype);
  member.wiring.raw.mockImplementation(dispatcher);
}

/** Queues a once-implementation behind a slot of ours, so that the call inside `when` can give it back. */
export function queueOnce(member: Member, implementation: AnyFunction): void {
  const last = member.wiring.once.at(-1);
  if (last?.implementation !== TAKE_OVER) return void pushOnce(member, implementation);
  last.implementation = implementation;
  pushOnce(member, TAKE_OVER);
}

function pushOnce(member: Member, implementation: AnyFunction): QueuedOnce {
  const entry: QueuedOnce = {
    implementation,
    slot: function (this: unknown, ...args: unknown[]) {
      // Entries before this one were dropped by the runner.
      member.wiring.once.splice(0, member.wiring.once.indexOf(entry) + 1);
      if (entry.implementation === noop) return undefined;
      if (entry.implementation !== TAKE_OVER) return receive(member, this, args, new.target, entry.implementation);
      install(member, member.wiring.raw.getMockImplementation());
      return receive(member, this, args, new.target, undefined);
    },
  };
  entry.slot.prototype = implementation.prototype;
  member.wiring.once.push(entry);
  member.wiring.raw.mockImplementationOnce(entry.slot);
  return entry;
}

/** The native queue only grows at its end, so every waiting implementation moves back one slot. */
function unshiftOnce(member: Member, implementation: AnyFunction): void {
  let carried = implementation;
  for (const entry of member.wiring.once) [entry.implementation, carried] = [carried, entry.implementation];
  pushOnce(member, carried);
}

/** Whether the dispatcher is the lasting implementation: not while `withImplementation` has put it aside. */
export function isInstalled(member: Member): boolean {
  if (!member.wiring.armed || member.wiring.once.at(-1)?.implementation === TAKE_OVER) return false;
  const current = member.wiring.raw.getMockImplementation();
  return current === member.wiring.dispatcher || member.wiring.once.some(({ slot }) => slot === current);
}

/** A call arrives from the native spy, which has recorded it. Our own spies' proxy has already begun its trace. */
function receive(
  member: Member,
  receiver: unknown,
  args: unknown[],
  newTarget: unknown,
  once: AnyFunction | undefined,
): unknown {
  const { active } = flow;
  if (active?.isInTransit && active.call.member === member) {
    active.isInTransit = false;
    return answer(active, receiver, newTarget, once);
  }
  const log = logOf(member);
  const index = log.calls.length - 1;
  const trace = createTrace(createCall(member, args, receiver), log, index, member.native, member.holder);
  trace.newTarget = newTarget as AnyFunction | undefined;
  if (trace.isRecording && once) unshiftOnce(member, once);
  return perform(trace, index, () => answer(trace, receiver, newTarget, once));
}

function answer(trace: Trace, receiver: unknown, newTarget: unknown, once: AnyFunction | undefined): unknown {
  trace.call.receiver = receiver;
  trace.constructedAs = newTarget as AnyFunction | undefined;
  if (!once) return respond(trace);
  onRollback(trace, () => unshiftOnce(trace.call.member, once));
  return runFor(trace, once, trace.call.args, trace.constructedAs);
}
