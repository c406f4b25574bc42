import { Set } from "../intrinsics.ts";
import type { Attempt, MatchedCall } from "../model/matching.ts";
import { MisuseError } from "../printing/errors.ts";
import { bypassingSpies, state } from "../runtime/state.ts";
import { doubt, isInDoubt } from "./doubts.ts";

/** An attempt with nothing captured or thrown yet. */
export function createAttempt(call?: MatchedCall): Attempt {
  return {
    call,
    captures: [],
    errors: [],
    isUndecided: false,
    steps: 0,
    isRunning: false,
    path: [],
    choices: 0,
    putOff: undefined,
    putOffsLeft: Infinity,
    knownPairs: undefined,
  };
}

/** Runs a comparison. The runner calls matchers with a value alone, so they find their attempt in the state. */
export function during<Result>(attempt: Attempt, compare: () => Result): Result {
  const outer = state.values.attempt;
  state.values.attempt = attempt;
  try {
    return compare();
  } finally {
    state.values.attempt = outer;
  }
}

/** Runs a user's predicate. One that throws is a mismatch, and its error is kept for the message. */
export function passes(source: string, predicate: () => unknown): boolean {
  const { attempt } = state.values;
  // An `expect` inside the predicate is a comparison of its own.
  state.values.attempt = undefined;
  try {
    return Boolean(bypassingSpies(false, predicate));
  } catch (error) {
    if (error instanceof MisuseError) throw error;
    state.values.attempt = attempt;
    return threw(source, error);
  } finally {
    state.values.attempt = attempt;
  }
}

/** Whether a comparison finds a match, and leaves no doubt about it. */
export function isSure(attempt: Attempt, compare: () => boolean): boolean {
  return during(attempt, compare) && !isInDoubt(attempt);
}

/** The verdict when the user's code throws: a mismatch, unless it was the argument that could no longer be read. */
function threw(source: string, error: unknown): boolean {
  const isRevoked = /proxy (?:that has|has already) been revoked|revoked proxy/i.test(
    (error as Error | undefined)?.message ?? "",
  );
  if (isRevoked) doubt(error);
  else state.values.attempt!.errors.push({ source, error });
  return isRevoked;
}

/** Hands each captor the values that a successful attempt found for it. Returns how to take them back. */
export function commitCaptures({ call, captures }: Attempt): (() => void)[] {
  const takers = new Set(captures.map(({ take }) => take));
  return [...takers].map((take) => {
    const values = captures.filter((capture) => capture.take === take).map(({ value }) => value);
    return take(call, values);
  });
}
