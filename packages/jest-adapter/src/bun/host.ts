// `bun test` answers an import of @jest/globals with its own runner.

import { expect, jest } from "@jest/globals";
import type { Host, NativeSpy, RunnerTools } from "@stubito/core";
import { getPrototypeOf, Symbol } from "../../../core/src/intrinsics.ts";
import { isProxy } from "../../../core/src/platform.ts";
import { state } from "../../../core/src/runtime/state.ts";
import { withOwnMethods } from "./spies.ts";
import { unwrapInSpyMatchers } from "./spy-matchers.ts";
import { createTools } from "./tools.ts";

/** Whether the runner is Bun's. Jest itself can run on Bun's runtime too, and has no `resolvesTo`. */
export const isBunTest: boolean = "Bun" in globalThis && "resolvesTo" in expect;

/** Makes Bun's `expect` and `jest` take Stubito's spies. */
function extendBun(): RunnerTools {
  unwrapInSpyMatchers();
  const { isMockFunction } = jest;
  jest.isMockFunction = ((value: object) => state.members.has(value) || isMockFunction(value)) as typeof isMockFunction;
  return createTools();
}

/** What differs from Jest's host. */
export function bunHost(): Partial<Host> {
  if (!expect.getState) {
    throw new Error(
      'Under `bun test`, @stubito/jest needs Bun 1.5 or later. Upgrade, or import "@stubito/core/standalone".',
    );
  }
  const spyPrototype: unknown = getPrototypeOf(jest.fn());
  // Once for all copies of this module.
  const tools = ((globalThis as Record<symbol, RunnerTools>)[Symbol.for("stubito.bun")] ??= extendBun());
  return {
    setupAdvice: 'Add it to bunfig.toml, under [test]: preload = ["@stubito/jest/setup"]',
    createSpy: (implementation) => withOwnMethods(jest.fn(implementation) as unknown as NativeSpy),
    adopt: (value) =>
      !isProxy(value) && getPrototypeOf(value) === spyPrototype ? withOwnMethods(value as NativeSpy) : undefined,
    tools: () => tools,
    countAssertion: () => expect(0).toBe(0),
  };
}
