import { lifecycle, type RunningTest } from "../lifecycle/index.ts";
import { endFile, endTest } from "./ending.ts";

interface Suite {
  parent?: Suite;
  afterEach(title: string, hook: () => unknown): void;
  afterAll(title: string, hook: () => unknown): void;
}

interface Test {
  /** Still unset after an attempt that Mocha is going to retry. */
  state?: string;
  err?: Error;
  file?: string;
  title?: string;
  parent?: Suite;
}

/** The `this` of a Mocha hook. */
export interface MochaContext {
  currentTest?: Test;
}

function rootOf(suite: Suite | undefined): Suite | undefined {
  return suite?.parent ? rootOf(suite.parent) : suite;
}

/** Starts and ends tests under Mocha, and under any runner that tells its hooks nothing. */
export class MochaTests {
  /** Whether hooks at the end of Mocha's root suite have taken over from those that `installHooks` added. */
  hasLastHooks = false;
  #current: { test: RunningTest; mocha: Test | undefined } | undefined;

  start(context: MochaContext | undefined): void {
    const mocha = context?.currentTest;
    if (!this.hasLastHooks) this.#addLastHooks(rootOf(mocha?.parent));
    // Only Mocha shows whether a test's function is over. Elsewhere, no reset excuses an unused strict stub.
    const bodyIsOver = (): boolean => !mocha || mocha.state !== undefined;
    const failure = () =>
      mocha?.state === "failed" ? { error: mocha.err, file: mocha.file, title: mocha.title } : undefined;
    this.#current = { test: lifecycle.startTest({ bodyIsOver, failure }), mocha };
  }

  end(): Promise<void> | void {
    if (!this.#current) return;
    const { test, mocha } = this.#current;
    this.#current = undefined;
    return endTest(
      test,
      !mocha || mocha.state === "passed",
      (note) => mocha?.err && lifecycle.addNote(mocha.err, note),
    );
  }

  /** Mocha runs root hooks in the order they were added, and the user's may still verify or need their spies. */
  #addLastHooks(root: Suite | undefined): void {
    if (typeof root?.afterEach !== "function") return;
    this.hasLastHooks = true;
    root.afterEach("Stubito", () => this.end());
    root.afterAll("Stubito", endFile);
  }
}
