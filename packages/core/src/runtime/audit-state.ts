// What the rest of the engine knows of the audit. The `audit` folder implements it.

import type { AnyFunction } from "../host.ts";
import type { Member, Stub } from "../model/records.ts";
import type { AuditLevel } from "../types/options.ts";

/** The audit of one test file. */
export interface Audit {
  level: AuditLevel | undefined;
  /** A `when` or `do` chain has made a stub. */
  addStub(stub: Stub): void;
  /**
   * A spy is being given one of the runner's own answers, through its method `entry`. The result takes the place of
   * `implementation`, and notes each call that it answers.
   */
  addAnswer(member: Member, implementation: AnyFunction, entry: object, isOnce: boolean): AnyFunction;
  /** A test is checking a member's calls. */
  noteCheck(member: Member): void;
  startTest(): void;
}

/**
 * What the audit needs from a runner.
 *
 * @example
 * lifecycle.startFile(file, { testFile: () => ({ path, tests: 3, passed: 2 }), nameOf: (test) => test.name, warn });
 */
export interface AuditSupport {
  /** The running file: how many tests it declares, skipped ones included, and how many have passed so far. */
  testFile(): { path: string; tests: number; passed: number };
  /** A test's full name, from the `context` that it was started with. All attempts at a test must share that. */
  nameOf(context: unknown): string;
  /** Prints a warning, even if the test file has silenced the console. */
  warn(text: string): void;
}

/** While no file asks for an audit, each hook in the engine costs one look at `current`. */
export class AuditState {
  support: AuditSupport | undefined;
  current: Audit | undefined;
  /** For each result of `addAnswer`, a function that gives the user's own implementation. A spy may outlive its file. */
  tracked: WeakMap<object, () => AnyFunction> | undefined;
}
