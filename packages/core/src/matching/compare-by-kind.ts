// The comparisons on which runners and their versions disagree, or which they get wrong for a mocking library.

import type { Tester } from "../host.ts";
import { apply, getPrototypeOf, is, isReference, keys, objectPrototype, Symbol } from "../intrinsics.ts";
import { state, tools } from "../runtime/state.ts";
import { areRelated, haveSameClass, isLiteral } from "../values/classes.ts";
import { bytesOf, className, firstUnequalIndex, kindOf } from "../values/kinds.ts";
import { isVueProxy, plainOf, rawOf } from "../values/reactive.ts";
import { shapeOf } from "../values/shapes.ts";
import { assumeSameBytes } from "./assumptions.ts";
import { type Collection, haveSameItems } from "./collections.ts";
import { haveSameElements, haveSameFields } from "./fields.ts";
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

/** Compares two objects that are neither mocks nor matchers. */
export function compareByKind(given: object, asked: object, comparer: Comparer): boolean {
  if (typeof given === "function" || typeof asked === "function") return false;
  const [actual, wanted] = [readable(given), readable(asked)];
  if ((actual !== given || wanted !== asked) && rawOf(given) === rawOf(asked)) return true;
  const { isMatch, matchesPart } = comparer;
  const kind = kindOf(wanted);
  if (kind !== kindOf(actual)) return kindOf(actual) === "shaped" && hasLiteralsParts(actual, wanted, comparer);
  if (kind === "identity") return false;
  if (kind === "shaped") return haveSameParts(actual, wanted, comparer);
  if (kind === "object") return compareInstances(actual, wanted, comparer);
  if (kind === "array") return areRelated(actual, wanted) && haveSameElements(actual as [], wanted as [], matchesPart);
  if (kind === "foreign") return comparer.askRunner(actual, wanted, []);
  if (kind === "date") return is(+actual, +wanted) && haveSameExtras(actual, wanted, matchesPart);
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

/** Reactive state as plain data. Once the call is over Vue's proxies stay, so that a captor takes what the code had. */
export function readable(object: object): object {
  const plain = plainOf(object);
  return plain !== object && !state.values.attempt!.isRunning && isVueProxy(object) ? object : plain;
}

/** What stands for two values of one library's class in a comparison. For any others, `undefined`. */
export function comparedParts(actual: unknown, wanted: unknown): object[] | undefined {
  const isShaped = (value: unknown): value is object =>
    isReference(value) && !state.labels.has(value) && kindOf(value) === "shaped";
  if (!isShaped(actual) || !isShaped(wanted) || !areRelated(actual, wanted)) return undefined;
  return [actual, wanted].map((value) => shapeOf(value).parts(value));
}

function haveSameParts(actual: object, wanted: object, { matchesPart }: Comparer): boolean {
  const shape = shapeOf(wanted);
  if (shape !== shapeOf(actual) || !areRelated(actual, wanted)) return false;
  if (shape.className?.(actual) !== shape.className?.(wanted)) return false;
  const [parts, wantedParts] = [shape.parts(actual), shape.parts(wanted)];
  if (!shape.hasUnreadBytes?.(actual) && !shape.hasUnreadBytes?.(wanted)) {
    return haveSameFields(parts, wantedParts, matchesPart);
  }
  assumeSameBytes(actual, wanted);
  // One body may be in sight and the other a stream, but one that is missing is never the same.
  const lacksBody = (value: object, shown: object): boolean => !shape.hasUnreadBytes!(value) && !("body" in shown);
  if (lacksBody(actual, parts) || lacksBody(wanted, wantedParts)) return false;
  return haveSameFields({ ...parts, body: null }, { ...wantedParts, body: null }, matchesPart);
}

/** A literal can stand for the parts of a library's value, as it can for an instance's fields. */
function hasLiteralsParts(actual: object, wanted: object, { isMatch, matchesPart }: Comparer): boolean {
  if (kindOf(wanted) !== "object" || !isLiteral(wanted)) return false;
  const shape = shapeOf(actual);
  return (
    !shape.copy && (haveSameFields(shape.parts(actual), wanted, isMatch) || haveSameFields(actual, wanted, matchesPart))
  );
}

function compareInstances(actual: object, wanted: object, comparer: Comparer): boolean {
  const areLiterals = getPrototypeOf(actual) === objectPrototype && getPrototypeOf(wanted) === objectPrototype;
  if (!areLiterals && !(areRelated(actual, wanted) && apply(tagOf, actual, []) === apply(tagOf, wanted, []))) {
    return false;
  }
  const showSame =
    Symbol.iterator in actual && Symbol.iterator in wanted
      ? lookingInside(() => comparer.askRunner(actual, wanted, [tools().utils.iterableEquality]))
      : haveSameFields(actual, wanted, comparer.matchesPart);
  // The fields come first, because a getter may fill a cache among them.
  return showSame && (areLiterals || showSameHiddenState(actual, wanted, comparer.isMatch));
}

/** A subclass of Date may add a time zone. A plain Date stands for the time alone. */
function haveSameExtras(actual: object, wanted: object, matchesPart: Comparer["matchesPart"]): boolean {
  return keys(actual).length === 0 || keys(wanted).length === 0 || haveSameFields(actual, wanted, matchesPart);
}

function errorParts(error: Error): object {
  const { name, message, cause, errors } = error as AggregateError;
  return { ...error, name, message, cause, errors, stack: undefined };
}
