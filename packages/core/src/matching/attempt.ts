import { MisuseError } from "../reporting/errors.ts";
import type { Attempt, Call } from "../state/model.ts";
import { state, withQuiet } from "../state/shared.ts";

/** An attempt with nothing captured or thrown yet. */
export function createAttempt(call?: Call): Attempt {
  return { call, captures: [], errors: [], steps: 0, isComparing: false };
}

/** Runs a comparison. The runner calls matchers with a value alone, so they find their attempt in the state. */
export function during<Result>(attempt: Attempt, compare: () => Result): Result {
  const outer = state.attempt;
  state.attempt = attempt;
  try {
    return compare();
  } finally {
    state.attempt = outer;
  }
}

/** Runs a user's predicate. One that throws is a mismatch, and its error is kept for the message. */
export function passes(source: string, predicate: () => unknown): boolean {
  const { attempt } = state;
  // An `expect` inside the predicate is a comparison of its own.
  state.attempt = undefined;
  try {
    return Boolean(withQuiet(false, predicate));
  } catch (error) {
    if (error instanceof MisuseError) throw error;
    attempt?.errors.push({ source, error });
    return false;
  } finally {
    state.attempt = attempt;
  }
}

/** Hands each captor the values that a successful attempt found for it. Returns how to take them back. */
export function commitCaptures({ call, captures }: Attempt): (() => void)[] {
  const takers = new Set(captures.map(({ take }) => take));
  return [...takers].map((take) => {
    const values = captures.filter((capture) => capture.take === take).map(({ value }) => value);
    return take(call, values);
  });
}
