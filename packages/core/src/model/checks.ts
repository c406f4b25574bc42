// What a verification asks, and how it can fail. The report puts a failure into words.

import type { Attempt } from "./matching.ts";
import type { Call, Member, Scope, Stub } from "./records.ts";
import type { Subject, Target } from "./targets.ts";
import type { Args } from "./values.ts";

/** How many matching calls a verification wants, and how long it waits for them. */
export interface Mode {
  kind: "times" | "atLeast" | "atMost" | "only" | "calls" | "first";
  min: number;
  max: number;
  /** Follows "Wanted" in a message. */
  text: string;
  wait?: { kind: "timeout" | "after"; ms: number };
}

/** What one verification asks. */
export interface Check {
  subject: Subject;
  /** The mock or spy that `verify` was given. */
  target: Target;
  wanted: Args[];
  mode: Mode;
}

/** The calls that matched, with the comparisons that have something for a captor. */
export interface Matches {
  calls: Call[];
  attempts: Attempt[];
  /** The calls that could not be told to match or to differ. */
  undecided?: Call[];
}

/** Too few or too many of `calls` matched. In order, `after` is the last call that was verified. */
export interface CountFailure {
  kind: "count";
  check: Check;
  matched: Call[];
  calls: Call[];
  after?: Call | undefined;
}

/** A failed check, as data. */
export type Failure =
  | CountFailure
  | { kind: "outOfOrder"; check: Check; calls: Call[]; after: Call }
  | { kind: "notOnly" | "notOnce" | "negated" | "undecided"; check: Check; calls: Call[] }
  | { kind: "unverified" | "interactions"; targets: readonly Target[]; calls: Call[]; after?: Call | undefined }
  | { kind: "lostCalls"; member: Member }
  | { kind: "unusedStubs"; stubs: readonly Stub[]; test: Scope | undefined }
  | { kind: "unstubbedCall"; call: Call; stubs: readonly Stub[] };
