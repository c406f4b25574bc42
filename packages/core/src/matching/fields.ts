// Compares properties as `toEqual` does. The runners disagree on whether a matcher is asked about a missing property,
// list every index of an array as a string, and recurse without bound, so this much is done here.

import { apply, getOwnPropertySymbols, is, keys, objectPrototype } from "../intrinsics.ts";
import { readPart } from "./doubts.ts";

type Fields = Record<PropertyKey, unknown>;
type MatchesPart = (actual: unknown, wanted: unknown) => boolean;

const { propertyIsEnumerable } = objectPrototype;

/** Whether the enumerable properties match. One that is `undefined` equals one that is missing. */
export function haveSameFields(actual: object, wanted: object, matchesPart: MatchesPart): boolean {
  return matchAt(actual as Fields, wanted as Fields, fieldKeys(actual), fieldKeys(wanted), matchesPart);
}

/** Whether two arrays match in their items, and in any other properties that they have. */
export function haveSameElements(actual: unknown[], wanted: unknown[], matchesPart: MatchesPart): boolean {
  if (actual.length !== wanted.length) return false;
  for (let index = 0; index < wanted.length; index++) {
    const item = wanted[index];
    if ((typeof item === "object" || !is(actual[index], item)) && !matchesPart(actual[index], item)) return false;
  }
  return matchAt(actual as never, wanted as never, namedKeys(actual), namedKeys(wanted), matchesPart);
}

/** An object's own enumerable keys, symbols included. */
export function fieldKeys(object: object): PropertyKey[] {
  const found: PropertyKey[] = keys(object);
  for (const symbol of getOwnPropertySymbols(object)) if (isField(object, symbol)) found.push(symbol);
  return found;
}

function isField(object: object, key: PropertyKey): boolean {
  return apply(propertyIsEnumerable, object, [key]);
}

function namedKeys(array: unknown[]): PropertyKey[] {
  const all = fieldKeys(array);
  let first = all.length;
  // Indexes are listed first.
  while (first > 0 && !isIndex(all[first - 1]!)) first--;
  return all.slice(first);
}

function isIndex(key: PropertyKey): boolean {
  return typeof key === "string" && `${+key >>> 0}` === key;
}

function matchAt(
  actual: Fields,
  wanted: Fields,
  actualKeys: PropertyKey[],
  wantedKeys: PropertyKey[],
  matchesPart: MatchesPart,
): boolean {
  let areInStep = actualKeys.length === wantedKeys.length;
  for (let index = 0; index < wantedKeys.length; index++) {
    const key = wantedKeys[index]!;
    areInStep &&= key === actualKeys[index];
    if (!matchesPart(areInStep || isField(actual, key) ? readPart(actual, key) : undefined, readPart(wanted, key)))
      return false;
  }
  return areInStep || actualKeys.every((key) => isField(wanted, key) || actual[key] === undefined);
}
