// A call that holds a matcher describes calls rather than being one. It runs nothing.

import type { ActiveCall, Pending } from "../model/records.ts";
import { misuse } from "../printing/errors.ts";
import { withGivenNames } from "../printing/names.ts";
import { openPending, settle } from "../runtime/scopes.ts";
import { state } from "../runtime/state.ts";
import { createActiveCall, onRollback } from "./active-call.ts";
import { createCall } from "./log.ts";
import { callText } from "./text.ts";

/** Gives the placeholder that a recording returns. The test fails at its end unless `when` is given it. */
export function record(activeCall: ActiveCall): unknown {
  const { call, log } = activeCall;
  const { member } = call;
  const pending = openPending(() => strayMatcher(activeCall));
  log.stray = pending;
  onRollback(activeCall, () => settle(pending));
  if (member.deep?.resultOf) return rememberOpen(member.deep.resultOf(call, true).proxy, pending);
  if (member.options.unstubbed === "self" && member.role === "method" && !call.parent) return member.holder;
  return recorderFor(activeCall, pending);
}

function rememberOpen(pattern: object, pending: Pending): object {
  const open = state.openRecordings.get(pattern) ?? [];
  state.openRecordings.set(pattern, [...open.filter(({ settled }) => !settled), pending]);
  return pattern;
}

/** The placeholder is a function, so that a curried call can go on with its next parameter list. */
function recorderFor(activeCall: ActiveCall, pending: Pending): object {
  const { call, log } = activeCall;
  const recorder = (...args: unknown[]): unknown => {
    const next = createActiveCall(createCall(call.member, args, undefined, call), log, 0, recorder, undefined);
    settle(pending);
    next.previous = activeCall;
    next.isRecording = true;
    return (next.result = record(next));
  };
  state.recordings.set(recorder, activeCall);
  state.labels.set(recorder, () => `[Recording of ${withGivenNames(() => callText(call))}]`);
  return recorder;
}

function strayMatcher({ call }: ActiveCall): Error {
  return misuse(
    `A matcher was used in a real call: ${callText(call)}. Nothing ran, and the call was not counted.`,
    "Matchers describe calls inside when(…) and verify(…). Give the code under test real values.",
    call.site,
  );
}
