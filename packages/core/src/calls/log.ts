// The spy's own records say which calls were made. A log adds only what they lack.

import type { NativeSpy } from "../host.ts";
import { noop, removeAt } from "../intrinsics.ts";
import type { MatchedCall } from "../matching/attempt.ts";
import type { Site } from "../printing/sites.ts";
import type { Pending } from "../state/scopes.ts";
import { host, withQuiet } from "../state/shared.ts";
import type { Args } from "../values/snapshot.ts";
import { flow } from "./last-call.ts";
import { type Member, registry } from "./member.ts";
import { eraseRecord, findPrototypeRecord } from "./runner-quirks.ts";
import type { Stub } from "./stub-table.ts";

/** One parameter list of one call. */
export interface Call extends MatchedCall {
  member: Member;
  parent: Call | undefined;
  receiver: unknown;
  /** The runner's `invocationCallOrder`. */
  order: number;
  site: Site | undefined;
  stub: Stub | undefined;
  /** How often the next parameter list was called. A continued call is no interaction of its own. */
  continuations: number;
  /** It returned a function that takes the next parameter list. */
  expectsMore: boolean;
  /** It returned a function whose calls are not recorded. */
  returnedUnwatched: boolean;
  /** The deep mock that it returned. */
  ledTo: Member | undefined;
  verified: boolean;
  ignored: boolean;
}

/** What the engine knows about a spy's calls since its last clear, beyond the spy's own records. */
export class CallLog {
  /** The spy's own lists, which are slow to reach through `mock`. */
  readonly calls: unknown[][];
  readonly orders: number[];
  /** By position in `mock.calls`: the call if there is more to keep than its stub, else just the stub. */
  readonly known: (Call | Stub | undefined)[] = [];
  /** Every call, later parameter lists included, in order. It is filled when first needed. */
  readonly timeline: Call[] = [];
  /** How many of `mock.calls` the timeline holds. */
  seen = 0;
  copiedValues = 0;
  /** A call that held a matcher and that no `when` has taken. */
  stray: Pending | undefined;
  /** Whether a concurrent test that may own these calls is still running. */
  inUse: (() => boolean) | undefined = host().concurrency?.runningNow();
  /** A concurrent test's start may have cleared the spy before the engine knew it. */
  mayHaveLostCalls = false;
  /** How a long loop calls the spy. */
  recordCall: ((receiver: unknown, args: Args) => unknown) | undefined;

  constructor({ calls, invocationCallOrder }: NativeSpy["mock"]) {
    this.calls = calls;
    this.orders = invocationCallOrder;
  }
}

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
  const log = registry.logs.get(calls);
  return log && log.seen <= calls.length && log.known.length <= calls.length + 1 ? log : undefined;
}

/** Starts a log for the calls that the spy holds now. */
export function startLog(spy: NativeSpy): CallLog {
  const log = new CallLog(spy.mock);
  registry.logs.set(log.calls, log);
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
  const twin = member.face === native ? findPrototypeRecord(native, index) : undefined;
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
  return (flow.probe ??= withQuiet(true, () => host().createSpy()));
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
  flow.lastOrder = orders[orders.length - 1]!;
  if (orders.length >= 64) probe.mockClear();
  return flow.lastOrder;
}
