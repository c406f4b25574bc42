// Tries the rules in turn. A wrong or needless note is worse than none.

import { usesStubito } from "./advice.ts";
import type { Failure } from "./failure.ts";
import { Scales, type Suspect, Weight } from "./flow/weigh.ts";
import { missingAwaitNote } from "./rules/missing-await.ts";
import { missingStubs } from "./rules/missing-stub.ts";
import { namesakeNote } from "./rules/other-mock.ts";
import { actualCallLines, strayCallNote } from "./rules/runners-check.ts";
import { sharedAnswers } from "./rules/shared-answer.ts";
import { singleUseNote } from "./rules/single-use.ts";
import { thrownInsideWhenNote } from "./rules/thrown-inside-when.ts";
import { unseenSpies } from "./rules/unseen-spy.ts";
import { unsetProperties } from "./rules/unset-property.ts";

const MOST_CAUSES = 3;
/** Ranks that are closer than this are a tie. */
const CLEAR_LEAD = 0.4;

/** The note on a failure. One that is `final` leaves no room for a near miss beside it. */
export function explain(failure: Failure): { note: string; final: boolean } | undefined {
  const { members, sharedMembers, earlierCalls, error } = failure.record;
  // A misuse says itself what is wrong.
  if ((error as Error | undefined)?.name === "MisuseError") return undefined;
  // A test that has nothing to do with mocks is none of Stubito's business.
  if (!members[0] && !sharedMembers[0] && !earlierCalls[0] && !usesStubito(failure)) return undefined;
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
  if (!suspects.some(({ weight }) => weight === Weight.certain)) suspects.push(...sharedAnswers(failure, scales));
  const texts = strongestOf(suspects, isTold ? Weight.likely : Weight.possible).map(({ lines }) => lines().join("\n"));
  const causes = [...new Set(texts)].filter(Boolean).slice(0, MOST_CAUSES);
  return causes[0] || isTold ? causes : (namesakeNote(failure) ?? []);
}

/** Several causes can each be certain. Of weaker ones at most one is right, so a tie between members names none. */
function strongestOf(suspects: readonly Suspect[], needed: number): Suspect[] {
  const weight = Math.max(needed, ...suspects.map((one) => one.weight));
  const strongest = suspects.filter((one) => one.weight === weight);
  if (weight === Weight.certain || !strongest[1]) return strongest;
  const ranks = strongest.map((one) => one.rank?.() ?? 0);
  const best = strongest.filter((_, index) => ranks[index]! > Math.max(...ranks) - CLEAR_LEAD);
  return best.every(({ member }) => member?.name === best[0]!.member?.name) ? best.slice(0, 1) : [];
}
