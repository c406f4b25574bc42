import * as s from "#host";
import { failure, isMatch, misuse, nested } from "../support.ts";

const { any, expect, mock, never, test, verify } = s;

test("values that are too deep for the stack get a verdict, captors included", () => {
  const [m, top, leaf] = [mock(), s.captor(), s.captor()];
  const deep = (first, last) => [first, nested(3e4, [new Date(1), { last }]), first];
  m.write(deep(1, 2));
  verify(m).write(deep(top.capture(), leaf.capture()));
  expect([top.values, leaf.values]).toEqual([[1, 1], [2]]);
  verify(m, never()).write(deep(1, 3));
  verify(m, never()).write(deep(1, {}));
});

test("a very long ring", () => {
  const ring = (last) => {
    const end = { last };
    return (end.next = nested(6000, end));
  };
  expect([isMatch(ring(1), ring(1)), isMatch(ring(1), ring(2))]).toEqual([true, false]);
});

test("nesting through Sets, which is an error rather than a mismatch", () => {
  const sets = () => Array.from({ length: 6000 }).reduce((inner) => new Set([inner]), 1);
  const m = mock();
  m.write(sets());
  expect(misuse(() => verify(m, never()).write(sets()))).toMatch(
    /^Two arguments are nested too deeply to compare\.\n\nMatch by identity with same\(value\)/,
  );
});

test("a small graph with exponentially many paths", () => {
  const graph = (leaf = 1) => Array.from({ length: 60 }).reduce((node) => [node, { node }], leaf);
  const m = mock();
  m.write(graph());
  expect(failure(() => verify(m).write(1)).length).toBeLessThan(12_100);
  verify(m).write(graph());
  verify(m, never()).write(graph(2));
  m.pair([graph(), graph(), graph(2)]);
  const [same, other] = [graph(), graph(3)];
  verify(m).pair([same, s.anyOf(other, same), s.not(same)]);
  verify(m, never()).pair([same, s.anyOf(other, same), other]);
});

test("long arrays match by their items, their other properties and through cycles", () => {
  const long = (item, extra) => {
    const items = Array.from({ length: 2000 }, (_, id) => ({ id }));
    return Object.assign(items, { 5: items, 1999: item }, extra);
  };
  expect(isMatch(long(1, { total: 1 }), long(any(), { total: 1 }))).toBe(true);
  expect([isMatch(long(1), long(2)), isMatch(long(1, { total: 1 }), long(1, { total: 2 }))]).toEqual([false, false]);
});

test("a difference is found after many equal parts, also where a branch has failed", () => {
  const filler = () => Array.from({ length: 30 }, () => Array.from({ length: 800 }, (_, id) => id));
  const [shared, wanted] = [{ inner: { id: 1 } }, { inner: { id: 2 } }];
  const late = (...parts) => ({ first: filler(), parts, last: filler() });
  expect(isMatch(late(shared, new Date(1)), late({ inner: { id: 1 } }, new Date(1)))).toBe(true);
  expect(isMatch(late(shared), late(wanted))).toBe(false);
  expect(isMatch(late(new Map([[1, 1]])), late(new Map([[1, 2]])))).toBe(false);
  expect(isMatch(late(shared, shared), late(s.not(wanted), s.not(wanted)))).toBe(true);
  expect(isMatch(late(shared, shared), late(s.not(wanted), s.eq(wanted)))).toBe(false);
  expect(isMatch(late(new Error("a", { cause: 1 })), late(new Error("a", { cause: undefined })))).toBe(false);
});

test("a long array's named properties may look like numbers", () => {
  const long = (name, value) => Object.assign(Array.from({ length: 1200 }).fill(0), { [name]: value });
  for (const name of ["1a", "a1"]) expect(isMatch(long(name, 1), long(name, 2))).toBe(false);
});

test("too deep a value may hold shared parts, cycles, gaps and matchers", () => {
  const deep = (bottom) => nested(3e4, bottom);
  const ring = (id) => {
    const node = { id, list: [] };
    node.list.push(node, { node });
    return node;
  };
  const shared = { id: 1 };
  const f = s.fn();
  f(deep({ ring: ring(1), pair: [shared, shared], none: undefined, count: 5 }));
  const wanted = (id) => deep({ ring: ring(1), pair: [{ id: 1 }, { id }], count: s.gt(4) });
  verify(f)(wanted(1));
  verify(f, never())(wanted(2));
});

test("a comparison of over five million steps is an error, not a mismatch", () => {
  const row = {};
  const rows = () => Array(5_000_001).fill(row);
  const write = s.fn();
  write(rows());
  expect(misuse(() => verify(write, never())(rows()))).toContain("Two arguments are too large to compare.");
  write.mockClear();
});
