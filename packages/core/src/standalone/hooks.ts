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
  error?: { cause?: unknown } | null;
  diagnostic?(message: string): void;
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
  const waiting: RunningTest[] = [];

  // These take no declared parameter, which Mocha would take for a `done` callback.
  hooks.beforeEach((...[context]) => {
    const test = lifecycle.startTest({});
    waiting.push(test);
    if (isNodeContext(context)) running.set(context, test);
  });
  hooks.afterEach(function (...[context]) {
    const test = (isNodeContext(context) && running.get(context)) || waiting.at(-1);
    if (!test) return;
    waiting.splice(waiting.indexOf(test), 1);
    finish(test, isNodeContext(context) ? context : {}, (this as MochaContext | undefined) ?? {});
  });
  hooks.afterAll(() => lifecycle.endFile());
}

const running = new WeakMap<object, RunningTest>();

function isNodeContext(context: unknown): context is NodeContext {
  return typeof context === "object" && context !== null;
}

function finish(test: RunningTest, node: NodeContext, { currentTest: mocha }: MochaContext): void {
  if (!node.error && (mocha?.state ?? "passed") === "passed") return test.endPassed();
  const note = test.endFailed();
  if (note && mocha?.err) lifecycle.addNote(mocha.err, note);
  else if (note) node.diagnostic?.(note);
}
