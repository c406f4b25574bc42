// A plan describes a value. Two values built from one plan must match, and two from different plans must not.

import fc from "fast-check";
import { expect, fn, never, test, verify } from "#host";
import { isMatch } from "../support.ts";

const hidden = new WeakMap();
class Enable {
  constructor(inner) {
    this.inner = inner;
  }
}
class Erase {
  constructor(inner) {
    this.inner = inner;
  }
}
class Shown {
  #inner;
  constructor(inner) {
    this.#inner = inner;
  }
  get inner() {
    return this.#inner;
  }
}
class Compiled {
  label = "compiled";
  constructor(inner) {
    hidden.set(this, inner);
  }
  toJSON() {
    return [hidden.get(this)];
  }
}
class Counted {
  #count;
  constructor(count) {
    this.#count = count;
  }
  equals(other) {
    return this.#count === other.#count;
  }
}

const LEAVES = {
  number: (n) => n,
  bigint: BigInt,
  text: String,
  date: (n) => new Date(n),
  pattern: (n) => new RegExp(n),
  bytes: (n) => Uint8Array.of(n),
  url: (n) => new URL(`http://shop.test/${n}`),
  search: (n) => new URLSearchParams({ n }),
  headers: (n) => new Headers({ n }),
  request: (n) => new Request("http://shop.test/", { headers: { n } }),
  counted: (n) => new Counted(n),
};
const key = Symbol("key");
const HOLDERS = {
  field: (field) => ({ first: 1, field }),
  symbol: (inner) => ({ [key]: inner }),
  array: (inner) => [0, inner],
  set: (inner) => new Set([inner]),
  mapKey: (inner) => new Map([[inner, "value"]]),
  mapValue: (inner) => new Map([["key", inner]]),
  cause: (cause) => new Error("no", { cause }),
  enable: (inner) => new Enable(inner),
  erase: (inner) => new Erase(inner),
  shown: (inner) => new Shown(inner),
  compiled: (inner) => new Compiled(inner),
  cycle: (looped) => {
    const node = { looped };
    return Object.assign(node, { self: node });
  },
};

const [leaf, holder] = [LEAVES, HOLDERS].map((kinds) => fc.constantFrom(...Object.keys(kinds)));
const plan = fc.record({ holders: fc.array(holder, { maxLength: 6 }), leaf, n: fc.nat(3) });
const build = ({ holders, leaf: kind, n }) => holders.reduce((inner, name) => HOLDERS[name](inner), LEAVES[kind](n));
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 2026, numRuns: 150 });

test("a value matches its twin", () => {
  holds(plan, (it) => isMatch(build(it), build(it)));
});

test("values that differ in one thing never match", () => {
  const change = fc.oneof(
    fc.constant((it) => ({ ...it, n: it.n + 1 })),
    leaf.map((kind) => (it) => ({ ...it, leaf: kind })),
    fc.tuple(fc.nat(5), holder).map(([at, name]) => (it) => ({ ...it, holders: it.holders.toSpliced(at, 1, name) })),
  );
  holds(plan, change, (it, alter) => {
    const other = alter(it);
    fc.pre(JSON.stringify(other) !== JSON.stringify(it));
    const call = fn();
    call(build(it));
    verify(call, never())(build(other));
  });
});

test("private state is followed through many instances", () => {
  const deep = (n) => build({ holders: Array.from({ length: 20 }, () => "shown"), leaf: "number", n });
  expect([isMatch(deep(1), deep(1)), isMatch(deep(1), deep(2))]).toEqual([true, false]);
});
