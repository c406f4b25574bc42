import { createCall, existingLog, startLog, takeOrder, timelineOf } from "../calls/log.ts";
import { createTrace, enter, leave, onRollback, runFor } from "../calls/trace.ts";
import type { AnyFunction } from "../host.ts";
import { listCount } from "../matching/match-call.ts";
import type { Call, Trace } from "../state/model.ts";
import { callNative, callReal } from "./implementation.ts";
import { record } from "./recording.ts";
import { selectStub } from "./stub-table.ts";

/**
 * Answers a call that got past the once queue: the newest matching stub, then the native implementation, then the
 * `unstubbed` setting. `rest` is what real code returned for the earlier lists of a curried call.
 */
export function respond(trace: Trace, rest?: AnyFunction): unknown {
  const { call } = trace;
  const stub = selectStub(trace);
  if (!stub) return respondUnstubbed(trace, rest);
  if (!call.stub) return continuation(call);
  const { answers, uses } = stub;
  return answers[(uses < answers.length ? uses : answers.length) - 1]!(trace);
}

function respondUnstubbed(trace: Trace, rest: AnyFunction | undefined): unknown {
  const { call } = trace;
  const { member } = call;
  const answer = rest ? () => runFor(trace, rest) : member.fallback ? callNative : (member.defaultAnswer ?? callNative);
  const takesMore = member.mostLists > listCount(call) && (call.parent !== undefined || member.fewestLists > 1);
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
    let returned = false;
    enter(trace, -1);
    try {
      if (!trace.isRecording) addToLog(trace, parent);
      trace.result = trace.isRecording ? record(trace) : respond(trace, rest);
      returned = true;
      return trace.result;
    } finally {
      leave(trace, returned);
    }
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
