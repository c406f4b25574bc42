import * as s from "#host";
import fc from "fast-check";
import { failure, isMatch, passes } from "../support.ts";

const { expect, fn, test, verify, when } = s;
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 2026, numRuns: 300 });

const value = fc.anything({
  maxDepth: 3,
  withBigInt: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withTypedArray: true,
  withSparseArray: true,
  withNullPrototype: true,
  withBoxedValues: true,
});
/** Two separate copies of one random value. */
const twins = fc.clone(value, 2);

/** Changes every object that a value reaches. */
function scramble(item) {
  if (typeof item !== "object" || item === null) return;
  if (item instanceof Date) return void item.setTime(item.getTime() + 1 || 0);
  if (ArrayBuffer.isView(item)) return void item.fill(7);
  if (item instanceof Map || item instanceof Set) {
    [...item.entries()].flat().forEach(scramble);
    return item.clear();
  }
  if ([String, Number, Boolean].some((type) => item instanceof type)) return;
  Object.values(item).forEach(scramble);
  if (Array.isArray(item)) item.unshift("scrambled");
  else item.scrambled = true;
}

test("an argument always matches its own deep copy", () => {
  holds(twins, ([actual, copy]) => isMatch(actual, copy) && isMatch(actual, s.eq(copy)));
});

test("plain data matches exactly when toEqual says so", () => {
  const small = fc.anything({
    maxDepth: 2,
    maxKeys: 2,
    key: fc.constantFrom("a", "b"),
    values: [fc.constantFrom(0, "0", null)],
  });
  const isEqual = (a, b) => {
    try {
      expect(a).toEqual(b);
      return true;
    } catch {
      return false;
    }
  };
  holds(small, small, (a, b) => isMatch(a, b) === isEqual(a, b));
});

test("changing an argument after the call changes no verdict", () => {
  holds(twins, value, ([actual, copy], other) => {
    const f = fn();
    f(actual);
    const verdicts = () => [copy, other, actual].map((wanted) => passes(() => verify(f)(wanted)));
    const before = verdicts();
    scramble(actual);
    expect(verdicts()).toEqual(before);
  });
});

test("stubbing leaves the native log as it was", () => {
  const step = fc.tuple(fc.constantFrom("call", "once", "literal", "matcher", "do", "calledWith"), fc.nat(2));
  const log = ({ mock: { calls, results, contexts, invocationCallOrder, lastCall } }) => ({
    lists: [calls, results, contexts, invocationCallOrder].map((list) => [...list]),
    lastCall,
  });
  holds(fc.array(step), (steps) => {
    const f = fn((n) => n);
    const stubbing = {
      literal: (n) => when(f(n)).thenReturn("literal"),
      matcher: (n) => when(f(s.gte(n))).thenReturn("matcher"),
      do: (n) => s.doReturn("do").when(f)(n),
      calledWith: (n) => when(f).calledWith(n).thenReturn("calledWith"),
      once: (n) => f.mockReturnValueOnce(n),
    };
    for (const [kind, n] of steps) {
      if (kind === "call") f(n);
      const before = log(f);
      stubbing[kind]?.(n);
      expect(log(f)).toEqual(before);
    }
  });
});

test("the newest matching stub answers, however the stubs are indexed", () => {
  const literal = fc.constantFrom("a", "b", 0, -0, Number.NaN, undefined, null);
  const wanted = fc.array(fc.oneof(literal, fc.constant("any")), { maxLength: 3 });
  holds(fc.array(wanted), fc.array(literal, { maxLength: 3 }), (stubs, args) => {
    const f = fn();
    stubs.forEach((list, id) => s.doReturn(id).when(f)(...list.map((arg) => (arg === "any" ? s.any() : arg))));
    const fits = (list) => [0, 1, 2].every((at) => list[at] === "any" || Object.is(list[at], args[at]));
    expect(f(...args) ?? -1).toBe(stubs.findLastIndex(fits));
  });
});

test("the printer never throws", () => {
  const hostile = fc
    .tuple(value, fc.constantFrom("get", "ownKeys", "getPrototypeOf", "getOwnPropertyDescriptor"))
    .map(([target, trap]) => ({ target, trap }));
  const build = (item) =>
    item?.trap ? [new Proxy(Object(item.target), { [item.trap]: () => JSON.parse("{") })] : item;
  holds(fc.oneof(value, hostile), fc.oneof(value, hostile), (actual, wanted) => {
    const f = fn();
    f(build(actual), 1);
    expect(failure(() => verify(f)(build(wanted), 2))).toContain("f() was called with different arguments.");
  });
});
