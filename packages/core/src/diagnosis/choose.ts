// Decides which suspects a note names.

import { type Suspect, Weight } from "./flow/weigh.ts";

const MOST_CAUSES = 3;
/** Ranks that are closer than this are a tie. */
const CLEAR_LEAD = 0.4;
/** The same among the calls that may have been meant to fail, where one step of weight counts for half of it. */
const CLEAR_LEAD_FOR_AN_ERROR = 1;

/**
 * The lines that name the strongest suspects, if they weigh at least `needed`. Several causes can each be certain. Of
 * weaker ones at most one is right, so a tie between members names none. A missing error is the exception: it leaves
 * no trace of the call that it should have come from, so the few likeliest are offered.
 */
export function causesAmong(suspects: readonly Suspect[], needed: number, isErrorMissing: boolean): string[] {
  const weight = Math.max(needed, ...suspects.map((one) => one.weight));
  const strongest = suspects.filter((one) => one.weight === weight);
  if (weight === Weight.certain) return textsOf(strongest);
  const rivals = isErrorMissing
    ? leaders(
        suspects.filter((one) => one.weight >= needed),
        CLEAR_LEAD_FOR_AN_ERROR,
      )
    : leaders(strongest, CLEAR_LEAD);
  if (rivals.every(({ isOnlyRival }) => isOnlyRival)) return [];
  if (!rivals[1]) return textsOf(rivals);
  const details = isErrorMissing && rivals.length <= MOST_CAUSES ? rivals.flatMap(({ lines }) => lines().slice(1)) : [];
  const headline = "Stubito: the test wants an error. One of these calls may lack the stub that brings it about.";
  return details[0] ? [headline, ...details] : [];
}

function textsOf(suspects: readonly Suspect[]): string[] {
  return [...new Set(suspects.map(({ lines }) => lines().join("\n")))].filter(Boolean).slice(0, MOST_CAUSES);
}

/** The best suspect and those within `lead` of it, one for each member, the best first. */
function leaders(suspects: readonly Suspect[], lead: number): readonly Suspect[] {
  if (!suspects[1]) return suspects;
  const scored = suspects.map((one) => ({ ...one, score: (one.rank?.() ?? 0) + one.weight / 2 }));
  scored.sort((a, b) => b.score - a.score || 0);
  const close = scored.filter(({ score }) => score + lead >= scored[0]!.score);
  return close.filter(({ member }, index) => close.findIndex((one) => one.member?.name === member?.name) === index);
}
