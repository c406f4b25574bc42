// Tries the rules in turn. A wrong or needless note is worse than none.

import { usesStubito } from "./advice.ts";
import type { Failure } from "./failure.ts";
import { Scales, Weight } from "./flow/weigh.ts";
import { missingAwaitNote } from "./rules/missing-await.ts";
import { missingStubs } from "./rules/missing-stub.ts";
import { namesakeNote } from "./rules/other-mock.ts";
import { actualCallLines, strayCallNote } from "./rules/runners-check.ts";
import { singleUseNote } from "./rules/single-use.ts";
import { thrownInsideWhenNote } from "./rules/thrown-inside-when.ts";
import { unseenSpies } from "./rules/unseen-spy.ts";
import { unsetProperties } from "./rules/unset-property.ts";

const MOST_CAUSES = 3;

/** The note on a failure. One that is `final` leaves no room for a near miss beside it. */
export function explain(failure: Failure): { note: string; final: boolean } | undefined {
  const { members, sharedMembers } = failure.record;
  // A test that has nothing to do with mocks is none of Stubito's business.
  if (!members[0] && !sharedMembers[0] && !usesStubito(failure)) return undefined;
  let scales: Scales | undefined;
  const weighing = (): Scales => (scales ??= new Scales(failure));
  const only = thrownInsideWhenNote(failure) ?? strayCallNote(failure) ?? missingAwaitNote(failure);
  if (only) return { note: only.join("\n"), final: true };
  const cause = singleUseNote(failure, weighing) ?? missingValues(failure, weighing());
  const note = [cause, actualCallLines(failure)].map((lines) => lines.join("\n")).filter(Boolean);
  return note[0] ? { note: note.join("\n\n"), final: false } : undefined;
}

/** The calls and properties that the failure points to most strongly. */
function missingValues(failure: Failure, scales: Scales): string[] {
  // A failed verification that has found the call elsewhere needs no second theory.
  if (failure.symptom.text.includes("went to another m")) return [];
  const isTold = failure.calls.some((call) => call.isTold);
  const suspects = [missingStubs, unsetProperties, unseenSpies].flatMap((rule) => rule(failure, scales));
  const strongest = Math.max(isTold ? Weight.likely : Weight.possible, ...suspects.map(({ weight }) => weight));
  const texts = suspects.filter(({ weight }) => weight === strongest).map(({ lines }) => lines().join("\n"));
  const causes = [...new Set(texts)].filter(Boolean).slice(0, MOST_CAUSES);
  return causes[0] || isTold ? causes : (namesakeNote(failure) ?? []);
}
