// Tries the rules in turn. A wrong or needless note is worse than none.

import { usesStubito } from "./advice.ts";
import { causesAmong } from "./choose.ts";
import type { Failure } from "./failure.ts";
import { Scales, Weight } from "./flow/weigh.ts";
import { missingAwaitNote } from "./rules/missing-await.ts";
import { missingStubs } from "./rules/missing-stub.ts";
import { leakedAnswers, swappedAnswers } from "./rules/once-answers.ts";
import { namesakeNote } from "./rules/other-mock.ts";
import { actualCallLines, strayCallNote } from "./rules/runners-check.ts";
import { sharedAnswers } from "./rules/shared-answer.ts";
import { singleUseNote } from "./rules/single-use.ts";
import { thrownInsideWhenNote } from "./rules/thrown-inside-when.ts";
import { unseenSpies } from "./rules/unseen-spy.ts";
import { unsetProperties } from "./rules/unset-property.ts";
import { lacksError } from "./symptom.ts";

/** The note on a failure. One that is `final` leaves no room for a near miss beside it. */
export function explain(failure: Failure): { note: string; final: boolean } | undefined {
  const { members, sharedMembers, earlierCalls, previousCalls, error } = failure.record;
  // A misuse says itself what is wrong.
  if ((error as Error | undefined)?.name === "MisuseError") return undefined;
  // A test that has nothing to do with mocks is none of Stubito's business.
  if (!(members[0] ?? sharedMembers[0] ?? earlierCalls[0] ?? previousCalls[0]) && !usesStubito(failure))
    return undefined;
  const only = thrownInsideWhenNote(failure) ?? strayCallNote(failure) ?? missingAwaitNote(failure);
  if (only) return { note: only.join("\n"), final: true };
  const scales = new Scales(failure);
  const cause = singleUseNote(failure, scales) ?? missingValues(failure, scales);
  const note = [cause, actualCallLines(failure)].map((lines) => lines.join("\n")).filter(Boolean);
  return note[0] ? { note: note.join("\n\n"), final: false } : undefined;
}

/** The calls and properties that the failure points to most strongly. */
function missingValues(failure: Failure, scales: Scales): string[] {
  // A failed verification that has found the call elsewhere needs no second theory.
  if (failure.symptom.text.includes("went to another m")) return [];
  const isTold = failure.calls.some((call) => call.isTold);
  const suspects = [missingStubs, unsetProperties, unseenSpies].flatMap((rule) => rule(failure, scales));
  if (!suspects.some(({ weight }) => weight === Weight.certain))
    suspects.push(...[sharedAnswers, leakedAnswers, swappedAnswers].flatMap((rule) => rule(failure, scales)));
  const causes = causesAmong(suspects, isTold ? Weight.likely : Weight.possible, lacksError(failure.symptom));
  return causes[0] || isTold ? causes : (namesakeNote(failure) ?? []);
}
