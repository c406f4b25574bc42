// Just past the depth at which a comparison puts parts off. large-values.test.ts has the sizes that would overflow.

import * as s from "#host";
import { isAnswered, misuse, nested } from "../support.ts";

const { expect, fn, never, test, verify } = s;

const deep = (leaf) => nested(150, leaf);

test("a difference counts at every depth", () => {
  for (const levels of [63, 64, 65, 130]) {
    const [one, two] = [1, 2].map((id) => () => nested(levels, { id }));
    expect([isAnswered(one(), one()), isAnswered(one(), two())]).toEqual([true, false]);
  }
});

test("each of several deep parts counts", () => {
  const parts = (...ids) => ids.map(deep);
  expect(isAnswered(parts(1, 2, 3), parts(1, 2, 3))).toBe(true);
  for (const other of [parts(0, 2, 3), parts(1, 0, 3), parts(1, 2, 0)])
    expect(isAnswered(parts(1, 2, 3), other)).toBe(false);
});

test("a deep part that waits is not lost to a matcher beside it", () => {
  const wanted = (id) => [deep(id), s.anyOf(deep(5), deep(2)), s.not(deep(9))];
  const actual = [deep(1), deep(2), deep(3)];
  expect([isAnswered(actual, wanted(1)), isAnswered(actual, wanted(0))]).toEqual([true, false]);
});

test("a pair that failed in one branch is not taken for equal in the next", () => {
  const [actual, other] = [deep(1), deep(2)];
  expect(isAnswered([actual, actual], [s.not(other), other])).toBe(false);
  expect(isAnswered([actual, actual], [s.not(other), s.not(other)])).toBe(true);
  expect(isAnswered(actual, s.anyOf(other, other))).toBe(false);
});

test("one pair is compared anew when it is compared in another way", () => {
  const [actual, part] = [{ id: 1, name: "ann" }, { id: 1 }];
  expect(isAnswered(deep([actual, actual]), deep([s.like(part), part]))).toBe(false);
  expect(isAnswered(deep([actual, actual]), deep([s.like(part), s.like(part)]))).toBe(true);
});

test("a long ring comes to an end", () => {
  const ring = (id) => {
    const end = { id };
    return (end.next = deep(end));
  };
  expect([isAnswered(ring(1), ring(1)), isAnswered(ring(1), ring(2))]).toEqual([true, false]);
});

test("a ring is not taken for a chain that starts like it", () => {
  const ring = { id: 1 };
  ring.next = ring;
  const chain = { id: 1, next: { id: 1, next: { id: 2 } } };
  expect([isAnswered(ring, chain), isAnswered(chain, ring)]).toEqual([false, false]);
});

test("shared parts are compared once", () => {
  const graph = (leaf) => Array.from({ length: 28 }).reduce((node) => [node, node], leaf);
  const write = fn();
  write(graph(1));
  verify(write)(graph(1));
});

test("a deep captor takes its value", () => {
  const [write, id] = [fn(), s.captor()];
  write(deep(7));
  verify(write)(deep(id.capture()));
  expect(id.values).toEqual([7]);
});

test("Sets inside each other are compared up to a bound, and any number side by side", () => {
  const sets = (levels) => Array.from({ length: levels }).reduce((inner) => new Set([inner]), 1);
  const row = () => Array.from({ length: 300 }, () => sets(2));
  expect([isAnswered(sets(200), sets(200)), isAnswered(row(), row())]).toEqual([true, true]);
  const write = fn();
  write(sets(300));
  expect(misuse(() => verify(write, never())(sets(300)))).toBe(
    "Two arguments are nested too deeply to compare.\n\nMatch by identity with same(value), or check the part that matters with like({ … }) or argThat(predicate).",
  );
});

test("a matcher of the runner's that overflows the stack is an error, not a mismatch", () => {
  const write = fn();
  write(1);
  for (const message of ["Maximum call stack size exceeded", "too much recursion"]) {
    const endless = {
      asymmetricMatch() {
        throw new RangeError(message);
      },
    };
    expect(misuse(() => verify(write, never())(endless))).toContain("are nested too deeply");
  }
});

test("an array's named properties count, also those that look like numbers", () => {
  const list = (name, value) => Object.assign([1, 2], { [name]: value });
  for (const name of ["total", "1a", "-1", "1.5", Symbol("total")]) {
    expect([isAnswered(list(name, 1), list(name, 1)), isAnswered(list(name, 1), list(name, 2))]).toEqual([true, false]);
    expect([isAnswered(list(name, 1), [1, 2]), isAnswered([1, 2], list(name, 1))]).toEqual([false, false]);
  }
});

test("a chain that is longer than the stack is deep gets a verdict", () => {
  expect(isAnswered(nested(8000, 1), nested(8000, 1))).toBe(true);
});

test("a ring is walked once, so a captor in it takes one value", () => {
  const ring = (id) => {
    const node = { id };
    return Object.assign(node, { next: node });
  };
  const [write, id] = [fn(), s.captor()];
  write(ring(7));
  verify(write)(ring(id.capture()));
  expect(id.values).toEqual([7]);
});

test("a ring that is like a partial is not thereby equal to it", () => {
  const actual = { id: 1, name: "ann" };
  actual.next = actual;
  const partial = { id: 1 };
  partial.next = s.eq(partial);
  expect(isAnswered(actual, s.like(partial))).toBe(false);
});
