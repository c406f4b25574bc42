// Shortcuts past the runner's equality: for the commonest arguments, and for those on which it would take seconds.

import type { Tester } from "../host.ts";
import { getPrototypeOf, is, isReference, keys, Map, objectPrototype, ownKeys, Set } from "../intrinsics.ts";
import type { Attempt } from "./attempt.ts";

/** The comparison to use for a value's parts. */
export type IsMatch = (actual: unknown, wanted: unknown) => boolean;

/** Arrays of this length are compared by index. The runners list every index as a string first. */
export const LONG_ARRAY = 1000;
/** Steps after which a comparison starts to remember the pairs that it has found equal. */
export const STEPS_BEFORE_REMEMBERING = 20_000;

/** Whether two object literals have the same keys in the same order, with identical values. If not, nothing is known. */
export function areFlatTwins(actual: object, wanted: object, putOff?: Tester): boolean {
  if (getPrototypeOf(actual) !== objectPrototype || getPrototypeOf(wanted) !== objectPrototype) return false;
  const [actualKeys, wantedKeys] = [ownKeys(actual), ownKeys(wanted)];
  if (actualKeys.length !== wantedKeys.length) return false;
  for (let index = 0; index < wantedKeys.length; index++) {
    const key = wantedKeys[index] as keyof object;
    if (key !== actualKeys[index]) return false;
    const value: unknown = wanted[key];
    if (isReference(value) ? !putOff?.(actual[key], value, []) : !is(actual[key], value)) return false;
  }
  return true;
}

/** Compares two arrays of the same length, and then any other properties that they have. */
export function compareLongArrays(actual: unknown[], wanted: unknown[], isMatch: IsMatch): boolean {
  for (let index = 0; index < wanted.length; index++) {
    if (!is(actual[index], wanted[index]) && !isMatch(actual[index], wanted[index])) return false;
  }
  return isMatch(namedProperties(actual), namedProperties(wanted));
}

function namedProperties(array: unknown[]): object {
  const names = keys(array);
  const first = names.findLastIndex((name) => /^\d+$/.test(name)) + 1;
  return Object.fromEntries(names.slice(first).map((name) => [name, array[name as never]]));
}

/** Compares a pair only once, however many paths lead to it. Shared references can make those exponentially many. */
export function compareOnce(attempt: Attempt, actual: object, wanted: object, compare: () => boolean): boolean {
  attempt.equalPairs ??= { partners: new Map(), history: [] };
  const { partners, history } = attempt.equalPairs;
  const known: Set<object> = partners.get(actual) ?? new Set();
  if (known.has(wanted)) return true;
  // Counting the pair as equal while it is compared also ends cycles. If it is not, what relied on that is void.
  partners.set(actual, known.add(wanted));
  const start = history.push([known, wanted]) - 1;
  let isEqual = false;
  try {
    return (isEqual = compare());
  } finally {
    if (!isEqual) for (const [set, partner] of history.splice(start)) set.delete(partner);
  }
}

/** Compares without recursion: a tester puts off each pair of children, until their parents have been found equal. */
export function compareLevelByLevel(
  actual: unknown,
  wanted: unknown,
  areEqual: (actual: unknown, wanted: unknown, putOff: Tester) => boolean,
): boolean {
  const waiting = [[actual, wanted]];
  const seen = new Map<object, Set<object>>();
  for (const [parent, wantedParent] of waiting) {
    const putOff: Tester = (child, wantedChild) => {
      if (!isReference(child) || !isReference(wantedChild)) return undefined;
      if (child === parent && wantedChild === wantedParent) return undefined;
      const partners = seen.get(child) ?? new Set();
      if (!partners.has(wantedChild)) waiting.push([child, wantedChild]);
      seen.set(child, partners.add(wantedChild));
      return true;
    };
    if (!areEqual(parent, wantedParent, putOff)) return false;
  }
  return true;
}
