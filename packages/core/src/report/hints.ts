// What a diff cannot show: values that print alike, and code that threw while matching.

import { argumentListsOf } from "../calls/text.ts";
import { is, isArray, isReference, max, ownKeys, Set } from "../intrinsics.ts";
import { createAttempt } from "../matching/attempt.ts";
import { comparedParts } from "../matching/compare-by-kind.ts";
import { areEqualByOwnMethod } from "../matching/hidden-state.ts";
import { matchesSoFar } from "../matching/match-call.ts";
import { isMatcher } from "../matching/matcher.ts";
import { isWholeList } from "../matching/predicates.ts";
import { isThunk } from "../matching/thunks.ts";
import { isRest } from "../matching/type-matchers.ts";
import { partialKeys } from "../matching/value-matchers.ts";
import type { Call } from "../model/records.ts";
import type { Args } from "../model/values.ts";
import { accessText } from "../printing/layout.ts";
import { print } from "../printing/print.ts";
import { ownValue } from "../reflection.ts";
import { state } from "../runtime/state.ts";
import { bytesOf, className, firstUnequalIndex, kindOf, shapeOf } from "../values/kinds.ts";
import { agrees, areAlikeContainers, listAt } from "./closest.ts";

interface Difference {
  path: string;
  actual: unknown;
  wanted: unknown;
  /** The path to two instances on the way here that their own `equals` finds equal. */
  equalAt?: string | undefined;
}

/** How far down a difference is followed. Each level compares what is below it again. */
const FOLLOWED_DEPTH = 40;

/** Notes on why this call does not match. */
export function mismatchHints(call: Call, wanted: readonly Args[]): string[] {
  const lists = argumentListsOf(call);
  const hints = wanted.flatMap((args, place) => {
    if (isWholeList(args[0])) return [];
    const actual = lists[place] ?? [];
    const count = isRest(args.at(-1)) ? args.length - 1 : max(args.length, actual.length);
    return Array.from({ length: count }, (_, index) => {
      const path = `Argument ${index + 1}${wanted.length > 1 ? ` of list ${place + 1}` : ""}`;
      return hintsFor(listAt(call, place), { path, actual: actual[index], wanted: args[index] });
    }).flat();
  });
  return hints.slice(0, 3);
}

/** What predicates, thunks and getters threw while these calls were compared. */
export function thrownHints(
  calls: readonly Call[],
  wanted: readonly Args[],
  threw = "threw, which counts as a mismatch",
): string[] {
  const texts = calls.flatMap((call) => {
    const attempt = createAttempt(call);
    matchesSoFar(call, wanted, attempt);
    return attempt.errors.map(({ source, error }) => `${source} ${threw}: ${errorText(error)}`);
  });
  return [...new Set(texts)].slice(0, 3);
}

function errorText(error: unknown): string {
  if (!isReference(error) || kindOf(error) !== "error") return print(error);
  return `${className(error)}: ${print(ownValue(error, "message")).replace(/^"|"$/g, "")}`;
}

function hintsFor(call: Call, whole: Difference): string[] {
  const verdict = agrees(call, whole.actual, whole.wanted);
  if (verdict !== false) return verdict ? [] : [`${whole.path} is nested too deeply to show a difference in it.`];
  try {
    const part = narrow(call, whole);
    if (part.equalAt !== undefined) return [ignoredByEquals(part)];
    const hint = lookAlike(call, part);
    if (hint !== undefined) return hint ? [`${part.path} ${hint}`] : [];
    const isHidden = print(whole.actual) === print(whole.wanted);
    return isHidden ? [`${part.path} is ${print(part.actual)}, not ${print(part.wanted)}.`] : [];
  } catch {
    // A proxy that refuses to be looked at. The rest of the message still stands.
    return [];
  }
}

function ignoredByEquals({ equalAt, path, actual, wanted }: Difference): string {
  const where = path === equalAt ? "" : `: ${path} is ${print(actual)}, not ${print(wanted)}`;
  return `${equalAt} is equal to the wanted value by its own equals(), but their fields differ${where}. To go by equals(), use argThat((value) => value.equals(wanted)).`;
}

/** Follows a mismatch down to its first differing part. */
function narrow(call: Call, whole: Difference): Difference {
  let part = whole;
  let steps = "";
  for (let depth = 0; depth < FOLLOWED_DEPTH; depth++) {
    const isPartial = isMatcher(part.wanted) && part.wanted.name === "like";
    const wanted =
      isPartial || (isMatcher(part.wanted) && part.wanted.name === "eq")
        ? ownValue(part.wanted as object, "operands")
        : [part.wanted];
    const [inner] = wanted as Args;
    if (!isPartial && areEqualByOwnMethod(part.actual, inner)) part = { ...part, equalAt: part.equalAt ?? part.path };
    if (ruledApart(part.actual, inner)) return { ...part, wanted: inner };
    const [actual, expected] = (comparedParts(part.actual, inner) ?? [part.actual, inner]) as [object, object];
    if (!areAlikeContainers(actual, expected)) return { ...part, wanted: isPartial ? part.wanted : inner };
    const differs = (key: PropertyKey): boolean => !agrees(call, ownValue(actual, key), ownValue(expected, key));
    const key = isArray(expected)
      ? firstIndex(
          max(expected.length, (actual as Args).length),
          (index) => !is((actual as Args)[index], expected[index]) && differs(index),
        )
      : keysOf(actual, expected, isPartial).find(differs);
    if (key === undefined) break;
    steps += accessText(key);
    part = {
      ...part,
      path: `${whole.path}, at ${steps},`,
      actual: ownValue(actual, key),
      wanted: ownValue(expected, key),
    };
  }
  return part;
}

/** Why a library's rule keeps two values apart, whatever they hold. */
function ruledApart(actual: unknown, wanted: unknown): string | undefined {
  const shape = comparedParts(actual, wanted) && shapeOf(actual as object);
  return shape?.difference?.(actual, wanted);
}

function keysOf(actual: object, wanted: object, isPartial: boolean): PropertyKey[] {
  return isPartial ? (partialKeys(wanted) ?? []) : [...ownKeys(wanted), ...ownKeys(actual)];
}

function firstIndex(length: number, differs: (index: number) => boolean): number | undefined {
  for (let index = 0; index < length; index++) if (differs(index)) return index;
  return undefined;
}

function lookAlike(call: Call, { actual, wanted }: Difference): string | undefined {
  if (isMatcher(wanted)) return matcherHint(call, actual, wanted.name, wanted.operands[0]);
  if (state.labels.has(actual as object) && state.labels.has(wanted as object)) {
    return "is a different mock. Mocks compare by identity; give them names to tell them apart.";
  }
  if (isThunk(actual) && (isThunk(wanted) || typeof wanted !== "function")) {
    const what = typeof wanted === "function" ? "a different function" : "a function";
    return `is ${what}. To compare what it returns, use lazy(value); to take any function, anyFunction().`;
  }
  if (typeof actual === "function" && typeof wanted === "function") {
    return "is a different function. Functions compare by identity; use anyFunction() or a captor.";
  }
  const reason = ruledApart(actual, wanted);
  if (reason || print(actual) !== print(wanted)) return reason;
  if (typeof actual === "string" && typeof wanted === "string") {
    // These get a diff by line.
    if (actual.includes("\n") && wanted.includes("\n")) return "";
    const at = firstUnequalIndex(actual, wanted);
    return `differs from character ${at}: ${print(actual.slice(at, at + 40))}, not ${print(wanted.slice(at, at + 40))}.`;
  }
  if (typeof actual === "symbol") return "is a different symbol with the same description.";
  if (!isReference(actual) || !isReference(wanted)) return undefined;
  if (kindOf(actual) === "identity")
    return "is a different object of a kind that compares by identity, such as a promise.";
  if (kindOf(actual) === "bytes") return `differs from byte ${firstUnequalIndex(bytesOf(actual), bytesOf(wanted))}.`;
  return "prints like the wanted value, but differs in its class or in a part that is not shown.";
}

function matcherHint(call: Call, actual: unknown, name: string, operand: unknown): string | undefined {
  if (name === "same" && agrees(call, actual, operand))
    return "is equal to the wanted object, but same() wants that very one.";
  const outcome =
    name === "lazy" && typeof actual === "function" ? call.thunks?.get(actual as () => unknown) : undefined;
  return outcome && "value" in outcome ? `is a function that returned ${print(outcome.value)}.` : undefined;
}
