// Tells apart two instances whose fields agree. Nothing here can make two values equal.

import { liveValue } from "../compat/copies.ts";
import { isRunnersMatcher } from "../compat/runners.ts";
import { apply, isReference, Map, sourceOf, Symbol } from "../intrinsics.ts";
import type { StateReaders } from "../model/values.ts";
import { levelsOf } from "../reflection.ts";
import { bypassingSpies, state } from "../runtime/state.ts";
import {
  classReaders,
  hiddenState,
  NOT_SHOWN,
  readersOf,
  readsPrivateState,
  readWith,
} from "../values/hidden-state.ts";
import { copiesOf, takeSnapshot } from "../values/snapshot.ts";
import { assumeUnseenState } from "./assumptions.ts";
import { fieldKeys } from "./fields.ts";

type IsMatch = (actual: unknown, wanted: unknown) => boolean;

/** A getter may make a new instance of its own class, and that one another, without end. */
const DERIVED_DEPTH = 2;

/** Whether the getters, `equals` and conversions that both have find no difference. Equal items show some state too. */
export function showSameHiddenState(
  actual: object,
  wanted: object,
  isMatch: IsMatch,
  showsItems: boolean = Symbol.iterator in wanted,
): boolean {
  const hiding = readersOf(wanted) ?? readersOf(actual);
  if (!hiding) return true;
  // A literal stands for an instance's fields. If there are none, it would stand for any instance.
  if (inheritsNothing(actual) || inheritsNothing(wanted)) return !(isOpaque(actual) || isOpaque(wanted));
  const { captures } = state.values.attempt!;
  const captured = captures.length;
  const verdict = lookingInside(() => compareReadings(actual, wanted, isMatch));
  if (verdict === false && holdsMatcher(wanted)) {
    captures.length = captured;
    return lookingInside(() => comparePrivateGetters(actual, wanted, isMatch));
  }
  if (verdict === undefined && !showsItems && !state.values.isInside && isOpaque(wanted)) assumeUnseenState(wanted);
  return verdict ?? true;
}

/** Compares what getters or iterators give. The user did not write those values, so an opaque one is no misuse. */
export function lookingInside<Verdict>(compare: () => Verdict): Verdict {
  const before = state.values.isInside;
  state.values.isInside = true;
  try {
    return compare();
  } finally {
    state.values.isInside = before;
  }
}

/** Whether two instances are equal by their class's own `equals`. */
export function areEqualByOwnMethod(actual: unknown, wanted: unknown): boolean {
  if (!canAnswer(actual) || !canAnswer(wanted)) return false;
  const [ours, theirs] = [classReaders(actual), classReaders(wanted)];
  return (
    ours !== undefined &&
    theirs !== undefined &&
    bypassingSpies(true, () => askEquals(ours, theirs, actual, wanted)) === true
  );
}

/** A mock would invent an answer, and a value that has changed since the call would give today's. */
function canAnswer(value: unknown): value is object {
  return isReference(value) && !state.labels.has(value) && liveValue(value) === value;
}

function inheritsNothing(object: object): boolean {
  return levelsOf(object).length <= 1;
}

function isOpaque(instance: object): boolean {
  return classReaders(instance)?.setsPrivateField === true && fieldKeys(instance).length === 0;
}

function holdsMatcher(wanted: object): boolean {
  const snapshot = takeSnapshot([wanted, hiddenState(wanted, "getters")])!;
  return snapshot.holdsMatcher || [...copiesOf(snapshot).keys()].some(isRunnersMatcher);
}

/** What an instance works out from a matcher is nonsense, so only the getters that reach private state count. */
function comparePrivateGetters(actual: object, wanted: object, isMatch: IsMatch): boolean {
  const { getters } = classReaders(wanted)!;
  const shown = new Map(hiddenState(actual, "getters"));
  return hiddenState(wanted, "getters").every(
    ([key, value]) => !readsPrivateState(getters.get(key)!) || isMatch(shown.get(key), value),
  );
}

/** Gives `undefined` if no reader showed any state. */
function compareReadings(actual: object, wanted: object, isMatch: IsMatch): boolean | undefined {
  const [ours, theirs] = [classReaders(actual)!, classReaders(wanted)!];
  let verdict: true | undefined;
  for (const group of ["getters", "conversions"] as const) {
    for (const [key, reader] of theirs[group]) {
      const counterpart = ours[group].get(key);
      if (!counterpart) continue;
      const agrees = compareReading(readWith(counterpart, actual), () => readWith(reader, wanted), isMatch);
      if (agrees === false) return false;
      // A getter that gives a constant shows nothing of the state.
      if (agrees && sourceOf(reader).includes("this")) verdict = true;
    }
  }
  return askEquals(ours, theirs, actual, wanted) ?? verdict;
}

function compareReading(shown: unknown, lookAtWanted: () => unknown, isMatch: IsMatch): boolean | undefined {
  const [wanted, again] = [lookAtWanted(), lookAtWanted()];
  if (shown === NOT_SHOWN && wanted === NOT_SHOWN) return undefined;
  const step = holdsNewInstance(wanted, again) ? 1 : 0;
  if (state.values.derivedDepth + step > DERIVED_DEPTH) return undefined;
  state.values.derivedDepth += step;
  try {
    // What differs from one read to the next, such as a clock, says nothing.
    return isMatch(shown, wanted) || (isMatch(again, wanted) ? false : undefined);
  } finally {
    state.values.derivedDepth -= step;
  }
}

/** Whether a getter made an instance with hidden state of its own, rather than giving one that was stored. */
function holdsNewInstance(shown: unknown, again: unknown): boolean {
  if (shown === again || !isReference(shown)) return false;
  const [made, stored] = [shown, again].map((value) => takeSnapshot([value])).map((it) => it && copiesOf(it));
  return [...made!.keys()].some((it) => !stored?.has(it) && readersOf(it)?.getters.size);
}

function askEquals(ours: StateReaders, { equals }: StateReaders, actual: object, wanted: object): boolean | undefined {
  // The `equals` of a reloaded class would refuse the other copy's instances.
  if (!equals || equals !== ours.equals) return undefined;
  try {
    const verdict = apply(equals, liveValue(wanted), [liveValue(actual)]);
    return typeof verdict === "boolean" ? verdict : undefined;
  } catch {
    return undefined;
  }
}
