import type { RunnerTools } from "./host.ts";
import { keys } from "./intrinsics.ts";
import { ownValue } from "./reflection.ts";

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
  const factoryName = (fn: object): string | undefined =>
    nameIn(expect, "expect", fn) ?? nameIn((expect as { not?: object }).not ?? {}, "expect.not", fn);
  return { equals, customTesters, utils, factoryName };
}

/** Looked up each time, because `expect.extend` adds more. */
function nameIn(holder: object, prefix: string, fn: object): string | undefined {
  const key = keys(holder).find((name) => ownValue(holder, name) === fn);
  return key && `${prefix}.${key}`;
}
