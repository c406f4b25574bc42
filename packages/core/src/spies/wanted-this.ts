// The `self` of `verify(spy).call(self, …)`.

import { originalOf } from "../calls/receivers.ts";
import { isRunnersMatcher } from "../compat/runners.ts";
import { commitCaptures, createAttempt, during } from "../matching/attempt.ts";
import { isMatch } from "../matching/equality.ts";
import { isMatcher } from "../matching/matcher.ts";
import type { Attempt } from "../model/matching.ts";
import type { Call } from "../model/records.ts";
import type { Subject } from "../model/targets.ts";
import { kindOf } from "../values/kinds.ts";

/** A `this` is compared by identity, unless a matcher is wanted. Sloppy code turns a missing one into the global object. */
export function hasThis(call: Call, wanted: unknown, attempt: Attempt = createAttempt(call)): boolean {
  const { receiver } = call;
  if (wanted === undefined || wanted === null) return (receiver ?? globalThis) === globalThis;
  const isMatching = isMatcher(wanted) || (kindOf(wanted) === "object" && isRunnersMatcher(wanted));
  return isMatching ? during(attempt, () => isMatch(receiver, wanted)) : originalOf(receiver) === originalOf(wanted);
}

/** Gives the `this` of a verified call to the captor that stood for it. */
export function captureThis(call: Call, { madeWith }: Subject): void {
  if (typeof madeWith !== "object") return;
  const attempt = createAttempt(call);
  if (hasThis(call, madeWith.self, attempt)) commitCaptures(attempt);
}
