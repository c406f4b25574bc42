// The path of a call: entering, answering and leaving.

import type { AnyFunction } from "../host.ts";
import { isReference } from "../intrinsics.ts";
import { listCount } from "../matching/match-call.ts";
import { host } from "../state/shared.ts";
import { callNative, callReal } from "./implementation.ts";
import { flow, setLast } from "./last-call.ts";
import { type Call, createCall, existingLog, startLog, takeOrder, timelineOf } from "./log.ts";
import { registry } from "./member.ts";
import { record } from "./recording.ts";
import { answerAt, selectStub } from "./stub-table.ts";
import { createTrace, onRollback, runFor, type Trace } from "./trace.ts";

/**
 * Takes a call from its start to its end. Every call comes through here: from our proxy, from the runner's own spy,
 * and for a later parameter list. `index` is its place in the spy's records, or -1 if it has none there.
 */
export function perform(trace: Trace, index: number, proceed: (trace: Trace) => unknown): unknown {
  let returned = false;
  enter(trace, index);
  try {
    trace.result = trace.isRecording ? record(trace) : proceed(trace);
    returned = true;
    return trace.result;
  } finally {
    leave(trace, returned);
  }
}

function enter(trace: Trace, index: number): void {
  const outer = (trace.outer = flow.active);
  if (outer) (outer.nested ??= []).push(trace);
  flow.active = trace;
  trace.index = index;
  if (index === -1) return;
  const { log } = trace;
  log.known[index] = trace.call;
  // The log may be older than the test that makes this call.
  if (log.inUse ? !log.inUse() : index === 0) log.inUse = host().concurrency?.runningNow();
}

/** Ends the running call. One that threw can never be the call inside `when`. */
function leave(trace: Trace, returned: boolean): void {
  const { call, log, index, result } = trace;
  const { outer } = trace;
  flow.active = outer;
  trace.outer = undefined;
  if (typeof result === "function" && !call.expectsMore) call.returnedUnwatched = true;
  if (index !== -1) {
    const { calls, orders } = log;
    call.order = orders[orders.length - calls.length + index] ?? 0;
    if (call.order > flow.lastOrder) flow.lastOrder = call.order;
    if (index >= log.seen && !isWorthKeeping(call)) {
      log.known[index] = call.stub;
      trace.isSpare = !outer && isSelfContained(trace);
    }
  }
  if (isReference(result) && (call.expectsMore || registry.mocks.has(result))) flow.returnedBy.set(result, trace);
  setLast(returned ? trace : undefined);
}

/** Most calls of a long loop keep no object beyond the runner's own. */
function isWorthKeeping(call: Call): boolean {
  return (call.site ?? call.snapshot ?? call.thunks) !== undefined || call.expectsMore || call.returnedUnwatched;
}

/** Whether a fixed answer was all that happened in a call. */
function isSelfContained({ call: { member, stub }, newTarget, undo }: Trace): boolean {
  return (
    !!stub &&
    !member.behind.deepResult &&
    !member.route &&
    !newTarget &&
    !undo &&
    answerAt(stub, stub.uses).isFixed === true
  );
}

/**
 * Answers a call that got past the once queue: the newest matching stub, then the native implementation, then the
 * `unstubbed` setting. `rest` is what real code returned for the earlier lists of a curried call.
 */
export function respond(trace: Trace, rest?: AnyFunction): unknown {
  const { call } = trace;
  const stub = selectStub(trace);
  if (!stub) return respondUnstubbed(trace, rest);
  if (!call.stub) return continuation(call);
  return answerAt(stub, stub.uses).give(trace);
}

function respondUnstubbed(trace: Trace, rest: AnyFunction | undefined): unknown {
  const { call } = trace;
  const { member } = call;
  const answer = rest
    ? () => runFor(trace, rest)
    : member.wiring.fallback
      ? callNative
      : (member.behind.answer ?? callNative);
  const { stubs } = member;
  const takesMore = stubs && stubs.mostLists > listCount(call) && (call.parent !== undefined || stubs.fewestLists > 1);
  if (!takesMore) return answer(trace);
  // The member is known to be curried, so its next list is recorded whether or not a stub wants it.
  const result = rest || answer === callNative || answer === callReal ? answer(trace) : undefined;
  return result === undefined || typeof result === "function" ? continuation(call, result as AnyFunction) : result;
}

/** The function that takes a curried call's next parameter list. */
function continuation(parent: Call, rest?: AnyFunction): AnyFunction {
  parent.expectsMore = true;
  return function next(...args: unknown[]): unknown {
    const { member } = parent;
    const log = existingLog(member.native) ?? startLog(member.native);
    const call = createCall(member, args, parent.receiver, parent);
    const trace = createTrace(call, log, log.timeline.length / listCount(call), next, next);
    return perform(trace, -1, () => {
      addToLog(trace, parent);
      return respond(trace, rest);
    });
  };
}

function addToLog(trace: Trace, parent: Call): void {
  const { call, log } = trace;
  const timeline = timelineOf(call.member, log);
  call.order = takeOrder();
  timeline.push(call);
  parent.continuations++;
  onRollback(trace, () => {
    timeline.splice(timeline.lastIndexOf(call), 1);
    parent.continuations--;
  });
}
