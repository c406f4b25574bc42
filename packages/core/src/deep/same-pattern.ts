import { isRunnersMatcher } from "../compat/runners.ts";
import { isReference, ownKeys } from "../intrinsics.ts";
import { decide, descend, isMatch } from "../matching/equality.ts";
import { showSameHiddenState } from "../matching/hidden-state.ts";
import { isMatcher } from "../matching/matcher.ts";
import { state } from "../runtime/state.ts";
import { kindOf } from "../values/kinds.ts";

/** Whether two wanted values describe the same calls. Matchers are compared here, not run. */
export function isSamePattern(a: unknown, b: unknown): boolean {
  return decide(a, b, isSamePart);
}

function isSamePart(a: unknown, b: unknown): boolean {
  if (isMatcher(a) || isMatcher(b)) {
    if (!isMatcher(a) || !isMatcher(b) || a.name !== b.name) return false;
    return a.name === "same" ? a.operands[0] === b.operands[0] : isSamePart(a.operands, b.operands);
  }
  if (a === b || !isPlain(a) || !isPlain(b)) return a === b || (!isRunners(a) && !isRunners(b) && isMatch(a, b));
  return descend(a, b, haveSameParts);
}

function haveSameParts(a: object, b: object): boolean {
  const keys = ownKeys(a) as never[];
  if (a.constructor !== b.constructor || keys.length !== ownKeys(b).length) return false;
  return keys.every((key) => isSamePart(a[key], b[key])) && showSameHiddenState(a, b, isMatch);
}

function isPlain(value: unknown): value is Record<PropertyKey, unknown> {
  if (!isReference(value) || typeof value === "function" || state.labels.has(value)) return false;
  return kindOf(value) === "array" || (kindOf(value) === "object" && ownKeys(value).length > 0);
}

function isRunners(value: unknown): boolean {
  return isPlain(value) && isRunnersMatcher(value);
}
