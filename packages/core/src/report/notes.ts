// The note on a failed test's likely cause. The causes that need no source are found here, so a browser gets them too.

import { awaitResults, historyOf, keepCallsIfFailed, testRecordOf, unusedStubs } from "../calls/test-record.ts";
import { callSection } from "../calls/text.ts";
import type { Call, History, Scope } from "../model/records.ts";
import { bounded } from "../printing/errors.ts";
import { nextTurn } from "../runtime/ending.ts";
import { state } from "../runtime/state.ts";
import { askSource } from "../source/diagnosis.ts";
import { failedTest } from "./failed-test.ts";
import { notCallableNote } from "./not-callable.ts";
import { missedStubsNote } from "./stub-reports.ts";

/** A turn of the event loop takes a millisecond or more. */
const AWAITED_TURNS = 25;

/** If the test failed on a verification that lacked a call: the calls that have come since. */
function lateCalls(test: Scope, { outcomes }: History): Call[] | undefined {
  const { missed } = testRecordOf(test);
  const { message } = Object(test.failure?.()?.error) as Error;
  return missed && `${message}`.includes(missed.title)
    ? outcomes.map(({ call }) => call).filter(missed.lacked)
    : undefined;
}

function awaitsCall(test: Scope): boolean | undefined {
  const history = historyOf(test);
  const late = lateCalls(test, history);
  return late ? !late[0] : askSource((diagnosis) => diagnosis.awaitsCall(failedTest(test, history)));
}

/** Gives the calls that a failed check lacked a moment to arrive. After any other failure it waits for no timer. */
export async function awaitLateCalls(test: Scope): Promise<void> {
  try {
    keepCallsIfFailed(test);
    if (!test.failure?.()) return;
    await awaitResults(test);
    for (let turn = 0, seen = -1; turn < AWAITED_TURNS && !test.ended; turn++) {
      if (seen !== state.progress.lastOrder && !awaitsCall(test)) return;
      seen = state.progress.lastOrder;
      await nextTurn();
    }
  } catch {
    // A hint must never take the place of the test's own error.
  }
}

/** What to add to the error of a test that has failed, if anything. */
export function noteFor(test: Scope): string | undefined {
  try {
    const notCallable = notCallableNote(test);
    if (notCallable) return notCallable;
    const history = historyOf(test);
    const late = lateCalls(test, history)?.[0];
    if (late) {
      const lines = callSection("Stubito: the call came just after the check, so an await is probably missing", [late]);
      return `${lines.join("\n")}\nAwait the code under test, or wait for the call: await verify(mock, timeout(100)).method(…)`;
    }
    const calls = history.outcomes.map(({ call }) => call);
    const { note: nearMiss, told } = missedStubsNote(unusedStubs(test), calls);
    // A skipped test, and one that was meant to fail, have no error to explain.
    const cause = test.failure?.() && askSource((diagnosis) => diagnosis.explain(failedTest(test, history, told)));
    return bounded([!cause?.final && nearMiss, cause?.note].filter(Boolean).join("\n\n")) || undefined;
  } catch {
    // A hint must never take the place of the test's own error.
    return undefined;
  }
}
