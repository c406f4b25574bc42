// A matcher that lacks its parentheses, was spread or was turned into text equals no argument, so `never()` would
// always pass.

import { isRunnersMatcher } from "../compat/runners.ts";
import { hasOwn, isNativeCode, isReference, keys, quote, Set } from "../intrinsics.ts";
import { SEARCHED_WANTED_VALUES } from "../limits.ts";
import type { Args, Matcher } from "../model/values.ts";
import { misuse } from "../printing/errors.ts";
import { print } from "../printing/print.ts";
import { functionName, ownValue } from "../reflection.ts";
import { state, tools } from "../runtime/state.ts";
import { shapeOf } from "../values/kinds.ts";
import { captor, isCaptureMethod } from "./captor.ts";
import { closeTo, gt, gte, lt, lte } from "./order-matchers.ts";
import { argsThat, argThat } from "./predicates.ts";
import { contains, endsWith, matches, startsWith } from "./text-matchers.ts";
import { lazy } from "./thunks.ts";
import {
  any,
  anyArray,
  anyBigInt,
  anyBoolean,
  anyFunction,
  anyGiven,
  anyNumber,
  anyObject,
  anyRest,
  anyString,
  isNull,
  isUndefined,
  noRest,
  notNull,
} from "./type-matchers.ts";
import { allOf, anyOf, eq, like, not, same } from "./value-matchers.ts";

const FACTORIES = [
  { any, anyArray, anyBigInt, anyBoolean, anyFunction, anyGiven, anyNumber, anyObject, anyRest, anyString },
  { isNull, isUndefined, noRest, notNull, closeTo, gt, gte, lt, lte, contains, endsWith, matches, startsWith },
  { allOf, anyOf, eq, like, not, same, argsThat, argThat, lazy, captor },
];
const TAKES_NOTHING = /^(?:any(?!Of)|is|noRest|notNull|captor|expect\.anything)/;

/** Throws if a wanted argument is, or holds, what is left of a matcher. */
export function rejectBrokenMatchers(args: Args): void {
  const texts = state.values.matcherTexts;
  let queue: object[] | undefined;
  // Cycles are rare and a Set is dear, so the first few objects go unrecorded.
  let seen: Set<unknown> | undefined;
  let parts = args;
  for (let index = 0; ; index++) {
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at];
      if (isReference(part)) (queue ??= []).push(part);
      else if (texts && typeof part === "string") rejectText(part, texts);
    }
    const value = queue?.[index];
    if (!value || index === SEARCHED_WANTED_VALUES) return;
    if (typeof value === "function") rejectFactory(value);
    parts = typeof value === "function" || seen?.has(value) ? [] : partsOf(value);
    if (index > 16) (seen ??= new Set()).add(value);
  }
}

function partsOf(value: object): Args {
  if (state.matchers.has(value)) return (value as Matcher).name === "same" ? [] : (value as Matcher).operands;
  if (state.labels.has(value)) return [];
  try {
    const { kind = "shaped", isLive, isInternal, parts } = shapeOf(value);
    if (kind === "map" || kind === "set") return [...(value as Set<unknown>).entries()].flat();
    if (kind === "array") return (value as unknown[]).length > SEARCHED_WANTED_VALUES ? [] : [...(value as unknown[])];
    if (kind === "url") return [decodeURIComponent(String(value))];
    // A global object leads to the runner's own objects, which hold its factories.
    if (isLive || hasOwn(value, "globalThis") || (kind !== "object" && kind !== "shaped" && kind !== "error"))
      return [];
    if (!isRunnersMatcher(value) || "asymmetricMatch" in value) {
      const names = kind === "error" ? ["message", ...keys(value)] : keys(value);
      const values = names.map((key) => (isInternal?.(key, value) ? undefined : ownValue(value, key)));
      if (!state.values.matcherTexts) return values;
      return [...names, ...values, parts?.(value)];
    }
  } catch {
    // A proxy that refuses to be looked at.
    return [];
  }
  throw misuse(
    "A wanted argument holds a matcher that was spread. Its copy is a plain object, which matches nothing.",
    'Put the properties inside one matcher: like({ name: "Ann", id: 1 }), or allOf(matcher, like({ id: 1 })).',
  );
}

function rejectText(wanted: string, texts: string[]): void {
  // JSON escapes the quotation marks in it.
  const text = texts.find((one) => wanted.includes(one) || wanted.includes(quote(one)));
  if (text === undefined) return;
  throw misuse(
    `A wanted argument holds the matcher ${text} as text: ${print(wanted)}. That matches only these very characters.`,
    'Match a part of a string with startsWith("user-"), contains(…) or matches(/^user-/). For this very text, write same(text).',
  );
}

/** Marks a function of ours that is no matcher but is easily taken for one, as `argsOf` is for `argsThat`. */
export const LOOKS_LIKE_A_MATCHER: symbol = Symbol.for("stubito.looksLikeAMatcher");

function ourName(fn: object): string | undefined {
  for (const group of FACTORIES) for (const name in group) if (group[name as never] === fn) return name;
  // A proxy has no source, and reading its mark would run a trap.
  return !isNativeCode(fn) && hasOwn(fn, LOOKS_LIKE_A_MATCHER) ? functionName(fn) : undefined;
}

function rejectFactory(fn: object): void {
  const name = isCaptureMethod(fn) ? "captor.capture" : (ourName(fn) ?? tools().factoryName?.(fn));
  if (name === undefined) return;
  throw misuse(
    `A wanted argument has ${name} without its parentheses. That is a function, not a matcher.`,
    `Write ${name}(${TAKES_NOTHING.test(name) ? "" : "…"}). To match the function itself, write same(${name}).`,
  );
}
