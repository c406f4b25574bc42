// Follows a call from start to finish, keeping what `when` needs to undo it.

import type { AnyFunction } from "../host.ts";
import { apply, construct } from "../intrinsics.ts";
import { CALLS_WITH_A_LINE, COPIED_VALUES_PER_MEMBER, COPIED_VALUES_SMALL_ALLOWANCE } from "../limits.ts";
import type { ActiveCall, Call, CallLog, Member } from "../model/records.ts";
import type { Args } from "../model/values.ts";
import { captureSite } from "../runtime/sites.ts";
import { state } from "../runtime/state.ts";
import { ignoreRejection } from "../values/promises.ts";
import { takeSnapshot } from "../values/snapshot.ts";
import { eraseCall } from "./log.ts";
import { noteUse } from "./test-record.ts";

/** Copies the call's arguments and notes its line. `entry` is the function that the user's code called. */
export function createActiveCall(
  call: Call,
  log: CallLog,
  earlierCalls: number,
  entry: object,
  holder: unknown,
): ActiveCall {
  const spent = log.copiedValues > COPIED_VALUES_PER_MEMBER;
  const snapshot = (call.snapshot = takeSnapshot(call.args, spent ? COPIED_VALUES_SMALL_ALLOWANCE : undefined));
  if (snapshot) log.copiedValues += snapshot.size;
  const isRecording = snapshot?.holdsMatcher === true || call.member.deep?.isPattern === true;
  if (isRecording || earlierCalls < CALLS_WITH_A_LINE)
    call.site ??= captureSite(entry, framesToCaller(call.member, call.receiver));
  if (earlierCalls < CALLS_WITH_A_LINE) noteUse(call.member);
  const previous = state.progress.returnedBy.size > 0 ? state.progress.returnedBy.get(holder) : undefined;
  return {
    call,
    log,
    index: -1,
    newTarget: undefined,
    constructedAs: undefined,
    result: undefined,
    outer: undefined,
    previous,
    followsPrevious: previous === state.progress.last,
    nested: undefined,
    undo: undefined,
    isInTransit: false,
    isRecording,
    ranUserCode: false,
    undone: false,
    isRepeat: false,
  };
}

/**
 * How many stack frames to capture in order to reach the user's line. Each costs about as much as the whole call. A
 * method that is called on its object needs one, and a callback more, since `map` or `emit` may be calling it.
 */
export function framesToCaller(member: Member, receiver: unknown): number {
  // A deep mock's `apply` is reached through one more proxy, and often from an emitter's `once`.
  if (member.isNamedAsMethod !== undefined) return 5;
  const object = member.owner?.proxy ?? member.holder;
  return object !== undefined && receiver === object && member.role === "method" ? 1 : 3;
}

/** Adds a step to the undoing of a call. */
export function onRollback(activeCall: ActiveCall, undo: () => void): void {
  (activeCall.undo ??= []).push(undo);
}

/** Undoes a finished call and the calls that it made, as far as the engine saw them. */
export function rollBack(activeCall: ActiveCall): void {
  if (activeCall.undone) return;
  activeCall.undone = true;
  for (const nested of activeCall.nested?.toReversed() ?? []) rollBack(nested);
  for (const undo of activeCall.undo?.toReversed() ?? []) undo();
  const { call } = activeCall;
  if (call.stub) call.stub.uses--;
  if (call.snapshot) activeCall.log.copiedValues -= call.snapshot.size;
  if (activeCall.index !== -1) eraseCall(call);
  if (activeCall.result !== undefined && !state.labels.has(activeCall.result as object))
    ignoreRejection(activeCall.result);
}

/** Runs the user's code for a call: an answer, an implementation or the real method. */
export function runFor(
  activeCall: ActiveCall,
  code: AnyFunction,
  args: Args = activeCall.call.args,
  newTarget?: AnyFunction,
): unknown {
  activeCall.ranUserCode = true;
  return newTarget ? construct(code, args, newTarget) : apply(code, activeCall.call.receiver, args);
}
