import type { AnyFunction } from "../host.ts";
import { Set } from "../intrinsics.ts";
import { MisuseError } from "../printing/errors.ts";
import { sharedPart, withQuiet } from "../state/shared.ts";
import type { ArgumentList } from "../values/snapshot.ts";
import type { KnownPairs } from "./known-pairs.ts";
import type { Outcome } from "./thunks.ts";

/** One parameter list of a call, as matching sees it. */
export interface MatchedCall extends ArgumentList {
  /** The call of the list before this one, in a curried call. */
  parent: MatchedCall | undefined;
  thunks: Map<AnyFunction, Outcome> | undefined;
}

/** A value that a captor takes if the whole call matches. */
export interface Capture {
  take(call: MatchedCall | undefined, values: unknown[]): () => void;
  value: unknown;
}

/** One comparison of a call with wanted arguments. */
export interface Attempt {
  call: MatchedCall | undefined;
  captures: Capture[];
  /** What predicates, thunks and getters threw. */
  errors: { source: string; error: unknown }[];
  steps: number;
  /** The call is being made now, perhaps inside a reactive effect. */
  isRunning: boolean;
  /** The pairs that are being compared, outermost first. Each takes three places: actual, wanted, and how. */
  path: unknown[];
  /** How many final verdicts are being sought, one inside the other. */
  choices: number;
  /** Comparisons of parts that lay too deep for the stack. */
  putOff: (() => boolean)[] | undefined;
  /** How many more may be put off. A message gives up sooner than a verdict does. */
  putOffsLeft: number;
  knownPairs: KnownPairs | undefined;
}

/** The comparison that is under way. */
export let comparing: { attempt: Attempt | undefined } = sharedPart(
  "comparing",
  () => ({ attempt: undefined as Attempt | undefined }),
  (part) => (comparing = part),
);

/** An attempt with nothing captured or thrown yet. */
export function createAttempt(call?: MatchedCall): Attempt {
  return {
    call,
    captures: [],
    errors: [],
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
  const outer = comparing.attempt;
  comparing.attempt = attempt;
  try {
    return compare();
  } finally {
    comparing.attempt = outer;
  }
}

/** Runs a user's predicate. One that throws is a mismatch, and its error is kept for the message. */
export function passes(source: string, predicate: () => unknown): boolean {
  const { attempt } = comparing;
  // An `expect` inside the predicate is a comparison of its own.
  comparing.attempt = undefined;
  try {
    return Boolean(withQuiet(false, predicate));
  } catch (error) {
    if (error instanceof MisuseError) throw error;
    attempt?.errors.push({ source, error });
    return false;
  } finally {
    comparing.attempt = attempt;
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
