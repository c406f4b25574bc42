// A comparison has three outcomes: same, different, and cannot tell. A part that cannot be read is taken for equal, and
// leaves a doubt among the captures. So the doubt is dropped if another part differs, and is otherwise the outcome.

import { noop } from "../intrinsics.ts";
import type { Attempt, Capture } from "../model/matching.ts";
import { state } from "../runtime/state.ts";

const DOUBT: Capture = { take: () => noop, value: undefined };

/** Stands for a property whose read threw. It matches anything, in doubt. */
export const UNREADABLE: object = {};

/** Notes that a part of the values could not be read. */
export function doubt(error: unknown): void {
  const { captures, errors } = state.values.attempt!;
  errors.push({ source: "Reading the argument", error });
  captures.push(DOUBT);
}

/** Whether a match is in doubt, going by what it has captured from this position on. */
export function isInDoubt({ captures }: Attempt, from = 0): boolean {
  return captures.includes(DOUBT, from);
}

/** A property's value, or `UNREADABLE`. */
export function readPart(object: object, key: PropertyKey): unknown {
  try {
    return object[key as never];
  } catch (error) {
    doubt(error);
    return UNREADABLE;
  }
}

/** Whether one of the items matches. A sure match is preferred to one in doubt. */
export function someMatch<Item>(items: readonly Item[], matches: (item: Item) => boolean): boolean {
  const attempt = state.values.attempt!;
  const captured = attempt.captures.length;
  let wasInDoubt = false;
  for (const item of items) {
    if (!matches(item)) continue;
    if (!isInDoubt(attempt, captured)) return true;
    attempt.captures.length = captured;
    wasInDoubt = true;
  }
  if (wasInDoubt) attempt.captures.push(DOUBT);
  return wasInDoubt;
}
