// Bun's matchers for spies take only its own native objects.

import { expect } from "@jest/globals";
import type { AnyFunction } from "../../../core/src/host.ts";
import { apply, ownKeys } from "../../../core/src/intrinsics.ts";
import { state } from "../../../core/src/runtime/state.ts";

/** Runs an assertion inside another, so that `expect.assertions` counts only one. */
function uncounted(job: () => void): void {
  const { assertionCalls } = expect.getState();
  try {
    job();
  } finally {
    // Bun keeps no count outside a test or in a concurrent one, and throws if it is set there.
    if (expect.getState().assertionCalls > assertionCalls) expect.setState({ assertionCalls });
  }
}

/** Makes `toHaveBeenCalledWith` and its kin take Stubito's proxies, by handing Bun's own matchers the spy behind. */
export function unwrapInSpyMatchers(): void {
  const builtIn = expect.prototype as Record<string, AnyFunction>;
  const unwrap = (value: unknown): unknown => state.members.get(value as object)?.native ?? value;
  for (const name of ownKeys(builtIn).map(String)) {
    if (!/Called|Return|Resolved/.test(name)) continue;
    const matcher = builtIn[name]!;
    const comparesSpies = /Before|After/.test(name);
    expect.extend({
      [name](received: unknown, ...args: unknown[]) {
        const { isNot = false } = this;
        try {
          uncounted(() => {
            const assertion = expect(unwrap(received));
            apply(matcher, isNot ? assertion.not : assertion, comparesSpies ? args.map(unwrap) : args);
          });
          return { pass: !isNot, message: () => "" };
        } catch (error) {
          return { pass: isNot, message: () => (error as Error).message };
        }
      },
    });
  }
}
