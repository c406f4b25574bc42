// The comparisons on which runners and their versions disagree, or which they get wrong for a mocking library.

import { liveValue } from "../compat/copies.ts";
import type { Tester } from "../host.ts";
import {
  apply,
  getPrototypeOf,
  is,
  isReference,
  isView,
  keys,
  objectPrototype,
  sourceOf,
  Symbol,
} from "../intrinsics.ts";
import type { Foreign, Shape } from "../model/values.ts";
import { state, tools } from "../runtime/state.ts";
import { areRelated, haveSameClass, isLiteral } from "../values/classes.ts";
import { addedKeys, bytesOf, className, firstUnequalIndex, kindOf, shapeOf } from "../values/kinds.ts";
import { addedFields, partsOf, shownParts } from "../values/parts.ts";
import { plainOf, rawOf } from "../values/reactive.ts";
import { assumeSameBytes } from "./assumptions.ts";
import { type Collection, haveSameItems } from "./collections.ts";
import { fieldKeys, haveSameElements, haveSameFields } from "./fields.ts";
import { lookingInside, showSameHiddenState } from "./hidden-state.ts";

/** The ways to compare a value's parts. */
export interface Comparer {
  /** A final verdict, for choosing between alternatives. */
  isMatch(actual: unknown, wanted: unknown): boolean;
  /** For a part that must match for the whole to. */
  matchesPart(actual: unknown, wanted: unknown): boolean;
  askRunner(actual: unknown, wanted: unknown, testers: Tester[]): boolean;
}

const { toString: tagOf } = objectPrototype;
/** Listing a typed array's fields lists its every index too. */
const LONGEST_WITH_FIELDS = 1024;

/** Compares two objects that are neither mocks nor matchers. */
export function compareByKind(given: object, asked: object, comparer: Comparer): boolean {
  if (typeof given === "function" || typeof asked === "function") return false;
  const actual = readable(given);
  const wanted = readable(asked);
  if ((actual !== given || wanted !== asked) && rawOf(given) === rawOf(asked)) return true;
  const { isMatch, matchesPart } = comparer;
  const shape = shapeOf(actual);
  const wantedShape = shapeOf(wanted);
  const { kind } = shape;
  if (!kind) return (shape === wantedShape ? haveSameParts : hasLiteralsParts)(actual, wanted, shape, comparer);
  if (kind !== wantedShape.kind || kind === "identity") return false;
  if (kind === "object") return compareInstances(actual, wanted, comparer);
  if (kind === "array") return areRelated(actual, wanted) && haveSameElements(actual as [], wanted as [], matchesPart);
  if (kind === "foreign") return comparer.askRunner(actual, wanted, []) && haveSameFields(actual, wanted, matchesPart);
  if (kind === "url") {
    const holdSame = className(actual) === className(wanted) && String(actual) === String(wanted);
    return holdSame && haveSameFields(namedFields(actual), namedFields(wanted), matchesPart);
  }
  if (kind !== "date" && !haveSameClass(actual, wanted)) return false;
  if (kind === "bytes") {
    const holdSame = firstUnequalIndex(bytesOf(actual), bytesOf(wanted)) === -1;
    return holdSame && haveSameFields(fieldsOfBytes(actual), fieldsOfBytes(wanted), matchesPart);
  }
  const holdSame =
    kind === "error"
      ? haveSameFields(errorParts(actual as Error), errorParts(wanted as Error), matchesPart)
      : (kind === "date"
          ? is(+actual, +wanted)
          : haveSameItems(actual as Collection, wanted as Collection, kind, isMatch)) &&
        haveSameFields(actual, wanted, matchesPart);
  return holdSame && showSameHiddenState(actual, wanted, isMatch);
}

/** Reactive state as plain data. Once the call is over, a proxy that the code could hold stays, for a captor to take. */
export function readable(object: object): object {
  const plain = plainOf(object);
  return plain !== object && !state.values.attempt!.isRunning && rawOf(object) !== object ? object : plain;
}

/** What stands for two values of one library's class in a comparison. For any others, `undefined`. */
export function comparedParts(actual: unknown, wanted: unknown): object[] | undefined {
  const isShaped = (value: unknown): value is object =>
    isReference(value) && !state.labels.has(value) && kindOf(value) === "shaped";
  if (!isShaped(actual) || !isShaped(wanted) || !areRelated(actual, wanted)) return undefined;
  return [actual, wanted].map((value) => shownParts(value, shapeOf(value)));
}

function haveSameParts(actual: object, wanted: object, shape: Shape, { matchesPart }: Comparer): boolean {
  if (!areRelated(actual, wanted) || shape.className?.(actual) !== shape.className?.(wanted)) return false;
  if (shape.difference?.(actual, wanted)) return false;
  if (!haveSameFields(addedFields(actual, shape), addedFields(wanted, shape), matchesPart)) return false;
  const [parts, wantedParts] = [partsOf(actual, shape), partsOf(wanted, shape)];
  if (!shape.hasUnreadBytes?.(actual) && !shape.hasUnreadBytes?.(wanted)) {
    return haveSameFields(parts, wantedParts, matchesPart);
  }
  assumeSameBytes(actual, wanted);
  // One body may be in sight and the other a stream, but one that is missing is never the same.
  const lacksBody = (value: object, shown: object): boolean => !shape.hasUnreadBytes!(value) && !("body" in shown);
  if (lacksBody(actual, parts) || lacksBody(wanted, wantedParts)) return false;
  return haveSameFields({ ...parts, body: null }, { ...wantedParts, body: null }, matchesPart);
}

/** A literal can stand for the parts of a library's value, or for its fields if the library keeps its state there. */
function hasLiteralsParts(actual: object, wanted: object, shape: Shape, { isMatch, matchesPart }: Comparer): boolean {
  if (shape.copy || shape.isLive || kindOf(wanted) !== "object" || !isLiteral(wanted)) return false;
  const showsState = fieldKeys(actual).length > addedKeys(actual, shape).length;
  return (
    haveSameFields(shownParts(actual, shape), wanted, isMatch) ||
    (showsState && haveSameFields(actual, wanted, matchesPart))
  );
}

function compareInstances(actual: object, wanted: object, comparer: Comparer): boolean {
  const areLiterals = getPrototypeOf(actual) === objectPrototype && getPrototypeOf(wanted) === objectPrototype;
  if (!areLiterals && !(areRelated(actual, wanted) && apply(tagOf, actual, []) === apply(tagOf, wanted, []))) {
    return false;
  }
  if (isIterator(actual) || isIterator(wanted)) return false;
  const showsItems = canBeListed(actual) && canBeListed(wanted);
  const showSame = showsItems
    ? lookingInside(() => comparer.askRunner(actual, wanted, [tools().utils.iterableEquality]))
    : haveSameFields(actual, wanted, comparer.matchesPart);
  // The fields come first, because a getter may fill a cache among them.
  return showSame && (areLiterals || showSameHiddenState(actual, wanted, comparer.isMatch, showsItems));
}

/** An iterator is its own iterable. Having a `next` is not enough: a page of results has one too. */
function isIterator(value: Foreign): boolean {
  const iterate: unknown = "next" in value && (value[Symbol.iterator] ?? value[Symbol.asyncIterator]);
  return typeof iterate === "function" && apply(iterate, value, []) === value;
}

/** Listing the items of a cursor, which gets them from its own `next`, would use them up. */
function canBeListed(value: Foreign): boolean {
  return Symbol.iterator in value && !("next" in value && sourceOf(value[Symbol.iterator]).includes("this.next("));
}

/** The fields that were added to a value of the platform, which keeps its own under symbols. */
function namedFields(value: object, skipped = 0): object {
  return Object.fromEntries(
    keys(value)
      .slice(skipped)
      .map((key) => [key, value[key as never]]),
  );
}

function fieldsOfBytes(bytes: object): object {
  const length = isView(bytes) ? ((bytes as Uint8Array).length ?? 0) : 0;
  return length > LONGEST_WITH_FIELDS ? {} : namedFields(liveValue(bytes) as object, length);
}

function errorParts(error: Error): object {
  const { name, message, cause, errors } = error as AggregateError;
  return { ...error, name, message, cause, errors, stack: undefined };
}
