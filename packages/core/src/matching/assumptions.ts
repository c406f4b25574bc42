// What a comparison cannot see, it takes for equal and notes among its captures. So the note is dropped if the call
// fails to match for another reason, and acted on if the match comes to count.

import { misuse } from "../printing/errors.ts";
import { className } from "../values/kinds.ts";
import { type Capture, comparing } from "./attempt.ts";

/** Two instances show nothing of their state. A match that rests on them is an error. */
export function assumeUnseenState(instance: object): void {
  comparing.attempt!.captures.push({ take: refuseUnseenState, value: instance });
}

const refuseUnseenState: Capture["take"] = (_call, [instance]) => {
  throw misuse(
    `Stubito cannot tell whether two instances of ${className(instance as object) || "a class"} are equal: their state is private, and no getter, equals, toJSON or toString shows it.`,
    "Match with same(instance), any(Class) or argThat(predicate).",
  );
};

/** For `not`, where a match is what makes the call fail to match. So its assumptions count at once. */
export function relyingOnAssumptions(compare: () => boolean): boolean {
  const { captures } = comparing.attempt!;
  const captured = captures.length;
  const matched = compare();
  for (const { take, value } of captures.slice(captured)) if (take === refuseUnseenState) take(undefined, [value]);
  return matched;
}
