// What a comparison works with.

import type { AnyFunction } from "../host.ts";
import type { ArgumentList } from "./values.ts";

/** What a thunk gave when it ran. */
export type ThunkOutcome = { value: unknown } | { error: unknown };

type Partners = Map<object, unknown[]>;

/** For each actual object, the wanted ones that it has met and how they were compared. */
export interface KnownPairs {
  partners: Map<object, Partners>;
  history: unknown[][];
}

/** One parameter list of a call, as matching sees it. */
export interface MatchedCall extends ArgumentList {
  /** The call of the list before this one, in a curried call. */
  parent: MatchedCall | undefined;
  thunks: Map<AnyFunction, ThunkOutcome> | undefined;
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
  /** The call did not match only because a part of it could not be read. */
  isUndecided: boolean;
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

/** Entries found by the arguments of a call. */
export interface ArgumentIndex<Entry> {
  /** Oldest first. */
  entries: Entry[];
  /** One tree for each set of positions that hold primitive literals. */
  shapes: { positions: number[]; root: IndexNode<Entry> }[];
}

/** A step in an `ArgumentIndex`: a map while positions remain, then the entries, oldest first. */
export type IndexNode<Entry> = Map<unknown, IndexNode<Entry>> | Entry[];
