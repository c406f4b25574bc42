import type { Tester } from "../host.ts";
import { is, isReference } from "../intrinsics.ts";
import { COMPARISON_STEPS } from "../limits.ts";
import { misuse, MisuseError } from "../printing/errors.ts";
import { tools, withQuiet } from "../state/shared.ts";
import { liveValue } from "../values/as-at-call.ts";
import { kindOf } from "../values/kinds.ts";
import { marks, type Matcher } from "../values/marks.ts";
import { type Attempt, comparing, createAttempt, during } from "./attempt.ts";
import { compareByKind } from "./compare-by-kind.ts";
import { areFlatTwins, compareLevelByLevel, compareOnce, STEPS_BEFORE_REMEMBERING } from "./shortcuts.ts";

/** Whether a value matches a wanted one: a literal, a matcher, or a literal with matchers inside. */
export function isMatch(actual: unknown, wanted: unknown): boolean {
  const { attempt } = comparing;
  if (!attempt) return during(createAttempt(), () => isMatch(actual, wanted));
  if (!isReference(wanted)) {
    if (is(actual, wanted)) return true;
    if (tools().customTesters.length === 0) return false;
  }
  const captured = attempt.captures.length;
  const matched = compare(actual, wanted, attempt);
  // A branch that failed, such as one side of anyOf, captures nothing.
  if (!matched) attempt.captures.length = captured;
  return matched;
}

function compare(actual: unknown, wanted: unknown, attempt: Attempt): boolean {
  const { isComparing } = attempt;
  try {
    if (marks.matchers.has(wanted as object)) return (wanted as Matcher).asymmetricMatch(actual);
    if (isReference(wanted) && liveValue(actual) === liveValue(wanted)) return true;
    attempt.isComparing = true;
    return withQuiet(true, () =>
      isComparing ? areEqual(actual, wanted) : areEqualAtAnyDepth(actual, wanted, attempt),
    );
  } catch (error) {
    if (error instanceof MisuseError || (isComparing && isStackOverflow(error))) throw error;
    if (isStackOverflow(error)) throw tooLarge("are nested too deeply");
    attempt.errors.push({ source: "Reading the argument", error });
    return false;
  } finally {
    attempt.isComparing = isComparing;
  }
}

function areEqual(actual: unknown, wanted: unknown, putOff?: Tester): boolean {
  const { equals, customTesters, utils } = tools();
  if (customTesters.length === 0 && isLiteral(actual) && isLiteral(wanted) && areFlatTwins(actual, wanted, putOff))
    return true;
  return equals(actual, wanted, [
    compareByIdentity,
    ...(putOff ? [putOff] : []),
    ...customTesters,
    compareContents,
    utils.iterableEquality,
  ]);
}

function areEqualAtAnyDepth(actual: unknown, wanted: unknown, attempt: Attempt): boolean {
  const captured = attempt.captures.length;
  try {
    return areEqual(actual, wanted);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    attempt.captures.length = captured;
    attempt.equalPairs = undefined;
    return compareLevelByLevel(actual, wanted, areEqual);
  }
}

function isLiteral(value: unknown): value is object {
  return typeof value === "object" && value !== null && !marks.labels.has(value) && kindOf(value) === "object";
}

const compareByIdentity: Tester = (actual, wanted) => {
  if (comparing.attempt && ++comparing.attempt.steps > COMPARISON_STEPS) throw tooLarge("are too large");
  if (!isReference(actual) || !isReference(wanted)) return undefined;
  if (liveValue(actual) === liveValue(wanted)) return true;
  return marks.labels.has(actual) || marks.labels.has(wanted) ? false : undefined;
};

const compareContents: Tester = (actual, wanted, testers) => {
  if (typeof actual !== "object" || typeof wanted !== "object" || !actual || !wanted) return undefined;
  const attempt = comparing.attempt!;
  if (attempt.steps < STEPS_BEFORE_REMEMBERING) return compareByKind(actual, wanted, isMatch);
  const isHandedBack = handedBack === wanted;
  handedBack = undefined;
  if (isHandedBack) return undefined;
  return compareOnce(attempt, actual, wanted, () => {
    const verdict = compareByKind(actual, wanted, isMatch);
    if (verdict !== undefined) return verdict;
    handedBack = wanted;
    return tools().equals(actual, wanted, testers);
  });
};

/** The wanted value of a pair that is being given to the runner again, to learn its verdict. */
let handedBack: object | undefined;

function isStackOverflow(error: unknown): boolean {
  return /call stack size|too much recursion/i.test(String((error as Error | undefined)?.message));
}

/** "No match" would let never() pass, so a comparison that cannot be finished is an error. */
function tooLarge(reason: string): MisuseError {
  return misuse(
    `Two arguments ${reason} to compare.`,
    "Match by identity with same(value), or check the part that matters with like({ … }) or argThat(predicate).",
  );
}
