// The path of a call: entering, answering and leaving.

import type { AnyFunction } from "../host.ts";
import { isReference } from "../intrinsics.ts";
import { listCount } from "../matching/match-call.ts";
import type { ActiveCall, Call } from "../model/records.ts";
import { host, state } from "../runtime/state.ts";
import { createActiveCall, onRollback, runFor } from "./active-call.ts";
import { callNative, callReal } from "./implementation.ts";
import { createCall, existingLog, startLog, takeOrder, timelineOf } from "./log.ts";
import { setLast } from "./progress.ts";
import { record } from "./recording.ts";
import { answerAt, selectStub } from "./stub-table.ts";

/**
 * Takes a call from its start to its end. It serves a spy that has no proxy, and a later parameter list.
 * `index` is its place in the spy's records, or -1 if it has none there.
 */
export function perform(activeCall: ActiveCall, index: number, proceed: (activeCall: ActiveCall) => unknown): unknown {
  let returned = false;
  enter(activeCall, index);
  try {
    activeCall.result = activeCall.isRecording ? record(activeCall) : proceed(activeCall);
    returned = true;
    return activeCall.result;
  } finally {
    leave(activeCall, returned);
  }
}

/** Makes a call the active one. `leave` must follow. */
export function enter(activeCall: ActiveCall, index: number): void {
  const outer = (activeCall.outer = state.progress.active);
  if (outer) (outer.nested ??= []).push(activeCall);
  state.progress.active = activeCall;
  activeCall.index = index;
  if (index === -1) return;
  const { log } = activeCall;
  log.known[index] = activeCall.call;
  // A shared mock's log outlives a concurrent test, so it is tied to the one that calls it now.
  if (log.inUse ? !log.inUse() : index === 0) log.inUse = host().concurrency?.runningNow();
}

/** Ends the running call. One that threw can never be the call inside `when`. */
export function leave(activeCall: ActiveCall, returned: boolean): void {
  const { call, log, index, result } = activeCall;
  const { outer } = activeCall;
  state.progress.active = outer;
  activeCall.outer = undefined;
  if (activeCall.newTarget) call.newTarget = activeCall.newTarget;
  if (typeof result === "function" && !call.expectsMore) call.returnedUnwatched = true;
  if (index !== -1) {
    const { calls, orders } = log;
    call.order = orders[orders.length - calls.length + index] ?? 0;
    if (call.order > state.progress.lastOrder) state.progress.lastOrder = call.order;
    if (index >= log.seen && !isWorthKeeping(call)) log.known[index] = call.stub;
  }
  if (isReference(result) && (call.expectsMore || state.mocks.has(result)))
    state.progress.returnedBy.set(result, activeCall);
  setLast(returned ? activeCall : undefined);
}

/** Whether the log must keep this record. If it holds only what the native spy has too, it is rebuilt on demand. */
function isWorthKeeping(call: Call): boolean {
  const detail = call.site ?? call.snapshot ?? call.thunks ?? call.newTarget ?? call.isDuplicate;
  return detail !== undefined || call.expectsMore || call.returnedUnwatched;
}

/**
 * Answers a call that got past the once queue: the newest matching stub, then the native implementation, then the
 * `unstubbed` setting. `rest` is what real code returned for the earlier lists of a curried call.
 */
export function respond(activeCall: ActiveCall, rest?: AnyFunction): unknown {
  const { call } = activeCall;
  const stub = selectStub(activeCall);
  if (!stub) return respondUnstubbed(activeCall, rest);
  if (!call.stub) return continuation(call);
  return answerAt(stub, stub.uses).give(activeCall);
}

function respondUnstubbed(activeCall: ActiveCall, rest: AnyFunction | undefined): unknown {
  const { call } = activeCall;
  const { member } = call;
  const answer = rest
    ? () => runFor(activeCall, rest)
    : member.interceptor.implementation
      ? callNative
      : (member.fallbacks.answer ?? callNative);
  const { stubs } = member;
  const takesMore = stubs && stubs.mostLists > listCount(call) && (call.parent !== undefined || stubs.fewestLists > 1);
  if (!takesMore) return answer(activeCall);
  // The member is known to be curried, so its next list is recorded whether or not a stub wants it.
  const result = rest || answer === callNative || answer === callReal ? answer(activeCall) : undefined;
  return result === undefined || typeof result === "function" ? continuation(call, result as AnyFunction) : result;
}

/** The function that takes a curried call's next parameter list. */
function continuation(parent: Call, rest?: AnyFunction): AnyFunction {
  parent.expectsMore = true;
  return function next(...args: unknown[]): unknown {
    const { member } = parent;
    const log = existingLog(member.native) ?? startLog(member.native);
    const call = createCall(member, args, parent.receiver, parent);
    const activeCall = createActiveCall(call, log, log.timeline.length / listCount(call), next, next);
    return perform(activeCall, -1, () => {
      addToLog(activeCall, parent);
      return respond(activeCall, rest);
    });
  };
}

function addToLog(activeCall: ActiveCall, parent: Call): void {
  const { call, log } = activeCall;
  const timeline = timelineOf(call.member, log);
  call.order = takeOrder();
  timeline.push(call);
  parent.continuations++;
  onRollback(activeCall, () => {
    timeline.splice(timeline.lastIndexOf(call), 1);
    parent.continuations--;
  });
}
