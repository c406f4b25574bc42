// Decides which call the argument of `when` is the result of.

import { createActiveCall } from "../calls/active-call.ts";
import { createCall, takeOrder } from "../calls/log.ts";
import { perform } from "../calls/path.ts";
import { isWrittenInside, mayBeHandedOver } from "../calls/position.ts";
import { is } from "../intrinsics.ts";
import type { ActiveCall, PropertyRead } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import { state } from "../runtime/state.ts";
import { adoptedMembers } from "../spies/create.ts";
import { logOf } from "../spies/dispatcher.ts";

/** The call or read that gave this value, if it was made just now and nothing came between. */
export function findSource(value: unknown, site: Site): ActiveCall | PropertyRead | undefined {
  const { last, lastOrder } = state.progress;
  const order = takeOrder();
  const foreignSpyWasCalled = order !== lastOrder + 1;
  const candidate = last && is(last.result, value) ? last : undefined;
  if (candidate && "key" in candidate) return candidate;
  if (candidate && !candidate.undone && isJustMade(candidate, site, foreignSpyWasCalled)) return candidate;
  return foreignSpyWasCalled ? unseenCall(value, order - 1, site) : undefined;
}

function isJustMade(activeCall: ActiveCall, site: Site, foreignSpyWasCalled: boolean): boolean {
  if (activeCall.isRecording) return true;
  const inside = isWrittenInside(activeCall.call.site, site);
  // A recording takes no number from the runner, and real code may call spies that the engine does not know.
  if (foreignSpyWasCalled && !(activeCall.ranUserCode && (inside ?? activeCall.result !== undefined))) return false;
  return inside !== false || mayBeHandedOver(activeCall.call.site!, site);
}

/** An adopted spy's call passes the dispatcher by after a reset, or if its once queue is older than the adoption. */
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
