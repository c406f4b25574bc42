// What a comparison cannot see, it takes for equal and notes among its captures. So the note is dropped if the call
// fails to match for another reason, and acted on if the match comes to count.

import { liveValue } from "../compat/copies.ts";
import { noop, Promise } from "../intrinsics.ts";
import type { Attempt, Capture } from "../model/matching.ts";
import type { Site } from "../model/site.ts";
import { misuse, verificationError } from "../printing/errors.ts";
import { print } from "../printing/print.ts";
import { holdEnd, openPending, settle } from "../runtime/scopes.ts";
import { captureSite } from "../runtime/sites.ts";
import { state } from "../runtime/state.ts";
import { className, firstUnequalIndex, shapeOf } from "../values/kinds.ts";
import { isInDoubt } from "./doubts.ts";

type Pair = [actual: object, wanted: object];

const OTHER_WAYS = "Match with same(value), like({ … }), any(Class) or argThat(predicate), or use a captor.";

/** Two instances show nothing of their state. A match that rests on them is an error. */
export function assumeUnseenState(instance: object): void {
  state.values.attempt!.captures.push({ take: refuseUnseenState, value: instance });
}

/** Two values agree in all but bytes that take time to read. If those differ, the test fails at its end. */
export function assumeSameBytes(actual: object, wanted: object): void {
  state.values.attempt!.captures.push({ take: confirmBytes, value: [actual, wanted] });
}

/** Whether a match takes something on trust. */
export function restsOnAssumption({ captures }: Attempt): boolean {
  return captures.some(isAssumption);
}

/** For `not`. A match is what makes the call fail to match, so its assumptions count at once. A doubt stays one. */
export function negate(compare: () => boolean): boolean {
  const attempt = state.values.attempt!;
  const captured = attempt.captures.length;
  const matched = compare();
  if (isInDoubt(attempt, captured)) return true;
  for (const { take, value } of attempt.captures.slice(captured).filter(isAssumption)) take(undefined, [value]);
  return !matched;
}

function isAssumption({ take }: Capture): boolean {
  return take === refuseUnseenState || take === confirmBytes;
}

const refuseUnseenState: Capture["take"] = (_call, [instance]) => {
  throw misuse(
    `Stubito cannot tell whether two instances of ${className(instance as object) || "a class"} are equal: their state is private, and no getter, equals, toJSON or toString shows it.`,
    OTHER_WAYS,
  );
};

const confirmBytes: Capture["take"] = (_call, pairs) => {
  const site = captureSite(confirmBytes, 30);
  const undos = (pairs as Pair[]).map((pair) => confirmPair(pair, site));
  return () => undos.forEach((undo) => undo());
};

function confirmPair([actual, wanted]: Pair, site: Site): () => void {
  const text = print(wanted);
  const unconfirmed = (reason: string): Error =>
    misuse(
      `An argument was taken to match ${text}, but their bytes could not be compared. ${reason}`,
      OTHER_WAYS,
      site,
    );
  let error: Error | undefined;
  const pending = openPending(() => error ?? unconfirmed("The test ended before they were read."));
  const confirmation = Promise.all([bytesOf(actual), bytesOf(wanted)])
    .then(
      (bytes) => (error = difference(text, ...bytes, site)),
      (cause) => (error = unconfirmed(String(cause?.message))),
    )
    .then(() => {
      if (!error) settle(pending);
      // Without the setup file there is no end of the test to fail, and an unhandled rejection is all that is left.
      else if (!pending.scope && !pending.settled) throw error;
    });
  holdEnd((hasFailed) => (hasFailed ? undefined : confirmation));
  return () => settle(pending);
}

/** Read once, because the code may use up a body after its first comparison. */
function bytesOf(value: object): Promise<Uint8Array> {
  const live = liveValue(value) as object;
  let reading = state.values.readings.get(live);
  if (!reading) state.values.readings.set(live, (reading = shapeOf(live).readBytes!(live)));
  reading.catch(noop);
  return reading;
}

function difference(text: string, actual: Uint8Array, wanted: Uint8Array, site: Site): Error | undefined {
  const at = firstUnequalIndex(actual, wanted);
  if (at === -1) return undefined;
  const [got, expected] = [actual, wanted].map((bytes) => print(String.fromCharCode(...bytes.subarray(at, at + 40))));
  const message = [
    `An argument was taken to match ${text}, but it differs from byte ${at}: ${got}, not ${expected}.`,
    "These bytes can only be read asynchronously, so they are compared before the test ends. To choose between such values by their content, use same(value) or a captor.",
  ].join("\n\n");
  return verificationError({ message, expected: expected!, actual: got! }, site);
}
