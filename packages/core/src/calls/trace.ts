// Follows a call from start to finish, keeping what `when` needs to take it back.

import type { AnyFunction } from "../host.ts";
import { apply, construct } from "../intrinsics.ts";
import { CALLS_WITH_A_LINE, COPIED_VALUES_PER_MEMBER, COPIED_VALUES_SMALL_ALLOWANCE } from "../limits.ts";
import { ignoreRejection } from "../values/promises.ts";
import { captureSite } from "../printing/sites.ts";
import { marks } from "../values/marks.ts";
import { type Args, takeSnapshot } from "../values/snapshot.ts";
import { flow } from "./last-call.ts";
import { noteUse } from "./ledger.ts";
import { type Call, type CallLog, eraseCall } from "./log.ts";
import type { Member } from "./member.ts";

/** A call that is running or has just returned, with what it takes to undo it. */
export interface Trace {
  call: Call;
  log: CallLog;
  /** The position in `mock.calls`, or -1 if the runner has no record of this call. */
  index: number;
  /** The target of `new`, as the caller gave it. */
  newTarget: AnyFunction | undefined;
  /** The target of `new`, if the runner constructs its implementation rather than calling it. */
  constructedAs: AnyFunction | undefined;
  result: unknown;
  outer: Trace | undefined;
  /** The call whose result this one was made on. */
  previous: Trace | undefined;
  followsPrevious: boolean;
  nested: Trace[] | undefined;
  undo: (() => void)[] | undefined;
  /** Our proxy has passed it to the runner's spy, and the dispatcher has not received it yet. */
  isInTransit: boolean;
  isRecording: boolean;
  ranUserCode: boolean;
  undone: boolean;
  /** Nothing but `flow.last` refers to it, so the next call of a loop may take it over. */
  isSpare: boolean;
}

/** Copies the call's arguments and notes its line. `entry` is the function that the user's code called. */
export function createTrace(call: Call, log: CallLog, earlierCalls: number, entry: object, holder: unknown): Trace {
  const spent = log.copiedValues > COPIED_VALUES_PER_MEMBER;
  const snapshot = (call.snapshot = takeSnapshot(call.args, spent ? COPIED_VALUES_SMALL_ALLOWANCE : undefined));
  if (snapshot) log.copiedValues += snapshot.size;
  const isRecording = snapshot?.holdsMatcher === true || call.member.route?.isPattern === true;
  if (isRecording || earlierCalls < CALLS_WITH_A_LINE)
    call.site ??= captureSite(entry, framesToCaller(call.member, call.receiver));
  if (earlierCalls < CALLS_WITH_A_LINE) noteUse(call.member);
  const previous = flow.returnedBy.size > 0 ? flow.returnedBy.get(holder) : undefined;
  return {
    call,
    log,
    index: -1,
    newTarget: undefined,
    constructedAs: undefined,
    result: undefined,
    outer: undefined,
    previous,
    followsPrevious: previous === flow.last,
    nested: undefined,
    undo: undefined,
    isInTransit: false,
    isRecording,
    ranUserCode: false,
    undone: false,
    isSpare: false,
  };
}

/** Each frame costs about as much as the whole call. A method called on its object needs only one. */
export function framesToCaller(member: Member, receiver: unknown): number {
  const object = member.owner?.face ?? member.holder;
  return object !== undefined && receiver === object && member.role === "method" ? 1 : 3;
}

/** Adds a step to the undoing of a call. */
export function onRollback(trace: Trace, undo: () => void): void {
  (trace.undo ??= []).push(undo);
}

/** Takes back a finished call and the calls that it made, as far as the engine saw them. */
export function rollBack(trace: Trace): void {
  if (trace.undone) return;
  trace.undone = true;
  trace.isSpare = false;
  for (const nested of trace.nested?.toReversed() ?? []) rollBack(nested);
  for (const undo of trace.undo?.toReversed() ?? []) undo();
  const { call } = trace;
  if (call.stub) call.stub.uses--;
  if (call.snapshot) trace.log.copiedValues -= call.snapshot.size;
  if (trace.index !== -1) eraseCall(call);
  if (trace.result !== undefined && !marks.labels.has(trace.result as object)) ignoreRejection(trace.result);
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
