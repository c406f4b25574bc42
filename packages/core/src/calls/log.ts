// The spy's own records say which calls were made. A log adds only what they lack.

import { eraseRecord, findPrototypeRecord } from "../compat/runner-spies.ts";
import type { NativeSpy } from "../host.ts";
import { max, noop, removeAt } from "../intrinsics.ts";
import type { Call, CallLog, Member, Stub } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import type { Args } from "../model/values.ts";
import { bypassingSpies, host, state } from "../runtime/state.ts";

/** A call with nothing known about it yet. */
export function createCall(member: Member, args: Args, receiver: unknown, parent?: Call, site?: Site): Call {
  return {
    member,
    args,
    snapshot: undefined,
    parent,
    receiver,
    order: 0,
    site,
    stub: undefined,
    thunks: undefined,
    continuations: 0,
    expectsMore: false,
    returnedUnwatched: false,
    ledTo: undefined,
    verified: false,
    ignored: false,
  };
}

/** The spy's log, unless the spy has been cleared since. Emptying `mock.calls` by hand counts as a clear. */
export function existingLog({ mock: { calls } }: NativeSpy): CallLog | undefined {
  const log = state.logs.get(calls);
  return log && log.seen <= calls.length && log.known.length <= calls.length + 1 ? log : undefined;
}

/** Starts a log for the calls that the spy holds now. */
export function startLog(spy: NativeSpy): CallLog {
  const { calls, invocationCallOrder: orders } = spy.mock;
  const log: CallLog = {
    calls,
    orders,
    known: [],
    timeline: [],
    seen: 0,
    copiedValues: 0,
    stray: undefined,
    callQuickly: undefined,
    inUse: host().concurrency?.runningNow(),
    mayHaveLostCalls: false,
  };
  state.logs.set(log.calls, log);
  return log;
}

/** Every call in the log, oldest first. Calls that needed no object of their own get one now. */
export function timelineOf(member: Member, log: CallLog): Call[] {
  if (log.seen === log.calls.length) return log.timeline;
  const { calls, contexts, invocationCallOrder } = member.native.mock;
  const skipped = invocationCallOrder.length - calls.length;
  for (; log.seen < calls.length; log.seen++) {
    const known = log.known[log.seen];
    const call = known && "args" in known ? known : createCall(member, calls[log.seen]!, contexts[skipped + log.seen]);
    if (call !== known) call.stub = known as Stub | undefined;
    call.order = invocationCallOrder[skipped + log.seen]!;
    log.timeline.push(call);
  }
  return log.timeline;
}

/** Removes a first-list call from the spy's records and from its log. */
export function eraseCall({ member, order }: Call): void {
  const { native } = member;
  const orders = native.mock.invocationCallOrder;
  const index = orders[orders.length - 1] === order ? orders.length - 1 : orders.lastIndexOf(order);
  if (index === -1) return;
  const twin = member.madeByRunner ? findPrototypeRecord(native, index) : undefined;
  eraseAt(native, index);
  if (twin) eraseAt(...twin);
}

function eraseAt(spy: NativeSpy, index: number): void {
  const log = existingLog(spy);
  const order = spy.mock.invocationCallOrder[index];
  eraseRecord(spy, index);
  if (log) removeAt(log.known, index);
  if (!log || index >= log.seen) return;
  log.seen--;
  log.timeline.splice(
    log.timeline.findLastIndex((call) => call.order === order),
    1,
  );
}

function probeSpy(): NativeSpy {
  return (state.progress.probe ??= bypassingSpies(true, () => host().createSpy()));
}

/** Whether the runner has reset all spies since this was last asked. */
export function allSpiesWereReset(): boolean {
  const probe = probeSpy();
  if (probe.getMockImplementation()) return false;
  probe.mockImplementation(noop);
  return true;
}

/** Takes the next number from the runner's counter of calls, by calling a spy that is kept for this. */
export function takeOrder(): number {
  const probe = probeSpy();
  probe();
  const orders = probe.mock.invocationCallOrder;
  state.progress.lastOrder = orders[orders.length - 1]!;
  if (orders.length >= 64) probe.mockClear();
  return state.progress.lastOrder;
}

/** A method of an automocked instance has recorded this call on its prototype's spy too. That record gets the details. */
export function shareWithPrototype(call: Call, member: Member, log: CallLog): void {
  const { contexts } = member.native.mock;
  let index = log.orders.length;
  while (index > 0 && log.orders[index - 1]! >= call.order) index--;
  if (index < log.seen || index === log.orders.length || contexts[index] !== call.receiver) return;
  state.progress.lastOrder = max(state.progress.lastOrder, log.orders[index]!);
  // If the prototype's stubs answered, it has a record of its own already.
  if (call.site) log.known[index] ??= { ...call, member, order: log.orders[index]!, stub: undefined };
}
