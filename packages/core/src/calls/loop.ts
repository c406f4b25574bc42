// The fast path for a long loop over constant answers. Such calls keep no line and run none of the user's code, so
// `when` could only ever undo the latest. Each reuses the record of the one before it, and nothing is allocated.

import { quickCaller } from "../compat/runner-spies.ts";
import { CALLS_WITH_A_LINE } from "../limits.ts";
import type { ActiveCall, Member } from "../model/records.ts";
import type { Args } from "../model/values.ts";
import { state } from "../runtime/state.ts";
import { answerAt, exactStub } from "./stub-table.ts";

/** Makes a call of our own spy by the fast path, and gives its record. It gives nothing if the call needs the full path. */
export function repeat(member: Member, receiver: unknown, args: Args): ActiveCall | undefined {
  const { progress } = state;
  const activeCall = progress.last as ActiveCall | undefined;
  // Once the user has had a spy's own methods, something else may answer in the dispatcher's place.
  if (!activeCall || progress.active || member.interceptor.isExposed) return undefined;
  if (activeCall.isRepeat ? activeCall.undone : !isReusable(activeCall)) return undefined;
  const stub = exactStub(member, args);
  const answer = stub && answerAt(stub, stub.uses + 1);
  if (!stub || !answer?.isConstant) return undefined;
  const { native } = member;
  const { calls } = native.mock;
  const index = calls.length;
  const log = calls === activeCall.log.calls ? activeCall.log : state.logs.get(calls);
  if (index < CALLS_WITH_A_LINE || log?.known.length !== index || log.inUse) return undefined;

  progress.loopAnswer = answer;
  try {
    activeCall.result = (log.callQuickly ??= quickCaller(native))(receiver, args);
  } finally {
    progress.loopAnswer = undefined;
  }
  const { call } = activeCall;
  stub.uses++;
  log.known.push((call.stub = stub));
  progress.lastOrder = call.order = log.orders[log.orders.length - 1]!;
  call.member = member;
  call.receiver = receiver;
  call.args = args;
  activeCall.isRepeat = true;
  activeCall.log = log;
  activeCall.index = index;
  return activeCall;
}

/** Whether a finished call only gave a constant answer, and its log kept no reference to it. */
function isReusable({ index, call, log, newTarget, undo, undone }: ActiveCall): boolean {
  // A property read has no index.
  if (!(index >= CALLS_WITH_A_LINE) || newTarget || undo || undone) return false;
  const { stub, member } = call;
  return !!stub && log.known[index] === stub && !member.deep && answerAt(stub, stub.uses).isConstant === true;
}
