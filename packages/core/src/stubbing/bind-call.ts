// Decides which call the argument of `when` is the result of.

import { flow, type PropertyRead } from "../calls/last-call.ts";
import { createCall, takeOrder } from "../calls/log.ts";
import { perform } from "../calls/path.ts";
import { isWrittenInside, mayBeHandedOver } from "../calls/position.ts";
import { callText } from "../calls/text.ts";
import { createTrace, type Trace } from "../calls/trace.ts";
import { is } from "../intrinsics.ts";
import { isMatcher } from "../matching/matcher.ts";
import { misuse } from "../printing/errors.ts";
import { print } from "../printing/print.ts";
import type { Site } from "../printing/sites.ts";
import { adoptedMembers } from "../spies/create.ts";
import { logOf } from "../spies/dispatcher.ts";

const USE_CALLED_WITH =
  "For the runner's own spy, write when(theSpy).calledWith(…), or adopt it first with spy(theSpy).";
const MOCK_WHAT_IT_WRAPS =
  "A helper or a real method cannot be stubbed through its result: stub the mock that it wraps, or spy(…) on its " +
  "object or module. For a real object's property, call getter(object, key) first.";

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

/** Explains why `when` cannot use this value. */
export function notACall(value: unknown): Error {
  const { last } = flow;
  const problem = `when() needs the result of a call on a mock, but got ${print(value)}, which no mock has just returned.`;
  const fixes = ["Write the call inside the parentheses: when(users.find(anyString())).thenReturn(…)."];
  if (isMatcher(value)) fixes.push("A matcher goes in the call's arguments.");
  else if (typeof value === "function")
    fixes.push("Do not wrap the call in a function. A plain function is no mock: wrap it with fn(…).");
  else if (last && "call" in last && typeof last.result === "function") {
    fixes.push(`${callText(last.call)} ran for real. In a curried call, put eq(…) around a literal of the first list.`);
  } else fixes.push(MOCK_WHAT_IT_WRAPS, "Do not await the call.");
  return misuse(problem, [...fixes, USE_CALLED_WITH].join("\n"));
}
