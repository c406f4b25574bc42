// The comparisons on which runners and their versions disagree, or which they get wrong for a mocking library.

import type { Tester } from "../host.ts";
import { apply, getPrototypeOf, is, objectPrototype, Symbol } from "../intrinsics.ts";
import { tools } from "../state/shared.ts";
import { areRelated, haveSameClass } from "../values/classes.ts";
import { bytesOf, className, firstUnequalIndex, kindOf } from "../values/kinds.ts";
import { type Collection, haveSameItems } from "./collections.ts";
import { haveSameElements, haveSameFields } from "./fields.ts";
import { showSameHiddenState } from "./hidden-state.ts";

/** The ways to compare a value's parts. */
export interface Comparer {
  /** A final verdict, for choosing between alternatives. */
  isMatch(actual: unknown, wanted: unknown): boolean;
  /** For a part that must match for the whole to. */
  matchesPart(actual: unknown, wanted: unknown): boolean;
  askRunner(actual: unknown, wanted: unknown, testers: Tester[]): boolean;
}

const { toString: tagOf } = objectPrototype;

/** Compares two objects that are neither mocks nor matchers. */
export function compareByKind(actual: object, wanted: object, comparer: Comparer): boolean {
  if (typeof actual === "function" || typeof wanted === "function") return false;
  const { isMatch, matchesPart } = comparer;
  const kind = kindOf(wanted);
  if (kind !== kindOf(actual) || kind === "identity") return false;
  if (kind === "object") return compareInstances(actual, wanted, comparer);
  if (kind === "array") return areRelated(actual, wanted) && haveSameElements(actual as [], wanted as [], matchesPart);
  if (kind === "foreign") return comparer.askRunner(actual, wanted, []);
  if (kind === "date") return is(+actual, +wanted);
  if (kind === "url") return className(actual) === className(wanted) && String(actual) === String(wanted);
  if (!haveSameClass(actual, wanted)) return false;
  if (kind === "bytes") return firstUnequalIndex(bytesOf(actual), bytesOf(wanted)) === -1;
  const holdSame =
    kind === "error"
      ? haveSameFields(errorParts(actual as Error), errorParts(wanted as Error), matchesPart)
      : haveSameItems(actual as Collection, wanted as Collection, kind, isMatch) &&
        haveSameFields(actual, wanted, matchesPart);
  return holdSame && showSameHiddenState(actual, wanted, isMatch);
}

function compareInstances(actual: object, wanted: object, comparer: Comparer): boolean {
  const areLiterals = getPrototypeOf(actual) === objectPrototype && getPrototypeOf(wanted) === objectPrototype;
  if (!areLiterals && !(areRelated(actual, wanted) && apply(tagOf, actual, []) === apply(tagOf, wanted, []))) {
    return false;
  }
  const showSame =
    Symbol.iterator in actual && Symbol.iterator in wanted
      ? comparer.askRunner(actual, wanted, [tools().utils.iterableEquality])
      : haveSameFields(actual, wanted, comparer.matchesPart);
  // The fields come first, because a getter may fill a cache among them.
  return showSame && (areLiterals || showSameHiddenState(actual, wanted, comparer.isMatch));
}

function errorParts(error: Error): object {
  const { name, message, cause, errors } = error as AggregateError;
  return { ...error, name, message, cause, errors, stack: undefined };
}
