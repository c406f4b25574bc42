// Playwright's hooks belong to the file that declares them, and one worker runs many files.

import { Promise, Set } from "../intrinsics.ts";
import { lifecycle, type RunningTest } from "../lifecycle/index.ts";
import { misuse } from "../printing/errors.ts";
import { state } from "../runtime/state.ts";
import { requireFrom } from "./built-ins.ts";
import { endFile, endTest } from "./ending.ts";

interface TestInfo {
  file: string;
  title: string;
  /** "passed" until the test fails, times out or skips itself. */
  status?: string;
  errors: { message: string; stack?: string }[];
}

/** Playwright reads the fixtures that a hook wants from the source of its first parameter. */
type Hook = (run: (fixtures: object, info: TestInfo) => unknown) => unknown;

/** The hooks of Playwright's `test`. */
export type PlaywrightHooks = Record<"beforeEach" | "afterEach" | "afterAll", Hook>;

interface Process {
  argv?: string[];
  env?: Record<string, string | undefined>;
}

/** Playwright takes a message's line that ends with a place for the top frame, and then shows no code. */
const MESSAGE_AS_FRAME = /\n {4}at .+ {2}at .*/g;

const { process } = globalThis as { process?: Process };

/** Whether this process runs Playwright's tests. A process that such a test starts inherits the variable. */
export function isPlaywrightWorker(): boolean {
  return process?.env?.TEST_WORKER_INDEX !== undefined && process.argv?.[1]?.includes("playwright") === true;
}

/** Starts and ends the tests of one worker. */
export class PlaywrightTests {
  #current: RunningTest | undefined;
  /** The files whose tests have had the hooks. */
  #files = new Set<string>();
  /** Whether `installHooks` has been called since the last file ended. */
  #isInstalled = false;
  /** Whether the file that called it is still being loaded. */
  #isLoading = false;

  /** Adds the hooks to the file that is being loaded. */
  install({ beforeEach, afterEach, afterAll }: PlaywrightHooks): void {
    if (this.#isLoading) return;
    lifecycle.startFile({});
    this.#isInstalled = this.#isLoading = true;
    state.host!.requireHooks = () => this.#requireHooks();
    // oxlint-disable no-empty-pattern -- Playwright demands the pattern
    beforeEach(({}, info) => this.#start(info));
    // Hooks run in the order of their declaration. These wait for the rest of the file, whose own may still verify.
    void Promise.resolve().then(() => {
      this.#isLoading = false;
      afterEach(({}, info) => this.#end(info));
      afterAll(() => this.#endFile());
    });
  }

  #start(info: TestInfo): void {
    this.#files.add(info.file);
    const failure = () => info.errors[0] && { error: info.errors[0], file: info.file, title: info.title };
    // It does not show whether a test's function is over, so no reset excuses an unused strict stub.
    this.#current ??= lifecycle.startTest({ bodyIsOver: () => true, failure });
  }

  async #end({ status, errors }: TestInfo): Promise<void> {
    const test = this.#current;
    this.#current = undefined;
    for (const error of errors) error.stack &&= error.stack.replace(MESSAGE_AS_FRAME, "");
    try {
      if (test) await endTest(test, status === "passed", (note) => errors[0] && lifecycle.addNote(errors[0], note));
    } catch (error) {
      // Playwright puts the message back in front of the frames.
      (error as Error).stack &&= (error as Error).stack!.replace(/\n(?! {4}at ).*/g, "");
      throw error;
    }
  }

  /** With `fullyParallel`, the worker may be given more tests of the same file, and does not load it again. */
  async #endFile(): Promise<void> {
    const { defaults } = state;
    this.#isInstalled = false;
    try {
      await endFile();
    } finally {
      lifecycle.startFile({});
      state.defaults = defaults;
    }
  }

  #requireHooks(): void {
    const file = this.#isInstalled ? undefined : this.#runningFile();
    if (file === undefined || this.#files.has(file)) return;
    throw misuse(
      "installHooks() was called for another test file, but not for this one, so no test's end would be checked.",
      "Playwright's hooks belong to one file, and a shared module runs only once. Call installHooks() in each test file.",
    );
  }

  #runningFile(): string | undefined {
    try {
      const [earlier] = this.#files;
      return requireFrom<{ test: { info(): TestInfo } }>(earlier!, "@playwright/test").test.info().file;
    } catch {
      // `info` throws while no test is running.
      return undefined;
    }
  }
}
