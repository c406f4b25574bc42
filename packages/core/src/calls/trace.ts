// Follows a call from start to finish, keeping what `when` needs to take it back.

import type { AnyFunction } from "../host.ts";
import { apply, construct, isReference } from "../intrinsics.ts";
import { CALLS_WITH_A_LINE, COPIED_VALUES_PER_MEMBER, COPIED_VALUES_SMALL_ALLOWANCE } from "../limits.ts";
import { ignoreRejection } from "../matching/thunks.ts";
import { captureSite } from "../reporting/sites.ts";
import { setLast } from "../state/last-call.ts";
import type { Args, Call, CallLog, Trace } from "../state/model.ts";
import { host, state } from "../state/shared.ts";
import { takeSnapshot } from "../values/snapshot.ts";
import { eraseCall } from "./log.ts";

/** Copies the call's arguments and notes its line. `entry` is the function that the user's code called. */
export function createTrace(call: Call, log: CallLog, earlierCalls: number, entry: object, holder: unknown): Trace {
  const spent = log.copiedValues > COPIED_VALUES_PER_MEMBER;
  const snapshot = (call.snapshot = takeSnapshot(call.args, spent ? COPIED_VALUES_SMALL_ALLOWANCE : undefined));
  if (snapshot) log.copiedValues += snapshot.size;
  const isRecording = snapshot?.holdsMatcher === true || call.member.route?.isPattern === true;
  if (isRecording || earlierCalls < CALLS_WITH_A_LINE) call.site ??= captureSite(entry, framesToCaller(call));
  const previous = state.returnedBy.size > 0 ? state.returnedBy.get(holder) : undefined;
  return {
    call,
    log,
    index: -1,
    newTarget: undefined,
    constructedAs: undefined,
    result: undefined,
    outer: undefined,
    previous,
    followsPrevious: previous === state.last,
    nested: undefined,
    undo: undefined,
    isRecording,
    ranUserCode: false,
    undone: false,
  };
}

/** Each frame costs about as much as the whole call. A method called on its object needs only one. */
export function framesToCaller({ member, receiver }: Call): number {
  const object = member.owner?.face ?? member.holder;
  return object !== undefined && receiver === object && member.role === "method" ? 1 : 3;
}

/** Makes this the running call. `index` is its place in the spy's records, or -1 if it has none. */
export function enter(trace: Trace, index: number): void {
  const outer = (trace.outer = state.active);
  if (outer) (outer.nested ??= []).push(trace);
  state.active = trace;
  trace.index = index;
  if (index === -1) return;
  const { log } = trace;
  log.known[index] = trace.call;
  // The log may be older than the test that makes this call.
  if (log.inUse ? !log.inUse() : index === 0) log.inUse = host().concurrency?.runningNow();
}

/** Ends the running call. One that threw can never be the call inside `when`. */
export function leave(trace: Trace, returned: boolean): void {
  const { call, log, index, result } = trace;
  state.active = trace.outer;
  trace.outer = undefined;
  if (typeof result === "function" && !call.expectsMore) call.returnedUnwatched = true;
  if (index !== -1) {
    const { calls, orders } = log;
    call.order = orders[orders.length - calls.length + index] ?? 0;
    if (call.order > state.lastOrder) state.lastOrder = call.order;
    if (index >= log.seen && !isWorthKeeping(call)) log.known[index] = call.stub;
  }
  if (isReference(result) && (call.expectsMore || state.mocks.has(result))) state.returnedBy.set(result, trace);
  setLast(returned ? trace : undefined);
}

/** Most calls of a long loop keep no object beyond the runner's own. */
function isWorthKeeping(call: Call): boolean {
  return (call.site ?? call.snapshot ?? call.thunks) !== undefined || call.expectsMore || call.returnedUnwatched;
}

/** Adds a step to the undoing of a call. */
export function onRollback(trace: Trace, undo: () => void): void {
  (trace.undo ??= []).push(undo);
}

/** Takes back a finished call and the calls that it made, as far as the engine saw them. */
export function rollBack(trace: Trace): void {
  if (trace.undone) return;
  trace.undone = true;
  for (const nested of trace.nested?.toReversed() ?? []) rollBack(nested);
  for (const undo of trace.undo?.toReversed() ?? []) undo();
  const { call } = trace;
  if (call.stub) call.stub.uses--;
  if (call.snapshot) trace.log.copiedValues -= call.snapshot.size;
  if (trace.index !== -1) eraseCall(call);
  if (trace.result !== undefined && !state.labels.has(trace.result as object)) ignoreRejection(trace.result);
}

/** Runs the user's code for a call: an answer, an implementation or the real method. */
export function runFor(
  trace: Trace,
  code: AnyFunction,
  args: Args = trace.call.args,
  newTarget?: AnyFunction,
): unknown {
  trace.ranUserCode = true;
  return newTarget ? construct(code, args, newTarget) : apply(code, trace.call.receiver, args);
}
