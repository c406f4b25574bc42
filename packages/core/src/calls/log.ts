// The spy's own records say which calls were made. A log adds only what they lack.

import type { NativeSpy } from "../host.ts";
import { noop } from "../intrinsics.ts";
import type { Args, Call, CallLog, Member, Stub } from "../state/model.ts";
import { host, state, withQuiet } from "../state/shared.ts";
import { eraseRecord, findPrototypeRecord } from "./runner-quirks.ts";

/** A call with nothing known about it yet. */
export function createCall(member: Member, args: Args, receiver: unknown, parent?: Call): Call {
  return {
    member,
    args,
    snapshot: undefined,
    parent,
    receiver,
    order: 0,
    site: undefined,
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
  const inUse = host().concurrency?.runningNow();
  const { calls, invocationCallOrder: orders } = spy.mock;
  const log = {
    calls,
    orders,
    known: [],
    timeline: [],
    seen: 0,
    copiedValues: 0,
    stray: undefined,
    inUse,
    mayHaveLostCalls: false,
  };
  state.logs.set(calls, log);
  return log;
}

/** Every call in the log, oldest first. Calls that needed no object of their own get one now. */
export function timelineOf(member: Member, log: CallLog): Call[] {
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
  const index = native.mock.invocationCallOrder.lastIndexOf(order);
  if (index === -1) return;
  const twin = member.face === native ? findPrototypeRecord(native, index) : undefined;
  eraseAt(native, index);
  if (twin) eraseAt(...twin);
}

function eraseAt(spy: NativeSpy, index: number): void {
  const log = existingLog(spy);
  const order = spy.mock.invocationCallOrder[index];
  eraseRecord(spy, index);
  log?.known.splice(index, 1);
  if (!log || index >= log.seen) return;
  log.seen--;
  log.timeline.splice(
    log.timeline.findLastIndex((call) => call.order === order),
    1,
  );
}

function probeSpy(): NativeSpy {
  return (state.probe ??= withQuiet(true, () => host().createSpy()));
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
  state.lastOrder = orders[orders.length - 1]!;
  if (orders.length >= 64) probe.mockClear();
  return state.lastOrder;
}
