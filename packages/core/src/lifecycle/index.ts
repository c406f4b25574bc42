// What an adapter's setup file calls from the runner's hooks.

import { forgetLast } from "../calls/progress.ts";
import { keepCallsIfFailed, keepUnanswered, unusedStubs } from "../calls/test-record.ts";
import { removeLast } from "../intrinsics.ts";
import { LISTED_CALLS } from "../limits.ts";
import type { Scope, TestFailure } from "../model/records.ts";
import { type AsyncContext, createAsyncContext } from "../platform.ts";
import { bounded, verificationError } from "../printing/errors.ts";
import { addNote, withNote } from "../printing/noted.ts";
import { awaitLateCalls, describeFailure, noteFor } from "../report/index.ts";
import type { AuditSupport } from "../runtime/audit-state.ts";
import { awaitHolds } from "../runtime/ending.ts";
import { createScope, currentTest, holdEnd, openPending, settle } from "../runtime/scopes.ts";
import { placeInFrame, placeText } from "../runtime/sites.ts";
import { bypassingSpies, state } from "../runtime/state.ts";
import { watchAdopted } from "../spies/create.ts";
import { logOf } from "../spies/dispatcher.ts";
import { resetBags } from "../verification/reset.ts";
import { enterSubtest } from "./subtests.ts";

/**
 * What an adapter knows about a test as it starts.
 *
 * @example
 * const test = lifecycle.startTest({ concurrent: task.concurrent, context: task });
 */
export interface TestStart {
  concurrent?: boolean;
  /** Whether the test's own function has finished, so that a reset now comes from a hook. */
  bodyIsOver?: () => boolean;
  /** What the test has failed with so far, if it has. Most notes on a failure's cause need it. */
  failure?: () => TestFailure | undefined;
  /** Given back by `lifecycle.currentContext()`. */
  context?: unknown;
}

/**
 * One attempt at a test.
 *
 * @example
 * afterEach(() => (failed ? test.endFailed() : test.endPassed()));
 */
export interface RunningTest {
  /** Runs a concurrent test, so that the stubs and spies that it makes belong to it and not to a sibling. */
  run<Result>(body: () => Result): Result;
  /** Like `run`, for the rest of the present asynchronous flow, where the runner cannot be wrapped. */
  enter(): void;
  /** For a runner that resets spies without telling them: notices the resets so far. Call it before `afterEach` hooks. */
  noticeResets(): void;
  /** Starts a test inside this one. Until it ends, new stubs and spies belong to it. */
  startSubtest(start: TestStart): RunningTest;
  /** Await this before ending the test. It is `undefined` when there is nothing to wait for, and never rejects. */
  settled(hasFailed: boolean): Promise<void> | undefined;
  /** Cleans up, and throws what the test left unfinished, unused or forbidden. */
  endPassed(): void;
  /** Cleans up. The test keeps its own error; the result is a note to add to it, if there is one. */
  endFailed(): string | undefined;
}

/** It is made only when a concurrent test starts, since on Node 20 it slows every promise. */
function asyncScope(): AsyncContext<Scope> | undefined {
  return (state.asyncScope ??= createAsyncContext());
}

/** The first problem, with the others added to its message. */
function problemOf(scope: Scope): Error | undefined {
  const errors = scope.pending.slice(0, LISTED_CALLS).map((pending) => pending.error());
  const unshown = scope.pending.length - errors.length;
  const unused = unusedStubs(scope).filter((stub) => stub.member.options.strict && !stub.lenient);
  if (unused.length > 0)
    errors.push(
      verificationError(describeFailure({ kind: "unusedStubs", stubs: unused, test: scope }), unused[0]!.site),
    );
  const [first, ...others] = errors;
  const notes = others.map(({ name, message, stack }) => `${name}: ${message}${whereFrom(stack)}`);
  if (unshown > 0) notes.push(`… and ${unshown} more problems.`);
  if (first && notes.length > 0) addNote(first, bounded(notes.map((note) => `Also: ${note}`).join("\n\n")));
  return first;
}

function whereFrom(stack = ""): string {
  const place = placeInFrame(/\n(\s+at .*)/.exec(stack)?.[1] ?? "");
  return place ? `\n(${placeText(place)})` : "";
}

/** Reads what the scope has to report, then undoes what it did, even if reading fails. */
function close<Report>(scope: Scope, report: (scope: Scope) => Report): Report {
  try {
    return report(scope);
  } finally {
    scope.ended = true;
    for (const pending of scope.pending.splice(0)) {
      pending.cancel?.();
      settle(pending);
    }
    for (const cleanup of scope.cleanups.splice(0).reverse()) cleanup();
    scope.context = scope.testRecord = undefined;
  }
}

function endTest<Report>(scope: Scope, report: (scope: Scope) => Report): Report {
  removeLast(state.running, scope);
  try {
    return close(scope, () => {
      const found = report(scope);
      if (state.isAuto) bypassingSpies(true, () => keepUnanswered(scope));
      return found;
    });
  } finally {
    if (state.running.length === 0) endGroup();
  }
}

/** A problem that may belong to any of several concurrent tests fails the file, rather than the wrong test. */
function endGroup(): void {
  const problem = state.group && close(state.group, problemOf);
  state.group = undefined;
  if (problem) openPending(() => problem, state.file);
  forgetLast();
  resetBags();
}

function closeFile(): Error | undefined {
  // A subtest's end adds its parent to the list, so this loop reaches that too.
  while (state.running.length > 0) endTest(state.running[0]!, () => undefined);
  const problem = state.file && close(state.file, problemOf);
  state.file = undefined;
  state.defaults = {};
  return problem;
}

function startTest({ concurrent, bodyIsOver, failure, context }: TestStart, parent?: Scope): RunningTest {
  const scope = createScope(concurrent, bodyIsOver, context);
  scope.failure = failure;
  if (parent) enterSubtest(scope, parent);
  state.running.push(scope);
  watchAdopted();
  state.audit.current?.startTest();
  return {
    run(body) {
      const storage = asyncScope();
      return storage ? storage.run(scope, body) : body();
    },
    enter: () => asyncScope()?.enterWith(scope),
    noticeResets(): void {
      keepCallsIfFailed(scope);
      for (const { member } of unusedStubs(scope)) logOf(member);
      watchAdopted();
    },
    startSubtest: (start) => startTest(start, scope),
    settled(hasFailed) {
      if (hasFailed) holdEnd(() => awaitLateCalls(scope), scope);
      const [own, shared] = [awaitHolds(scope, hasFailed), awaitHolds(state.group, false)];
      return own?.then(() => shared) ?? shared;
    },
    endFailed: () => endTest(scope, noteFor),
    endPassed(): void {
      const problem = endTest(scope, problemOf);
      if (problem) throw problem;
    },
  };
}

/**
 * The per-file and per-test steps, for an adapter's setup file.
 *
 * @example
 * if (lifecycle.startFile()) {
 *   let test: RunningTest;
 *   beforeEach(() => void (test = lifecycle.startTest({})));
 *   afterEach(() => test.endPassed());
 *   afterAll(() => lifecycle.endFile());
 * }
 */
export const lifecycle = {
  /**
   * Says that the hooks are in place. It gives `false` if they already were: then register nothing.
   * Where files share a process, `file` tells them apart, since a runner may skip the last hook of one.
   */
  startFile(file?: unknown, audit?: AuditSupport): boolean {
    if (state.file && state.file.context === file) return false;
    if (state.file) closeFile();
    state.file = createScope(false, undefined, file);
    state.audit.support = audit;
    return true;
  },

  /** Starts a test. Call it before the user's `beforeEach` hooks. */
  startTest: (start: TestStart): RunningTest => startTest(start),

  /** Await this before `endFile`, as `settled` before a test's end. */
  fileSettled: (): Promise<void> | undefined => awaitHolds(state.file, false),

  /** Ends the file, and throws what went wrong outside any one test. */
  endFile(): void {
    const problem = closeFile();
    if (problem) throw problem;
  },

  /** The `context` of the test that is running, if it is known. */
  currentContext: (): unknown => currentTest()?.context,

  /** Adds the result of `endFailed` to a test's error. */
  addNote: (error: { message: string; stack?: string | undefined }, note: string): void => addNote(error, note),

  /** Like `addNote`, on a copy of the error. It gives `undefined` for a thrown value that is no error. */
  withNote: (thrown: unknown, note: string): Error | undefined => withNote(thrown, note),

  /** A snapshot serializer that prints a mock as its short name. */
  serializer: {
    test: (value: unknown): boolean => state.labels.has(value as object),
    serialize: (value: unknown): string => state.labels.get(value as object)!(),
  },
};
