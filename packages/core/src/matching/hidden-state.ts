// Tells apart two instances whose fields agree. Nothing here can make two values equal.

import { apply, Symbol } from "../intrinsics.ts";
import { liveValue } from "../values/as-at-call.ts";
import { isLiteral } from "../values/classes.ts";
import { classWindows, lookThrough, NOT_SHOWN, type Windows, windowsOf } from "../values/hidden-state.ts";
import { takeSnapshot } from "../values/snapshot.ts";
import { assumeUnseenState } from "./assumptions.ts";
import { fieldKeys } from "./fields.ts";

type IsMatch = (actual: unknown, wanted: unknown) => boolean;

/** A getter may return a new instance of its own class, without end. */
const GETTER_DEPTH = 3;
let getterDepth = 0;

/** Whether the getters, `equals` and conversions that both have find no difference. */
export function showSameHiddenState(actual: object, wanted: object, isMatch: IsMatch): boolean {
  const hiding = windowsOf(wanted) ?? windowsOf(actual);
  if (!hiding || getterDepth === GETTER_DEPTH) return true;
  // A literal stands for an instance's fields. If there are none, it would stand for any instance.
  if (isLiteral(actual) || isLiteral(wanted)) return !(isOpaque(actual) || isOpaque(wanted));
  // A wanted instance with a matcher in a field cannot answer for itself.
  if (holdsMatcher(wanted)) return true;
  getterDepth++;
  try {
    const verdict = compareWindows(actual, wanted, isMatch);
    if (verdict === undefined && isOpaque(wanted)) assumeUnseenState(wanted);
    return verdict ?? true;
  } finally {
    getterDepth--;
  }
}

function isOpaque(instance: object): boolean {
  return classWindows(instance)?.setsPrivateField === true && fieldKeys(instance).length === 0;
}

function holdsMatcher(wanted: object): boolean {
  return takeSnapshot([wanted])?.holdsMatcher === true;
}

/** Gives `undefined` if there was nothing to look through. */
function compareWindows(actual: object, wanted: object, isMatch: IsMatch): boolean | undefined {
  const [ours, theirs] = [classWindows(actual)!, classWindows(wanted)!];
  let verdict: true | undefined = Symbol.iterator in wanted || undefined;
  for (const group of ["getters", "conversions"] as const) {
    for (const [key, window] of theirs[group]) {
      const counterpart = ours[group].get(key);
      if (!counterpart) continue;
      const [shown, wantedShown] = [lookThrough(counterpart, actual), lookThrough(window, wanted)];
      if (shown === NOT_SHOWN && wantedShown === NOT_SHOWN) continue;
      if (isMatch(shown, wantedShown)) verdict = true;
      // What differs from one read to the next, such as a clock, says nothing.
      else if (isMatch(lookThrough(window, wanted), wantedShown)) return false;
    }
  }
  return askEquals(ours, theirs, actual, wanted) ?? verdict;
}

function askEquals(ours: Windows, { equals }: Windows, actual: object, wanted: object): boolean | undefined {
  // The `equals` of a reloaded class would refuse the other copy's instances.
  if (!equals || equals !== ours.equals) return undefined;
  try {
    const verdict = apply(equals, liveValue(wanted), [liveValue(actual)]);
    return typeof verdict === "boolean" ? verdict : undefined;
  } catch {
    return undefined;
  }
}
