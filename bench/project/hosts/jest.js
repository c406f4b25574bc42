export { afterAll, beforeAll, expect, jest as mocker, test } from "@jest/globals";

/** Stubs a spy with what the runner itself offers, and gives a function that adds one more stub. */
export function builtInStubbing(spy) {
  return (args, value) => spy.whenCalledWith(...args).mockReturnValue(value);
}

/** The same, with jest-when. */
export function whenStubbing({ when }, spy) {
  return (args, value) =>
    when(spy)
      .calledWith(...args)
      .mockReturnValue(value);
}
