// Jest's equality and printing, made from Bun's.

import { expect } from "@jest/globals";
import type { RunnerTools } from "@stubito/core";
import type { Tester } from "../../../core/src/host.ts";
import { defineProperty, getPrototypeOf, isReference, ownKeys, Symbol } from "../../../core/src/intrinsics.ts";
import { isRunnersMatcher } from "../../../core/src/compat/runners.ts";
import { state, tools } from "../../../core/src/runtime/state.ts";

/** Bun's `toEqual` sees only a proxy's data, so any two spies or mocks would be equal. */
function mocksDiffer(actual: unknown, wanted: unknown): false | undefined {
  const isOpaque = (value: unknown): boolean => {
    const mock = state.mocks.get(value as object);
    return mock ? !mock.options.asData : state.members.has(value as object);
  };
  return actual !== wanted && [actual, wanted].some(isOpaque) && ![actual, wanted].some(isAsymmetric)
    ? false
    : undefined;
}

function isAsymmetric(value: unknown): boolean {
  return isReference(value) && !state.labels.has(value) && isRunnersMatcher(value);
}

/** Bun gives its tools only to a matcher. An asymmetric one counts no assertion. */
function matcherContext(): RunnerTools {
  let context!: RunnerTools;
  expect.extend({
    stubitoTools() {
      context = this as unknown as RunnerTools;
      return { pass: true, message: () => "" };
    },
  });
  sampleOfCustomMatcher().asymmetricMatch(0);
  return context;
}

function sampleOfCustomMatcher(): { asymmetricMatch(value: unknown): boolean } {
  return (expect as unknown as Record<string, () => ReturnType<typeof sampleOfCustomMatcher>>).stubitoTools!();
}

/** `expect.any(…)` and its kin lack the two marks of Jest's, so the engine would compare them as plain objects. */
function markAsymmetricMatchers(context: RunnerTools): void {
  function asymmetricMatch(this: unknown, actual: unknown): boolean {
    return context.equals(actual, this, []);
  }
  const samples = [
    expect.anything(),
    expect.any(Object),
    expect.arrayContaining([]),
    expect.objectContaining({}),
    expect.stringContaining(""),
    expect.stringMatching(""),
    expect.closeTo(0),
    sampleOfCustomMatcher(),
  ];
  for (const prototype of samples.map(getPrototypeOf) as object[]) {
    defineProperty(prototype, "$$typeof", { value: Symbol.for("jest.asymmetricMatcher"), configurable: true });
    if (!("asymmetricMatch" in prototype)) defineProperty(prototype, "asymmetricMatch", { value: asymmetricMatch });
  }
}

function iterableEquality(actual: unknown, wanted: unknown, testers: Tester[]): boolean {
  if (!(Symbol.iterator in (actual as object) && Symbol.iterator in (wanted as object))) return false;
  const [items, wantedItems] = [[...(actual as unknown[])], [...(wanted as unknown[])]];
  const others = testers.filter((tester) => tester !== iterableEquality);
  const isEqual = (item: unknown, index: number): boolean => tools().equals(item, wantedItems[index], others);
  return items.length === wantedItems.length && items.every(isEqual);
}

function nameIn(holder: object, prefix: string, fn: object, inherited: object = {}): string | undefined {
  const key = [...ownKeys(holder), ...ownKeys(inherited)].find((name) => holder[name as keyof object] === fn);
  return key && `${prefix}.${String(key)}`;
}

/** Bun's tools in Jest's shape. It also teaches Bun's equality and the engine each other's values. */
export function createTools(): RunnerTools {
  const context = matcherContext();
  markAsymmetricMatchers(context);
  expect.addEqualityTesters([mocksDiffer]);
  const { stringify, diff } = context.utils;
  return {
    // Bun's `equals` takes no testers.
    equals(actual, wanted, testers) {
      for (const tester of isAsymmetric(actual) || isAsymmetric(wanted) ? [] : testers) {
        const verdict = tester.call(this, actual, wanted, testers);
        if (verdict !== undefined) return verdict;
      }
      return context.equals(actual, wanted, []);
    },
    get customTesters() {
      return context.customTesters.filter((tester) => tester !== mocksDiffer);
    },
    factoryName: (fn) =>
      nameIn(expect, "expect", fn) ?? nameIn(expect.not, "expect.not", fn, getPrototypeOf(expect.not)),
    utils: {
      stringify,
      iterableEquality,
      // Bun diffs by line only if there are several, so each side gets a blank one. That and the legend are cut off.
      diff: (wanted, actual) => diff(`\n${wanted}`, `\n${actual}`, {})?.split("\n").slice(1, -3).join("\n"),
    },
  };
}
