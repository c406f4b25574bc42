// The comparisons on which runners and their versions disagree, or which they get wrong for a mocking library.

import { getPrototypeOf, hasOwn, is, isArray, Map, ownKeys, Set } from "../intrinsics.ts";
import { isRunnersMatcher } from "../printing/print.ts";
import { hiddenState } from "../values/hidden-state.ts";
import { bytesOf, className, firstUnequalIndex, type Kind, kindOf, levelsOf, ownValue } from "../values/kinds.ts";
import { comparing } from "./attempt.ts";
import { compareLongArrays, type IsMatch, LONG_ARRAY } from "./shortcuts.ts";

type Fields = Record<PropertyKey, unknown>;
type Collection = Map<unknown, unknown> | Set<unknown>;

/** A getter may return a new instance of its own class, without end. */
const GETTER_DEPTH = 3;
let getterDepth = 0;
const pairsInProgress: [actual: object, wanted: object][] = [];

/** Compares two objects, or gives `undefined` to leave them to the runner. */
export function compareByKind(actual: object, wanted: object, isMatch: IsMatch): boolean | undefined {
  const kind = kindOf(wanted);
  if (kind !== kindOf(actual) || kind === "identity") return false;
  if (kind === "foreign") return undefined;
  if (kind === "array" && (actual as unknown[]).length !== (wanted as unknown[]).length) return false;
  if (kind === "array" && (wanted as unknown[]).length >= LONG_ARRAY) {
    return assumingCyclesMatch(actual, wanted, () =>
      compareLongArrays(actual as unknown[], wanted as unknown[], isMatch),
    );
  }
  if (kind === "object" && showsOtherHiddenState(actual, wanted, isMatch)) return false;
  if (kind === "array" || kind === "object") return compareWithGaps(actual as Fields, wanted as Fields, isMatch);
  if (kind === "date") return is(+actual, +wanted);
  if (kind === "url") return className(actual) === className(wanted) && String(actual) === String(wanted);
  if (!haveSameClass(actual, wanted)) return false;
  if (kind === "bytes") return firstUnequalIndex(bytesOf(actual), bytesOf(wanted)) === -1;
  return assumingCyclesMatch(actual, wanted, () => holdSame(actual, wanted, kind, isMatch));
}

/** Ends the recursion through a cycle: a pair that is met again inside itself adds nothing new. */
export function assumingCyclesMatch(actual: object, wanted: object, compare: () => boolean): boolean {
  if (pairsInProgress.some((pair) => pair[0] === actual && pair[1] === wanted)) return true;
  pairsInProgress.push([actual, wanted]);
  try {
    return compare();
  } finally {
    pairsInProgress.pop();
  }
}

/** Vitest never asks a matcher about a property that is `undefined` or missing. Jest does. */
function compareWithGaps(actual: Fields, wanted: Fields, isMatch: IsMatch): boolean | undefined {
  const gaps = ownKeys(wanted).filter((key) => {
    const value = ownValue(wanted, key);
    if (typeof value !== "object" || value === null || kindOf(value) !== "object") return false;
    return isRunnersMatcher(value) && (!hasOwn(actual, key) || actual[key] === undefined);
  });
  if (gaps.length === 0) return undefined;
  const rest = (isArray(wanted) ? [...wanted] : { ...wanted }) as Fields;
  for (const key of gaps) rest[key] = undefined;
  return assumingCyclesMatch(
    actual,
    wanted,
    () => gaps.every((key) => isMatch(actual[key], wanted[key])) && isMatch(actual, rest),
  );
}

function holdSame(actual: object, wanted: object, kind: Kind, isMatch: IsMatch): boolean {
  if (kind === "error") return isMatch(errorParts(actual as Error), errorParts(wanted as Error));
  return (
    haveSameItems(actual as Collection, wanted as Collection, kind, isMatch) && isMatch({ ...actual }, { ...wanted })
  );
}

function errorParts(error: Error): object {
  const { name, message, cause, errors } = error as AggregateError;
  return { ...error, name, message, cause, errors, stack: undefined };
}

/** The same class, or its namesake in another realm: Node's own errors and Maps are foreign inside Jest. */
function haveSameClass(actual: object, wanted: object): boolean {
  if (getPrototypeOf(actual) === getPrototypeOf(wanted)) return true;
  return className(actual) === className(wanted) && levelsOf(actual).at(-1) !== levelsOf(wanted).at(-1);
}

function showsOtherHiddenState(actual: object, wanted: object, isMatch: IsMatch): boolean {
  if (getterDepth === GETTER_DEPTH || getPrototypeOf(actual) !== getPrototypeOf(wanted)) return false;
  const wantedState = hiddenState(wanted);
  if (wantedState.length === 0) return false;
  getterDepth++;
  try {
    return !isMatch(hiddenState(actual), wantedState);
  } finally {
    getterDepth--;
  }
}

function haveSameItems(actual: Collection, wanted: Collection, kind: Kind, isMatch: IsMatch): boolean {
  if (actual.size !== wanted.size) return false;
  const shared = new Set<unknown>();
  for (const [key, value] of wanted.entries()) {
    if (!actual.has(key)) continue;
    if (kind === "set" || isMatch((actual as Map<unknown, unknown>).get(key), value)) shared.add(key);
  }
  const rest = (collection: Collection): unknown[] =>
    [...collection.entries()].filter(([key]) => !shared.has(key)).map((entry) => (kind === "set" ? entry[0] : entry));
  return canBePaired(rest(actual), rest(wanted), isMatch);
}

/** Gives each wanted item an actual item of its own, moving earlier choices aside when a matcher took too much. */
function canBePaired(actual: unknown[], wanted: unknown[], isMatch: IsMatch): boolean {
  const partners = new Map<number, number>();
  const place = (item: number, tried: Set<number>): boolean => {
    // Starting at its own position makes collections in the same order linear.
    for (let offset = 0; offset < actual.length; offset++) {
      const candidate = (item + offset) % actual.length;
      if (tried.has(candidate) || !isMatch(actual[candidate], wanted[item])) continue;
      tried.add(candidate);
      const rival = partners.get(candidate);
      if (rival !== undefined && !place(rival, tried)) continue;
      partners.set(candidate, item);
      return true;
    }
    return false;
  };
  const captures = comparing.attempt?.captures ?? [];
  const captured = captures.length;
  if (!wanted.every((_, item) => place(item, new Set()))) return false;
  if (captures.length > captured) {
    // Captors saw the trials too. Only the final pairs count.
    captures.length = captured;
    for (const [candidate, item] of partners) isMatch(actual[candidate], wanted[item]);
  }
  return true;
}
