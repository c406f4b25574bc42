import type {} from "expect";
import { lifecycle } from "../lifecycle/index.ts";
import { demand } from "../matching/matcher.ts";
import type { ArgumentsOf } from "../types/arguments.ts";
import { matchers } from "../verification/expect-matchers.ts";
import { endFile } from "./ending.ts";
import { expect } from "./expect.ts";
import { type MochaContext, MochaTests } from "./mocha.ts";
import { isNodeContext, NodeTests } from "./node-test.ts";
import { isPlaywrightWorker, type PlaywrightHooks, PlaywrightTests } from "./playwright.ts";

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
 * Wires Stubito to a runner's hooks, and adds its matchers to `expect`. Call it before the tests: once in each
 * process, or on Playwright in each file. Strictness, unfinished-use errors and undoing `spy` need it.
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
  expect.extend(matchers);
  if (isPlaywrightWorker()) return playwrightTests().install(hooks as PlaywrightHooks);
  if (!lifecycle.startFile()) return;
  const nodeTests = new NodeTests();
  const mochaTests = new MochaTests();

  // These declare no parameter. Mocha would take one for a `done` callback, and Playwright rejects it as it lists tests.
  hooks.beforeEach(function () {
    const context: unknown = arguments[0];
    if (isNodeContext(context)) nodeTests.start(context);
    else mochaTests.start(this as MochaContext | undefined);
  });
  hooks.afterEach(() => (mochaTests.hasLastHooks ? undefined : mochaTests.end()));
  hooks.afterAll(() => (mochaTests.hasLastHooks ? undefined : endFile()));
}

/** One for the worker, even if its files load both the CommonJS and the ES module build. */
function playwrightTests(): PlaywrightTests {
  const shared = globalThis as Record<symbol, PlaywrightTests | undefined>;
  return (shared[Symbol.for("stubito.standalone.playwright")] ??= new PlaywrightTests());
}
