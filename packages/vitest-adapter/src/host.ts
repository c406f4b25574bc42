import { lifecycle, type NativeSpy, toolsOf, useHost } from "@stubito/core";
import { expect, vi } from "vitest";
import { concurrencyFor, countAssertion, type Task } from "./internals.ts";
import { requireHooks } from "./shared-worker.ts";

// Vitest sends a setup file through Vite for each test file, which costs more than the same code in the main bundle.
export { setUp } from "./hooks.ts";

// Bun answers an import of "vitest" with its own runner.
if ("Bun" in globalThis && "resolvesTo" in expect)
  throw new Error('Under `bun test`, import "@stubito/jest" in place of "@stubito/vitest".');

const currentTest = (): Task | undefined => lifecycle.currentContext() as Task | undefined;

useHost({
  name: "vitest",
  setupAdvice: 'Add it to the Vitest config: test: { setupFiles: ["@stubito/vitest/setup"] }',
  createSpy: (implementation) => vi.fn(implementation) as unknown as NativeSpy,
  spyOn: (target, key) => vi.spyOn(target, key),
  tools: () => toolsOf(expect),
  countAssertion: () => countAssertion(currentTest()),
  requireHooks,
  concurrency: concurrencyFor(currentTest),
});
