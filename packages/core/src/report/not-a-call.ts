import { callText } from "../calls/text.ts";
import { isMatcher } from "../matching/matcher.ts";
import type { Site } from "../model/site.ts";
import { misuse } from "../printing/errors.ts";
import { print } from "../printing/print.ts";
import { state } from "../runtime/state.ts";
import { argumentOf } from "../source/questions.ts";

const WRITE_IT_INSIDE = "Write the call inside the parentheses: when(users.find(anyString())).thenReturn(…).";
const DO_NOT_AWAIT = "Do not await the call.";
const OWN_SPY = "For the runner's own spy, write when(theSpy).calledWith(…), or adopt it first with spy(theSpy).";
const HELPER =
  "A helper or a real method cannot be stubbed through its result: stub the mock that it wraps, or spy(…) on its " +
  "object or module.";
const PROPERTY = "For a real object's property, call getter(object, key) first.";

/** Explains why the `when` at `site` cannot use this value. `orderBefore` is `state.progress.lastOrder` as `when` began. */
export function notACall(value: unknown, site: Site, orderBefore: number): Error {
  const problem = `when() needs the result of a call on a mock, but got ${print(value)}, which no mock has just returned.`;
  return misuse(problem, fixesFor(value, site, state.progress.lastOrder > orderBefore + 1).join("\n"));
}

function fixesFor(value: unknown, site: Site, foreignSpyWasCalled: boolean): string[] {
  const { last } = state.progress;
  if (isMatcher(value)) return [WRITE_IT_INSIDE, "A matcher goes in the call's arguments."];
  const written = argumentOf(site);
  if (written === "awaited") return [`${DO_NOT_AWAIT} Write when(users.find("ann")).thenResolve(…).`];
  const { callee, isPlainFunction } = typeof written === "object" ? written : { callee: "", isPlainFunction: false };
  if (typeof value === "function" && !callee)
    return [WRITE_IT_INSIDE, "Do not wrap the call in a function. A plain function is no mock: wrap it with fn(…)."];
  if (last && "call" in last && typeof last.result === "function")
    return [`${callText(last.call)} ran for real. In a curried call, put eq(…) around a literal of the first list.`];
  if (!callee) return [WRITE_IT_INSIDE, `${HELPER} ${PROPERTY}`, DO_NOT_AWAIT, OWN_SPY];
  // The counter shows only that some such spy was called since the engine last looked.
  return foreignSpyWasCalled && !isPlainFunction
    ? [`${callee} records its calls out of Stubito's sight.`, OWN_SPY]
    : [HELPER];
}
