import { vi } from "vitest";

export { afterAll, beforeAll, expect, test, vi as mocker } from "vitest";

/** Stubs a spy with what the runner itself offers, and gives a function that adds one more stub. */
export function builtInStubbing(spy) {
  const stubs = vi.when(spy);
  return (args, value) => stubs.calledWith(...args).thenReturn(value);
}

/** The same, with vitest-when. */
export function whenStubbing({ when }, spy) {
  return (args, value) =>
    when(spy)
      .calledWith(...args)
      .thenReturn(value);
}
