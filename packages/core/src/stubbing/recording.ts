// A call that holds a matcher describes calls rather than being one. It runs nothing.

import { createCall } from "../calls/log.ts";
import { createTrace, onRollback } from "../calls/trace.ts";
import { callText } from "../reporting/calls.ts";
import { misuse } from "../reporting/errors.ts";
import type { Pending, Trace } from "../state/model.ts";
import { openPending, settle } from "../state/scopes.ts";
import { state } from "../state/shared.ts";

/** What a recording returns. Unless `when` takes it, the test fails. */
export function record(trace: Trace): unknown {
  const { call, log } = trace;
  const { member } = call;
  const pending = openPending(() => strayMatcher(trace));
  log.stray = pending;
  onRollback(trace, () => settle(pending));
  if (member.deepResult) return rememberOpen(member.deepResult(call, true).face, pending);
  if (member.options.unstubbed === "self" && member.role === "method" && !call.parent) return member.holder;
  return recorderFor(trace, pending);
}

function rememberOpen(pattern: object, pending: Pending): object {
  const open = state.openRecordings.get(pattern) ?? [];
  state.openRecordings.set(pattern, [...open.filter(({ settled }) => !settled), pending]);
  return pattern;
}

/** Stands for the recorded call, and takes a further parameter list. */
function recorderFor(trace: Trace, pending: Pending): object {
  const { call, log } = trace;
  const recorder = (...args: unknown[]): unknown => {
    const next = createTrace(createCall(call.member, args, undefined, call), log, 0, recorder, undefined);
    settle(pending);
    next.previous = trace;
    next.isRecording = true;
    return (next.result = record(next));
  };
  state.recordings.set(recorder, trace);
  state.labels.set(recorder, () => `[Recording of ${callText(call)}]`);
  return recorder;
}

function strayMatcher({ call }: Trace): Error {
  return misuse(
    `A matcher was used in a real call: ${callText(call)}. Nothing ran, and the call was not counted.`,
    "Matchers describe calls inside when(…) and verify(…). Give the code under test real values.",
    call.site,
  );
}
