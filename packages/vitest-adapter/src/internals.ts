// Everything that reaches past Vitest's public API. Each part says why, and does nothing if Vitest has changed.

import type { AuditSupport, Concurrency } from "@stubito/core";
import { expect, vi } from "vitest";
import { takeOverAll } from "../../core/src/auto/automock.ts";
import { patchUntilFileEnds, startAuto, wrapFn, wrapSpyOn } from "../../core/src/auto/take-over.ts";

/** The parts of a task that are read here. */
export interface Task {
  type: string;
  name?: string;
  filepath?: string;
  concurrent?: boolean;
  suite?: Task;
  file?: Task;
  tasks?: Task[];
  mode?: string;
  result?: { state: string; duration?: number; pending?: boolean; errors?: object[] };
  context?: { _local?: boolean; expect: typeof expect };
}

interface Worker {
  current?: Task;
  config?: { clearMocks?: boolean; mockReset?: boolean; restoreMocks?: boolean };
}

/** The public way to the current task differs in each major version, and the setup file may not be loaded. */
function worker(): Worker {
  return (globalThis as { __vitest_worker__?: Worker }).__vitest_worker__ ?? {};
}

/** The test, suite or file that Vitest is at. */
export function currentTask(): Task | undefined {
  return worker().current;
}

/** Whether a task may run beside others. */
export function isConcurrent(task: Task | undefined): boolean {
  return task !== undefined && (task.concurrent === true || isConcurrent(task.suite));
}

/** The file being run. Files that share a worker share the engine's state too. */
export function currentFile(): unknown {
  const { current } = worker();
  return current?.file ?? current ?? expect.getState().testPath;
}

function testsIn(task: Task): Task[] {
  return task.type === "test" ? [task] : (task.tasks?.flatMap(testsIn) ?? []);
}

function fullName({ name, suite }: Task): string {
  return suite && !suite.filepath ? `${fullName(suite)} > ${name}` : name!;
}

/** What the audit needs. Call it before the test file runs, which may spy on the console. */
export function auditSupport(): AuditSupport {
  return {
    testFile() {
      const file = currentFile() as Task | undefined;
      const tests = file ? testsIn(file) : [];
      const passed = tests.filter(({ result }) => result?.state === "pass").length;
      return { path: file?.filepath ?? "", tests: tests.length, passed };
    },
    nameOf: (test) => fullName(test as Task),
    warn: (globalThis as unknown as { console: AuditSupport }).console.warn,
  };
}

/** A test has its outcome before its last hooks run, and its duration only after them. */
function isRunning({ result }: Task): boolean {
  return ["run", "pass", "fail"].includes(result?.state ?? "") && result!.duration === undefined;
}

function runningTestsIn(task: Task): Task[] {
  if (task.type === "test") return isRunning(task) && isConcurrent(task) ? [task] : [];
  return task.tasks?.flatMap(runningTestsIn) ?? [];
}

function runningConcurrentTests(): Task[] {
  const { current } = worker();
  if (!current || (current.type === "test" && !isConcurrent(current))) return [];
  return runningTestsIn(current.file ?? current);
}

function isCalledFrom(name: string): boolean {
  const errors = Error as { stackTraceLimit?: number };
  const limit = errors.stackTraceLimit;
  errors.stackTraceLimit = 20;
  const { stack } = new Error();
  errors.stackTraceLimit = limit;
  return stack?.includes(name) === true;
}

/** `clearMocks` calls the same `vi.clearAllMocks` as a user does. Only the stack tells them apart. */
function isStartingTest(): boolean {
  return isCalledFrom("clearModuleMocks");
}

/**
 * Finds the tests that were running when a sibling's start erased calls. It keeps a spy that Vitest clears with all
 * the others, and reads from the shared call counter whether any spy was called since the last such clear.
 */
function watchForLostCalls(): WeakSet<Task> {
  const exposed = new WeakSet<Task>();
  const { clearMocks, mockReset, restoreMocks } = worker().config ?? {};
  // Vitest 3's restore clears too.
  if (!clearMocks && !mockReset && !restoreMocks) return exposed;
  const sentinel = vi.fn();
  const tick = (): number => {
    sentinel();
    return sentinel.mock.invocationCallOrder.pop()!;
  };
  let lastTick = tick();
  let earlier: Task[] = [];
  // Never really cleared, so Vitest 5, which visits only spies that were used, visits it every time.
  sentinel.mockClear = sentinel.mockReset = () => {
    const running = runningConcurrentTests();
    if (running.length === 0 || !isStartingTest()) return sentinel;
    const now = tick();
    // Early Vitest 3 clears before the new test counts as running, so all that run were there before it.
    if (isCalledFrom("onBeforeRunTask")) earlier = running;
    if (now > lastTick + 1) for (const test of earlier) if (isRunning(test)) exposed.add(test);
    [lastTick, earlier] = [now, running];
    return sentinel;
  };
  return exposed;
}

/** What the engine needs to keep concurrent tests' calls. `currentTest` is known only with the setup file. */
export function concurrencyFor(currentTest: () => Task | undefined): Concurrency {
  const shared = globalThis as Record<symbol, WeakSet<Task> | undefined>;
  const exposed = (shared[Symbol.for("stubito.vitest.exposed")] ??= watchForLostCalls());
  const candidates = (): Task[] => {
    const test = currentTest();
    if (!test) return runningConcurrentTests();
    return isConcurrent(test) ? [test] : [];
  };
  return {
    isStartingTest,
    mayHaveLostCalls: () => candidates().some((test) => exposed.has(test)),
    runningNow(): (() => boolean) | undefined {
      const tests = candidates();
      return tests.length > 0 ? () => tests.some(isRunning) : undefined;
    },
  };
}

/**
 * Counts one assertion. A test that took `expect` from its context is judged by that one's count, and only the
 * private `_local` shows it. The state is changed in place because `setState` costs more than a verification.
 */
export function countAssertion(test: Task | undefined = worker().current): void {
  expect.getState().assertionCalls++;
  if (test?.context?._local) test.context.expect.getState().assertionCalls++;
}

/** Early Vitest 3 runs no hook after `skip()`. The last thing that it does to such a test is to set its mode. */
export function afterSkip(test: Task, job: () => void): void {
  let { mode } = test;
  const set = (next: string): void => {
    mode = next;
    if (mode === "skip") job();
  };
  Object.defineProperty(test, "mode", { get: () => mode, set, enumerable: true, configurable: true });
}

/**
 * Fixtures that an `aroundEach` set up are torn down behind the last hook. Vitest's next step is to read whether the
 * test was skipped, so `job` runs then. Nothing would catch its error, so that is added to the result here.
 */
export function afterLastFixtures(test: Task, job: () => void): void {
  const result = test.result!;
  let { pending } = result;
  const get = (): boolean | undefined => {
    delete result.pending;
    if (pending) result.pending = true;
    try {
      job();
    } catch (error) {
      const { name, message, stack } = error as Error;
      result.state = "fail";
      (result.errors ??= []).push({ name, message, stack });
    }
    return pending;
  };
  const set = (next: boolean): void => void (pending = next);
  Object.defineProperty(result, "pending", { get, set, enumerable: false, configurable: true });
}

/**
 * What the `auto` entry adds. Vitest has no hook for a new spy, but `vi` is one mutable object, and every automock
 * comes from its mocker's `mockObject`. Where modules cannot be mocked, there is no mocker.
 */
export function takeOverSpies(): void {
  const mocker = (globalThis as { __vitest_mocker__?: { mockObject?: unknown } }).__vitest_mocker__;
  if (mocker && typeof mocker.mockObject !== "function") {
    throw new Error(
      "Stubito's auto entry does not know how to take over the spies of this version of Vitest. Use its setup entry instead, or upgrade Stubito.",
    );
  }
  if (!startAuto()) return;
  patchUntilFileEnds(vi, "fn", wrapFn);
  patchUntilFileEnds(vi, "spyOn", wrapSpyOn);
  if (!mocker) return;
  patchUntilFileEnds(
    mocker,
    "mockObject",
    (mockObject) =>
      (...args) =>
        takeOverAll(mockObject.apply(mocker, args), args.includes("autospy")),
  );
}
