// The note on a failed test's likely cause. A wrong or needless note is worse than none.

import { historyOf, sharedMocks, testRecordOf, unusedStubs } from "../calls/test-record.ts";
import { callText, located, nameOf, section, stubText } from "../calls/text.ts";
import type { History, Scope } from "../model/records.ts";
import { bounded } from "../printing/errors.ts";
import { before, spanAt } from "../source/text.ts";
import { strayCallNote } from "./late-calls.ts";
import { missingAwaitNote } from "./missing-await.ts";
import { missingValueNote } from "./missing-values.ts";
import { missedStubsNote } from "./stub-reports.ts";
import { type Symptom, symptomOf } from "./symptom.ts";
import { asWritten } from "./test-source.ts";

/** What to add to the error of a test that has failed, if anything. */
export function noteFor(test: Scope): string | undefined {
  try {
    const history = historyOf(test);
    const { stubs, members } = testRecordOf(test);
    const places = [...stubs.slice(0, 1), ...history.outcomes.slice(0, 100).map(({ call }) => call)];
    const symptom = symptomOf(
      test.failure?.(),
      [...members]
        .slice(0, 1)
        .map(({ origin }) => origin)
        .concat(places.map(({ site }) => site)),
    );
    // A test that has nothing to do with Stubito is none of its business.
    if (members.length + stubs.length + sharedMocks().length === 0 && !/stubito/.test(symptom.test?.text ?? ""))
      return undefined;
    const note =
      thrownInsideWhen(symptom, history) ??
      strayCallNote(test, symptom, history) ??
      missingAwaitNote(symptom, history) ??
      missingAnswers(test, symptom, history);
    return note ? bounded(note) : undefined;
  } catch {
    // A hint must never take the place of the test's own error.
    return undefined;
  }
}

function missingAnswers(test: Scope, symptom: Symptom, history: History): string {
  const calls = history.outcomes.map(({ call }) => call);
  const { note, told } = missedStubsNote(unusedStubs(test), calls);
  // A failed verification that has found the call on another mock needs no second theory.
  const isExplained = symptom.text.includes("went to another mock");
  const missing = isExplained ? undefined : missingValueNote(symptom, history, testRecordOf(test).members, told);
  return [note, missing].filter(Boolean).join("\n\n");
}

/** The call inside `when` is a real one, so what answers it can throw before `when` is reached. */
function thrownInsideWhen({ kind, read, test }: Symptom, { outcomes, failedAt }: History): string | undefined {
  const call = outcomes.find((outcome) => outcome.threw && isInsideWhen(outcome))?.call;
  function isInsideWhen({ call: { site, order } }: History["outcomes"][number]): boolean {
    const span = kind !== "assertion" && order <= failedAt ? spanAt(site, read) : undefined;
    return !!span && /\bwhen(?:<.*>)?\($/.test(before(span));
  }
  if (!call) return undefined;
  const { stub, member } = call;
  const name = nameOf(member);
  const holder = member.key === undefined ? name : name.replace(/(?:\.[\w$]+|\[[^[]*\])$/, "");
  return [
    `Stubito: the call inside when(…) threw, as ${stub ? "an older stub" : "the code behind the spy"} answered it.`,
    `  ${located(callText(call), call.site)}`,
    ...section("The older stub", stub ? [stub] : [], (older) => located(stubText(older), older.site)),
    `The do form makes no call: doReturn(…).when(${asWritten(holder, test)})${callText(call).slice(holder.length)}`,
  ].join("\n");
}
