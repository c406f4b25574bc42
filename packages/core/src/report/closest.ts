// Finds the call that came nearest to a wanted one, and shows where the two part.

import { argumentListsOf, expandedText, wantedText } from "../calls/text.ts";
import { isRunnersMatcher } from "../compat/runners.ts";
import {
  create,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  isArray,
  isReference,
  max,
  ownKeys,
  Set,
} from "../intrinsics.ts";
import { DIFF_LINES, PRINTED_DEPTH, PRINTED_ITEMS, RANKED_CALLS } from "../limits.ts";
import { createAttempt, isSure } from "../matching/attempt.ts";
import { isMatch } from "../matching/equality.ts";
import { isMatcher } from "../matching/matcher.ts";
import { isRest } from "../matching/type-matchers.ts";
import type { Call, Member } from "../model/records.ts";
import type { Args } from "../model/values.ts";
import { ownValue } from "../reflection.ts";
import { bypassingSpies, state, tools } from "../runtime/state.ts";
import { kindOf } from "../values/kinds.ts";

/** A comparison made for a message. It shares the call's thunk results and captures nothing. Too deep, it gives `undefined`. */
export function agrees(call: Call, actual: unknown, wanted: unknown): boolean | undefined {
  try {
    return isSure({ ...createAttempt(call), putOffsLeft: 16 }, () => isMatch(actual, wanted));
  } catch {
    return undefined;
  }
}

/** Whether both are arrays, or both ordinary objects, so that they can be compared part by part. */
export function areAlikeContainers(actual: unknown, wanted: unknown): boolean {
  const kinds = [actual, wanted].map((value) => {
    if (!isReference(value) || typeof value === "function" || state.labels.has(value) || isMatcher(value))
      return undefined;
    return kindOf(value) === "object" && isRunnersMatcher(value) ? undefined : kindOf(value);
  });
  return kinds[0] === kinds[1] && (kinds[0] === "array" || kinds[0] === "object");
}

/** The wanted value, with each part that matched replaced by the actual part, so that a diff shows only faults. */
function aligned(call: Call, actual: unknown, wanted: unknown, depth: number): unknown {
  const verdict = agrees(call, actual, wanted);
  if (verdict) return actual;
  if (verdict === undefined || depth > PRINTED_DEPTH) return wanted;
  try {
    return areAlikeContainers(actual, wanted) ? alignedParts(call, actual as object, wanted as object, depth) : wanted;
  } catch {
    // A proxy that refuses to be looked at.
    return wanted;
  }
}

function alignedParts(call: Call, actual: object, whole: object, depth: number): object {
  if (isArray(whole) && whole.length > PRINTED_ITEMS) return whole;
  const keys = ownKeys(whole).filter((key) => getOwnPropertyDescriptor(whole, key)?.enumerable);
  if (keys.length === 0 || keys.length > PRINTED_ITEMS) return whole;
  const copy = isArray(whole) ? [] : create(getPrototypeOf(whole));
  for (const key of keys) {
    const descriptor = getOwnPropertyDescriptor(whole, key)!;
    if ("value" in descriptor) descriptor.value = aligned(call, ownValue(actual, key), descriptor.value, depth + 1);
    Object.defineProperty(copy, key, descriptor);
  }
  return copy;
}

function alignedLists(call: Call, wanted: readonly Args[]): Args[] {
  const lists = argumentListsOf(call);
  return wanted.map((args, place) => {
    const actual = lists[place] ?? [];
    return args.flatMap((arg, index) => {
      if (isRest(arg)) return actual.slice(index);
      const shown = aligned(listAt(call, place), actual[index], arg, 0);
      return index >= actual.length && shown === undefined ? [] : [shown];
    });
  });
}

/** The call of one of a curried call's parameter lists. */
export function listAt(call: Call, place: number): Call {
  const lists = [call];
  while (lists[0]!.parent) lists.unshift(lists[0]!.parent);
  return lists[place] ?? call;
}

/** The wanted and the actual call as the two sides of a diff. */
export function diffSides(member: Member, wanted: readonly Args[], call: Call): [expected: string, actual: string] {
  const [expected, actual] = [alignedLists(call, wanted), argumentListsOf(call)];
  const isFlat = [...expected, ...actual]
    .flat()
    .every((arg) => typeof arg !== "object" || arg === null || isMatcher(arg));
  if (isFlat) return [wantedText(member, expected), wantedText(call.member, actual)];
  return [expandedText(member, expected, actual), expandedText(call.member, actual, expected)];
}

/** The runner's own line diff, in its colours. Empty if the two sides print alike. */
export function diffText([expected, actual]: [string, string]): string {
  if (expected === actual) return "";
  const options = { omitAnnotationLines: true, expand: false, contextLines: 5 };
  const lines = (bypassingSpies(true, () => tools().utils.diff(expected, actual, options)) ?? "").split("\n");
  const hidden = lines.length - DIFF_LINES;
  return [...lines.slice(0, DIFF_LINES), ...(hidden > 0 ? [`… ${hidden} more lines`] : [])].join("\n");
}

/** The call with the fewest differing lines. Among equals, the one whose text shares the longest start. */
export function closestCall(member: Member, wanted: readonly Args[], calls: readonly Call[]): Call {
  const half = RANKED_CALLS / 2;
  const candidates = calls.length > RANKED_CALLS ? [...calls.slice(0, half), ...calls.slice(-half)] : calls;
  if (candidates.length === 1) return candidates[0]!;
  const scores = candidates.map((call) => {
    const [expected, actual] = [alignedLists(call, wanted), argumentListsOf(call)];
    return distance(expandedText(member, expected, actual), expandedText(member, actual, expected));
  });
  return candidates[scores.reduce((best, score, index) => (score < scores[best]! ? index : best), 0)]!;
}

function distance(expected: string, actual: string): number {
  const [wantedLines, actualLines] = [expected.split("\n"), actual.split("\n")];
  const missing = (lines: string[], from: string[]): number => {
    const present = new Set(from);
    return lines.filter((line) => !present.has(line)).length;
  };
  let shared = 0;
  while (shared < expected.length && expected[shared]?.toLowerCase() === actual[shared]?.toLowerCase()) shared++;
  return max(missing(wantedLines, actualLines), missing(actualLines, wantedLines)) + 1 / (shared + 2);
}
