import type { RunnerTools } from "./host.ts";

/**
 * The equality and printing of a Jest-style `expect`. They are public only as a matcher's `this`. An asymmetric
 * matcher's `getMatcherContext` gives the same object, without registering a matcher or counting an assertion.
 *
 * @example
 * useHost({ ...host, tools: () => toolsOf(expect) });
 */
export function toolsOf(expect: { anything(): unknown }): RunnerTools {
  const { equals, customTesters, utils } = (
    expect.anything() as { getMatcherContext(): RunnerTools }
  ).getMatcherContext();
  return { equals, customTesters, utils };
}
