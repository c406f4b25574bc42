import { liveValue } from "../compat/copies.ts";
import { isRunnersMatcher } from "../compat/runners.ts";
import { hasOwn, is, isArray, isReference } from "../intrinsics.ts";
import { state } from "../runtime/state.ts";
import type { Literal } from "../types/answers.ts";
import type { Unchecked } from "../types/basics.ts";
import type { Likeness } from "../types/matchers.ts";
import type { Shown } from "../types/partial.ts";
import { areRelated, isLiteral } from "../values/classes.ts";
import { addedKeys, className, kindOf, shapeOf } from "../values/kinds.ts";
import { isBehindProxy } from "../values/reactive.ts";
import { negate } from "./assumptions.ts";
import { readable } from "./compare-by-kind.ts";
import { readPart, someMatch, UNREADABLE } from "./doubts.ts";
import { decide, descend, isMatch, matchesPart } from "./equality.ts";
import { fieldKeys } from "./fields.ts";
import { showSameHiddenState } from "./hidden-state.ts";
import { demand, matcher } from "./matcher.ts";

/**
 * Matches an equal value, as a literal does. Being a matcher, it makes the call a recording that runs nothing.
 *
 * @example
 * when(service.register(eq("ann"))(tenant)).thenResolve("created");
 */
export function eq<T>(value: T): T {
  return matcher("eq", [value], (actual) => isMatch(actual, value));
}

/**
 * Matches this very object, and no copy of it.
 *
 * @example
 * verify(pool).release(same(connection));
 */
export function same<T>(value: T): T {
  return matcher("same", [value], (actual) => is(liveValue(actual), value) || isBehindProxy(liveValue(actual), value));
}

/**
 * Matches an object that has at least these properties, at any depth. Arrays must have the same length.
 *
 * @example
 * verify(users).save(like({ address: { city: "Oslo" } }));
 */
export function like<T = Unchecked>(partial: NoInfer<Likeness<Shown<T>>>): Shown<T> {
  demand(typeof partial === "object" && partial !== null, "like", "an object", partial, 'like({ role: "admin" })');
  return matcher("like", [partial], (actual) => decide(actual, partial, isLike));
}

/** The keys that `like` looks at, or `undefined` for a value that it compares whole. */
export function partialKeys(partial: unknown): PropertyKey[] | undefined {
  if (typeof partial !== "object" || partial === null || state.labels.has(partial)) return undefined;
  const kind = kindOf(partial);
  // A literal that a library made, such as an element of a view.
  if (kind === "shaped" && isLiteral(partial)) return addedKeys(partial, shapeOf(partial));
  if ((kind !== "object" && kind !== "array") || isRunnersMatcher(partial)) return undefined;
  const keys = fieldKeys(partial);
  // An instance that shows no properties keeps its state elsewhere, and would be "like" everything.
  return keys.length === 0 && className(partial) !== "" ? undefined : keys;
}

function isLike(actual: unknown, partial: unknown): boolean {
  if (!partialKeys(partial)) return matchesPart(actual, partial);
  return isReference(actual) && descend(actual, partial as object, hasLikeParts);
}

function hasLikeParts(actual: object, partial: object): boolean {
  const plain = state.labels.has(actual) ? actual : readable(actual);
  if (isArray(partial) && !(isArray(plain) && plain.length === partial.length)) return false;
  const read = (key: PropertyKey): unknown => readPart(plain === actual || hasOwn(plain, key) ? plain : actual, key);
  const hasParts = partialKeys(partial)!.every((key) => isLikePart(read(key), partial[key as never]));
  return hasParts && (isLiteral(partial) || showSameHiddenState(actual, partial, isMatch));
}

/** Only the value that was given to `like` itself may stand for an instance of another class. */
function isLikePart(actual: unknown, partial: unknown): boolean {
  if (actual === UNREADABLE) return true;
  const isOtherClass = partialKeys(partial) && isReference(actual) && !areRelated(actual, partial as object);
  return !isOtherClass && isLike(actual, partial);
}

/**
 * Matches what the given value or matcher does not.
 *
 * @example
 * verify(mailer, never()).send(not(endsWith("@example.com")));
 */
export function not<T>(unwanted: T): T {
  return matcher("not", [unwanted], (actual) => negate(() => isMatch(actual, unwanted)));
}

/**
 * Matches what all of the given values or matchers do.
 *
 * @example
 * verify(retry).wait(allOf(gte(100), lt(200)));
 */
export function allOf<T>(...parts: [T, ...T[]]): T {
  demand(parts.length > 0, "allOf", "at least one matcher", parts, "allOf(gte(1), lt(10))");
  return matcher("allOf", parts, (actual) => parts.every((part) => isMatch(actual, part)));
}

/**
 * Matches what any of the given values or matchers does.
 *
 * @example
 * when(users.find(anyOf("ann", "bob"))).thenResolve(user);
 */
export function anyOf<Options extends [Literal, ...Literal[]]>(...options: Options): Options[number] {
  demand(options.length > 0, "anyOf", "at least one value or matcher", options, 'anyOf("a", "b")');
  return matcher("anyOf", options, (actual) => someMatch(options, (option) => isMatch(actual, option)));
}
