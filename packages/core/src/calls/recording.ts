// A call that holds a matcher describes calls rather than being one. It runs nothing.

import { misuse } from "../printing/errors.ts";
import { openPending, type Pending, settle } from "../state/scopes.ts";
import { marks } from "../values/marks.ts";
import { createCall } from "./log.ts";
import { registry } from "./member.ts";
import { callText, withGivenNames } from "./text.ts";
import { createTrace, onRollback, type Trace } from "./trace.ts";

/** What a recording returns. Unless `when` takes it, the test fails. */
export function record(trace: Trace): unknown {
  const { call, log } = trace;
  const { member } = call;
  const pending = openPending(() => strayMatcher(trace));
  log.stray = pending;
  onRollback(trace, () => settle(pending));
  if (member.behind.deepResult) return rememberOpen(member.behind.deepResult(call, true).face, pending);
  if (member.options.unstubbed === "self" && member.role === "method" && !call.parent) return member.holder;
  return recorderFor(trace, pending);
}

function rememberOpen(pattern: object, pending: Pending): object {
  const open = registry.openRecordings.get(pattern) ?? [];
  registry.openRecordings.set(pattern, [...open.filter(({ settled }) => !settled), pending]);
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
  registry.recordings.set(recorder, trace);
  marks.labels.set(recorder, () => `[Recording of ${withGivenNames(() => callText(call))}]`);
  return recorder;
}

function strayMatcher({ call }: Trace): Error {
  return misuse(
    `A matcher was used in a real call: ${callText(call)}. Nothing ran, and the call was not counted.`,
    "Matchers describe calls inside when(…) and verify(…). Give the code under test real values.",
    call.site,
  );
}
