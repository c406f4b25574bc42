// Walks two values side by side. The depth is counted, and what lies too deep is put off, so the stack cannot overflow.

import { liveValue } from "../compat/copies.ts";
import { isProxy } from "../compat/proxies.ts";
import type { Tester } from "../host.ts";
import { getPrototypeOf, is, isArray, isReference, objectPrototype } from "../intrinsics.ts";
import { COMPARISON_STEPS, NESTED_CHOICES } from "../limits.ts";
import type { Attempt } from "../model/matching.ts";
import type { Matcher } from "../model/values.ts";
import { misuse, MisuseError } from "../printing/errors.ts";
import { state, tools } from "../runtime/state.ts";
import { shapeOf } from "../values/kinds.ts";
import { createAttempt, isSure } from "./attempt.ts";
import { compareByKind, type Comparer } from "./compare-by-kind.ts";
import { doubt, UNREADABLE } from "./doubts.ts";
import { forgetPairsSince, isKnownPair, startRemembering } from "./known-pairs.ts";

/** Pairs below this depth wait until the stack has unwound. */
const RECURSION_DEPTH = 64;
/** Shared references can make the paths to a pair exponentially many, so a long comparison remembers its pairs. */
const STEPS_BEFORE_REMEMBERING = 20_000;

/** Whether a value matches a wanted one: a literal, a matcher, or a literal with matchers inside. */
export function isMatch(actual: unknown, wanted: unknown): boolean {
  if (!isReference(wanted) && is(actual, wanted)) return true;
  return decide(actual, wanted, matchesPart);
}

/** Gives a final verdict. `compare` may leave parts for later, and they are all compared before this returns. */
export function decide(actual: unknown, wanted: unknown, compare: Comparison): boolean {
  const { attempt } = state.values;
  if (!attempt) return isSure(createAttempt(), () => decide(actual, wanted, compare));
  const { captures, putOff, path, choices } = attempt;
  const captured = captures.length;
  const depth = path.length;
  const remembered = attempt.knownPairs?.history.length ?? 0;
  const { bypassesSpies } = state;
  let matched = false;
  try {
    if (++attempt.choices > NESTED_CHOICES) throw tooLarge("are nested too deeply");
    attempt.putOff = undefined;
    state.bypassesSpies = true;
    matched = compare(actual, wanted) && finishPutOff(attempt);
  } catch (error) {
    if (error instanceof MisuseError) throw error;
    // The runner's own matchers and testers recurse without counting.
    if (isStackOverflow(error)) throw tooLarge("are nested too deeply");
    doubt(error);
    matched = true;
  } finally {
    state.bypassesSpies = bypassesSpies;
    attempt.putOff = putOff;
    attempt.choices = choices;
    while (path.length > depth) path.pop();
    if (!matched) {
      // A branch that failed, such as one side of anyOf, captures nothing, and what it took for equal is void.
      captures.length = captured;
      forgetPairsSince(attempt, remembered);
    }
  }
  return matched;
}

type Comparison = (actual: unknown, wanted: unknown) => boolean;

function finishPutOff(attempt: Attempt): boolean {
  // The list grows on the way.
  if (attempt.putOff) for (const compare of attempt.putOff) if (!compare()) return false;
  return true;
}

/** Compares a part that must match for the whole to. So "true" may be provisional, and "false" is final. */
export function matchesPart(actual: unknown, wanted: unknown): boolean {
  const attempt = state.values.attempt!;
  if (++attempt.steps > COMPARISON_STEPS) throw tooLarge("are too large");
  if (actual === UNREADABLE || wanted === UNREADABLE) return true;
  if (!isReference(wanted)) {
    if (is(actual, wanted)) return true;
    // The runner would read a proxy, only to find that it is no primitive.
    if ((!isReference(actual) || isProxy(actual)) && tools().customTesters.length === 0) return false;
  } else if (state.matchers.has(wanted)) return (wanted as Matcher).asymmetricMatch(actual);
  else if (actual === wanted) return true;
  const accepts = isInstance(wanted) && shapeOf(wanted).accepts;
  if (accepts) return Boolean(accepts(wanted, actual, isMatch));
  if (!isReference(actual) || !isReference(wanted)) return askRunner(actual, wanted);
  if (liveValue(actual) === liveValue(wanted)) return true;
  if (state.labels.has(wanted)) return false;
  if (isAsymmetric(wanted) || isAsymmetric(actual)) return askRunner(actual, wanted);
  return !state.labels.has(actual) && descend(actual, wanted, compareObjects);
}

/** Goes one level down, now or later. A pair that is met again inside itself adds nothing new. */
export function descend(actual: object, wanted: object, compare: (actual: object, wanted: object) => boolean): boolean {
  const attempt = state.values.attempt!;
  const { path } = attempt;
  for (let at = 0; at < path.length; at += 3) {
    if (path[at] === actual && path[at + 1] === wanted && path[at + 2] === compare) return true;
  }
  const isTooDeep = path.length >= RECURSION_DEPTH * 3;
  if (isTooDeep || attempt.steps > STEPS_BEFORE_REMEMBERING) startRemembering(attempt);
  if (attempt.knownPairs && isKnownPair(attempt.knownPairs, actual, wanted, compare)) return true;
  if (isTooDeep) {
    if (attempt.putOffsLeft-- === 0) throw tooLarge("are nested too deeply");
    (attempt.putOff ??= []).push(() => compare(actual, wanted));
    return true;
  }
  const depth = path.push(actual, wanted, compare) - 3;
  const matched = compare(actual, wanted);
  while (path.length > depth) path.pop();
  return matched;
}

/** Only such a value can be another library's matcher. */
function isInstance(value: unknown): value is object {
  if (!isReference(value) || state.labels.has(value) || isArray(value)) return false;
  return getPrototypeOf(value) !== objectPrototype;
}

function isAsymmetric(value: object): boolean {
  return !state.labels.has(value) && typeof (value as Partial<Matcher>).asymmetricMatch === "function";
}

function compareObjects(actual: object, wanted: object): boolean {
  if (tools().customTesters.length === 0) return compareByKind(actual, wanted, comparer);
  const byKind: Tester = (a, b) => (a === actual && b === wanted ? compareByKind(actual, wanted, comparer) : undefined);
  return askRunner(actual, wanted, [...tools().customTesters, byKind]);
}

/** The runner's verdict on this one pair. It hands their parts back, so that our rules hold at every depth. */
function askRunner(actual: unknown, wanted: unknown, testers: Tester[] = tools().customTesters): boolean {
  // A tester may try one pair of parts and then another, so it needs final verdicts.
  const handBack: Tester = (a, b) => (is(a, actual) && is(b, wanted) ? undefined : isMatch(a, b));
  return tools().equals(actual, wanted, [handBack, ...testers]);
}

const comparer: Comparer = { isMatch, matchesPart, askRunner };

function isStackOverflow(error: unknown): boolean {
  // No regular expression: compiling one with the stack nearly full aborts Node.
  const message = String((error as Error | undefined)?.message);
  return message.includes("call stack size") || message.includes("too much recursion");
}

/** "No match" would let never() pass, so a comparison that cannot be finished is an error. */
function tooLarge(reason: string): MisuseError {
  return misuse(
    `Two arguments ${reason} to compare.`,
    "Match by identity with same(value), or check the part that matters with like({ … }) or argThat(predicate).",
  );
}
