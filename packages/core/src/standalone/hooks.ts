import { expect } from "expect";
import { lifecycle } from "../lifecycle/index.ts";
import { demand } from "../matching/matcher.ts";
import type { ArgumentsOf } from "../types/arguments.ts";
import { matchers } from "../verification/expect-matchers.ts";
import { endFile } from "./ending.ts";
import { type MochaContext, MochaTests } from "./mocha.ts";
import { isNodeContext, NodeTests } from "./node-test.ts";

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
  const nodeTests = new NodeTests();
  const mochaTests = new MochaTests();

  // These take no declared parameter, which Mocha would take for a `done` callback.
  hooks.beforeEach(function (...[context]) {
    if (isNodeContext(context)) nodeTests.start(context);
    else mochaTests.start(this as MochaContext | undefined);
  });
  hooks.afterEach(() => (mochaTests.hasLastHooks ? undefined : mochaTests.end()));
  hooks.afterAll(() => (mochaTests.hasLastHooks ? undefined : endFile()));
}
