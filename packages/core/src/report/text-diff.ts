// A call prints each text on one line, where a changed line of a long one cannot be found.

import { argumentListsOf } from "../calls/text.ts";
import { keys, max } from "../intrinsics.ts";
import { DIFF_LINES, PRINTED_DEPTH, PRINTED_ITEMS, PRINTED_STRING_LENGTH } from "../limits.ts";
import { isMatcher } from "../matching/matcher.ts";
import type { Call } from "../model/records.ts";
import type { Args } from "../model/values.ts";
import { accessText, clip, indented, plainText } from "../printing/layout.ts";
import { ownValue } from "../reflection.ts";
import { areAlikeContainers, diffText } from "./closest.ts";

const CONTEXT_LINES = 3;

/** A diff by line for the first texts of several lines that differ between a call and the wanted one. */
export function textDiffs(call: Call, wanted: readonly Args[]): string[] {
  const diffs: string[] = [];
  let budget = PRINTED_ITEMS * PRINTED_ITEMS;
  const visit = (actual: unknown, given: unknown, argument: string, path: string, depth: number): void => {
    const expected = isMatcher(given) && /^(?:eq|like)$/.test(given.name) ? given.operands[0] : given;
    if (actual === expected || diffs.length === 2 || budget-- < 0) return;
    if (typeof actual === "string" && typeof expected === "string") {
      if (actual.includes("\n") && expected.includes("\n"))
        diffs.push(lineDiff(`${argument}${path && `, at ${path},`}`, actual.split("\n"), expected.split("\n")));
    } else if (depth < PRINTED_DEPTH && areAlikeContainers(actual, expected)) {
      for (const key of keys(expected as object)) {
        const [part, wantedPart] = [ownValue(actual as object, key), ownValue(expected as object, key)];
        visit(part, wantedPart, argument, path + accessText(key), depth + 1);
      }
    }
  };
  try {
    const actual = argumentListsOf(call).at(-1)!;
    wanted.at(-1)!.forEach((arg, index) => visit(actual[index], arg, `Argument ${index + 1}`, "", 0));
  } catch {
    // A proxy that refuses to be looked at. The rest of the message still stands.
  }
  return diffs;
}

function lineDiff(place: string, actual: string[], expected: string[]): string {
  let first = 0;
  while (actual[first] === expected[first]) first++;
  let sharedEnd = 0;
  const isShared = (back: number): boolean => actual.at(-back) === expected.at(-back);
  while (first + sharedEnd < actual.length && first + sharedEnd < expected.length && isShared(sharedEnd + 1))
    sharedEnd++;
  const side = (lines: string[]): string =>
    lines
      .slice(max(first - CONTEXT_LINES, 0), lines.length - max(sharedEnd - CONTEXT_LINES, 0))
      .slice(0, 10 * DIFF_LINES)
      .map((line) => plainText(clip(line, PRINTED_STRING_LENGTH)))
      .join("\n");
  const diff = diffText([side(expected), side(actual)]);
  return `${place} differs from line ${first + 1}${diff ? `:\n${indented(diff)}` : "."}`;
}
