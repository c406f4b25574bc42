// Decides which call the argument of `when` is the result of.

import { flow, type PropertyRead } from "../calls/last-call.ts";
import { createCall, takeOrder } from "../calls/log.ts";
import { perform } from "../calls/path.ts";
import { isWrittenInside, mayBeHandedOver } from "../calls/position.ts";
import { createTrace, type Trace } from "../calls/trace.ts";
import { is } from "../intrinsics.ts";
import type { Site } from "../printing/sites.ts";
import { adoptedMembers } from "../spies/create.ts";
import { logOf } from "../spies/dispatcher.ts";

/** The call or read that gave this value, if it was made just now and nothing came between. */
export function findSource(value: unknown, site: Site): Trace | PropertyRead | undefined {
  const { last, lastOrder } = flow;
  const order = takeOrder();
  const foreignSpyWasCalled = order !== lastOrder + 1;
  const candidate = last && is(last.result, value) ? last : undefined;
  if (candidate && "key" in candidate) return candidate;
  if (candidate && !candidate.undone && isJustMade(candidate, site, foreignSpyWasCalled)) return candidate;
  return foreignSpyWasCalled ? unseenCall(value, order - 1, site) : undefined;
}

function isJustMade(trace: Trace, site: Site, foreignSpyWasCalled: boolean): boolean {
  if (trace.isRecording) return true;
  const inside = isWrittenInside(trace.call.site, site);
  // A recording takes no number from the runner, and real code may call spies that the engine does not know.
  if (foreignSpyWasCalled && !(trace.ranUserCode && (inside ?? trace.result !== undefined))) return false;
  return inside !== false || mayBeHandedOver(trace.call.site!, site);
}

/** An adopted spy's call passes the dispatcher by after a reset, or if its once queue is older than the adoption. */
function unseenCall(value: unknown, order: number, site: Site): Trace | undefined {
  const member = adoptedMembers().find(({ native }) => native.mock.invocationCallOrder.at(-1) === order);
  if (!member) return undefined;
  const log = logOf(member);
  const { calls, results, contexts } = member.native.mock;
  const index = calls.length - 1;
  if (member.wiring.armed || !is((results[index] as { value: unknown }).value, value)) return undefined;
  const trace = createTrace(createCall(member, calls[index]!, contexts[index]), log, 0, unseenCall, undefined);
  trace.call.site = site;
  trace.isRecording = false;
  perform(trace, index, () => undefined);
  return trace;
}
