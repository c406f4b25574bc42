import { afterAll, afterEach, beforeAll, beforeEach, expect } from "@jest/globals";
import { type ArgumentsOf, lifecycle, matchers, type RunningTest } from "@stubito/core";
import type {} from "expect";
import { errorsOfCurrentTest, runBeforeEveryAfterEach, runLast, wrapConcurrentTests } from "./circus.ts";
import "./host.ts";

interface StubitoMatchers<Result, Spy> {
  /** The spy has had one call in all, and it had these arguments. */
  toHaveBeenCalledOnceWith(...args: ArgumentsOf<Spy>): Result;
  /** Exactly this many of the spy's calls had these arguments. */
  toHaveBeenCalledTimesWith(count: number, ...args: ArgumentsOf<Spy>): Result;
  /** Every call on the mock or spy has been verified. */
  toHaveNoMoreInteractions(): Result;
  /** Every stub of the mock or spy that is not lenient has answered a call. */
  toHaveUsedAllStubs(): Result;
}

// For `expect` from @jest/globals.
declare module "expect" {
  interface Matchers<R, T> extends StubitoMatchers<R, T> {}
}

// For the global `expect` of @types/jest.
declare global {
  namespace jest {
    interface Matchers<R, T = {}> extends StubitoMatchers<R, T> {}
  }
}

function endFailed(test: RunningTest, error: unknown): void {
  const note = test.endFailed();
  const isError = typeof (error as Error | undefined)?.message === "string" && !Object.isFrozen(error);
  if (note && isError) lifecycle.addNote(error as Error, note);
}

async function aroundConcurrentTest(body: () => unknown): Promise<void> {
  const test = lifecycle.startTest({ concurrent: true });
  try {
    await test.run(body);
  } catch (error) {
    endFailed(test, error);
    throw error;
  }
  test.endPassed();
}

function registerHooks(): void {
  let current: { test: RunningTest; errors: () => unknown[]; bodyIsOver: boolean } | undefined;

  const afterBody = (): void => {
    if (!current || current.bodyIsOver) return;
    current.test.noticeResets();
    current.bodyIsOver = true;
  };
  const afterTest = (): void => {
    const ended = current;
    current = undefined;
    const errors = ended?.errors() ?? [];
    if (errors.length > 0) endFailed(ended!.test, errors[0]);
    else ended?.test.endPassed();
  };

  beforeAll(() => {
    runLast(afterTest, lifecycle.endFile);
    runBeforeEveryAfterEach(afterBody);
    wrapConcurrentTests(aroundConcurrentTest);
  });
  beforeEach(() => {
    const test = lifecycle.startTest({ bodyIsOver: () => current?.bodyIsOver !== false });
    current = { test, errors: errorsOfCurrentTest(), bodyIsOver: false };
  });
  afterEach(afterBody);
  afterEach(afterTest);
  afterAll(lifecycle.endFile);
}

expect.extend(matchers);
if (lifecycle.startFile()) {
  expect.addSnapshotSerializer(lifecycle.serializer);
  registerHooks();
}
