import { type ArgumentsOf, lifecycle, matchers, type RunningTest } from "@stubito/core";
import * as vitest from "vitest";
import "./host.ts";
import { currentFile, isConcurrent, type Task } from "./internals.ts";

type AssertionOn<T> = ReturnType<typeof vitest.expect<T>>;

declare module "vitest" {
  // Its type parameters differ between major versions, so none is named here and the spy's type comes from `this`.
  interface Assertion {
    /** The spy has had one call in all, and it had these arguments. */
    toHaveBeenCalledOnceWith<Spy>(this: AssertionOn<Spy>, ...args: ArgumentsOf<Spy>): void;
    /** Exactly this many of the spy's calls had these arguments. */
    toHaveBeenCalledTimesWith<Spy>(this: AssertionOn<Spy>, count: number, ...args: ArgumentsOf<Spy>): void;
    /** Every call on the mock or spy has been verified. */
    toHaveNoMoreInteractions(): void;
    /** Every stub of the mock or spy that is not lenient has answered a call. */
    toHaveUsedAllStubs(): void;
  }
}

type TestTask = vitest.TestContext["task"];

function start(task: TestTask): RunningTest {
  const bodyIsOver = (): boolean => task.result?.state !== "run";
  return lifecycle.startTest({ concurrent: isConcurrent(task as Task), bodyIsOver, context: task });
}

function finish(test: RunningTest, { result }: TestTask, earlierErrors: number): void {
  if (result?.state === "pass") return test.endPassed();
  const note = test.endFailed();
  const error = result?.errors?.[earlierErrors];
  if (note && error) lifecycle.addNote(error, note);
}

function registerHooks(): void {
  const started = new WeakMap<TestTask, RunningTest>();
  let entersFlows = false;
  // Vitest 4.1 and later can wrap a concurrent test together with its hooks and fixtures.
  const { aroundEach } = vitest as Partial<typeof vitest>;
  aroundEach?.((runTest, { task }) => {
    if (!isConcurrent(task as Task)) return runTest();
    const test = start(task);
    started.set(task, test);
    return test.run(runTest);
  });

  vitest.beforeEach(({ task, onTestFinished }) => {
    const test = started.get(task) ?? start(task);
    // An entered flow outlasts its test, so from then on ordinary tests need their own too.
    entersFlows ||= !aroundEach && isConcurrent(task as Task);
    if (entersFlows) test.enter();
    const earlierErrors = task.result?.errors?.length ?? 0;
    // The first to be registered runs last: after the user's afterEach hooks, which may still verify.
    onTestFinished(() => {
      const end = (): void => finish(test, task, earlierErrors);
      return test.settled(task.result?.state !== "pass")?.then(end) ?? end();
    });
  });

  // A clean-up from beforeAll runs after every afterAll hook.
  vitest.beforeAll(() => () => lifecycle.fileSettled()?.then(lifecycle.endFile) ?? lifecycle.endFile());
}

vitest.expect.extend(matchers);
if (lifecycle.startFile(currentFile())) {
  vitest.expect.addSnapshotSerializer(lifecycle.serializer);
  registerHooks();
}
