// Decides which call the argument of `when` is the result of.

import { createActiveCall } from "../calls/active-call.ts";
import { createCall, takeOrder } from "../calls/log.ts";
import { perform } from "../calls/path.ts";
import { isWrittenInside } from "../calls/position.ts";
import { callText } from "../calls/text.ts";
import { is } from "../intrinsics.ts";
import type { ActiveCall, PropertyRead } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import { misuse } from "../printing/errors.ts";
import { usersFrame } from "../runtime/sites.ts";
import { state } from "../runtime/state.ts";
import { isGivenTo } from "../source/questions.ts";
import { adoptedMembers } from "../spies/create.ts";
import { logOf } from "../spies/dispatcher.ts";

/** The call or read that gave this value, if it was made just now and nothing came between. */
export function findSource(value: unknown, site: Site): ActiveCall | PropertyRead | undefined {
  const { last, lastOrder } = state.progress;
  const order = takeOrder();
  const foreignSpyWasCalled = order !== lastOrder + 1;
  const candidate = last && is(last.result, value) ? last : undefined;
  if (candidate && "key" in candidate) return candidate;
  const given = candidate && !candidate.undone && ifGiven(candidate, site, foreignSpyWasCalled);
  return given || (foreignSpyWasCalled ? unseenCall(value, order - 1, site) : undefined);
}

/** The last call, unless it is known not to be what the `when` at `site` was given. */
function ifGiven(activeCall: ActiveCall, site: Site, foreignSpyWasCalled: boolean): ActiveCall | undefined {
  if (activeCall.isRecording) return activeCall;
  const { call } = activeCall;
  const inside = isWrittenInside(call.site, site);
  // A recording takes no number from the runner, and real code may call spies that the engine does not know.
  if (foreignSpyWasCalled && !(activeCall.ranUserCode && (inside ?? activeCall.result !== undefined))) return undefined;
  if (inside || !usersFrame(site)) return activeCall;
  const isGiven = isGivenTo(site, inside === false ? call.site : undefined, call.member.key);
  if (isGiven === false) return undefined;
  return isGiven || inside === undefined ? activeCall : keptAsItIs(activeCall, site);
}

/**
 * For a call that may be a real one, where the source cannot tell. It can be stubbed, but undoing this copy erases
 * nothing, and makes the next verification of its member fail.
 */
function keptAsItIs(activeCall: ActiveCall, site: Site): ActiveCall {
  const { call, log } = activeCall;
  const error = (): Error =>
    misuse(
      `${callText(call)} cannot be verified: it is written outside this when(…), which could not tell whether it was given that call.`,
      "Write the call inside the parentheses: when(users.find(1)).",
      site,
    );
  const mark = (): void => void (log.stray = { scope: undefined, settled: false, error });
  return { ...activeCall, index: -1, nested: undefined, undo: [mark] };
}

/** An adopted spy's call misses the dispatcher after a reset, or if its once queue is older than the adoption. */
function unseenCall(value: unknown, order: number, site: Site): ActiveCall | undefined {
  const member = adoptedMembers().find(({ native }) => native.mock.invocationCallOrder.at(-1) === order);
  if (!member) return undefined;
  const log = logOf(member);
  const { calls, results, contexts } = member.native.mock;
  const index = calls.length - 1;
  if (member.interceptor.armed || !is((results[index] as { value: unknown }).value, value)) return undefined;
  const activeCall = createActiveCall(
    createCall(member, calls[index]!, contexts[index]),
    log,
    0,
    unseenCall,
    undefined,
  );
  activeCall.call.site = site;
  activeCall.isRecording = false;
  perform(activeCall, index, () => undefined);
  return activeCall;
}
