import { expect } from "expect";
import { lifecycle, type RunningTest } from "../lifecycle.ts";
import { demand } from "../matching/matcher.ts";
import type { ArgumentsOf } from "../types/arguments.ts";
import { matchers } from "../verification/expect-matchers.ts";

declare module "expect" {
  interface Matchers<R, T> {
    /** The spy has had one call in all, and it had these arguments. */
    toHaveBeenCalledOnceWith(...args: ArgumentsOf<T>): R;
    /** Exactly this many of the spy's calls had these arguments. */
    toHaveBeenCalledTimesWith(count: number, ...args: ArgumentsOf<T>): R;
    /** Every call on the mock or spy has been verified. */
    toHaveNoMoreInteractions(): R;
    /** Every stub of the mock or spy that is not lenient has answered a call. */
    toHaveUsedAllStubs(): R;
  }
}

/** `node:test` passes its test context as an argument, and Mocha as `this`. */
type Hook = (run: (this: unknown, ...context: unknown[]) => void) => unknown;

interface NodeContext {
  error?: unknown;
  after?(hook: () => void): void;
  diagnostic(message: string): void;
}

interface MochaContext {
  currentTest?: { state?: string; err?: Error };
}

/**
 * Wires Stubito to a runner's hooks, and adds its matchers to `expect`. Call it once in each process, before the
 * tests. Strictness, unfinished-use errors and undoing `spy` need it.
 *
 * @example
 * import { after, afterEach, beforeEach } from "node:test";
 * installHooks({ beforeEach, afterEach, afterAll: after });
 */
export function installHooks(hooks: { beforeEach: Hook; afterEach: Hook; afterAll: Hook }): void {
  const isComplete = [hooks?.beforeEach, hooks?.afterEach, hooks?.afterAll].every((hook) => typeof hook === "function");
  demand(
    isComplete,
    "installHooks",
    "the runner's three hook functions",
    hooks,
    "installHooks({ beforeEach, afterEach, afterAll: after })",
  );
  if (!lifecycle.startFile()) return;
  expect.extend(matchers);
  let current: RunningTest | undefined;

  // These take no declared parameter, which Mocha would take for a `done` callback.
  hooks.beforeEach(function (...[context]) {
    const mocha = (this as MochaContext | undefined)?.currentTest;
    // Only Mocha shows whether a test's function is over. Elsewhere, no reset excuses an unused strict stub.
    const test = lifecycle.startTest({ bodyIsOver: () => !mocha || mocha.state !== undefined });
    const node = context as NodeContext | undefined;
    // A test's own `after` runs behind every afterEach, which may still verify or need its spies.
    if (typeof node?.after === "function")
      node.after(() => test.settled(!!node.error)?.then(() => endNodeTest(test, node)) ?? endNodeTest(test, node));
    else current = test;
  });
  hooks.afterEach(function () {
    const test = current;
    current = undefined;
    if (!test) return;
    const mocha = (this as MochaContext | undefined)?.currentTest;
    return test.settled(mocha?.state === "failed")?.then(() => endMochaTest(test, mocha)) ?? endMochaTest(test, mocha);
  });
  hooks.afterAll(() => lifecycle.fileSettled()?.then(lifecycle.endFile) ?? lifecycle.endFile());
}

function endNodeTest(test: RunningTest, node: NodeContext): void {
  if (!node.error) return test.endPassed();
  const note = test.endFailed();
  if (note) node.diagnostic(note);
}

function endMochaTest(test: RunningTest, mocha: MochaContext["currentTest"]): void {
  if ((mocha?.state ?? "passed") === "passed") return test.endPassed();
  const note = test.endFailed();
  if (note && mocha?.err) lifecycle.addNote(mocha.err, note);
}
