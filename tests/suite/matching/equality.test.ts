import { anyNumber, anyString, captor, describe, expect, fn, gt, mock, mockDeep, test, verify } from "#host";
import { isMatch } from "../support.ts";

class Point {
  constructor(x) {
    this.x = x;
  }
}
class Secret {
  #value;
  label = "secret";
  constructor(value) {
    this.#value = value;
  }
  get value() {
    return this.#value;
  }
}
class Refused extends Error {}
class Registry extends Map {}
const key = Symbol("key");
const map = (...pairs) => new Map(pairs);
const set = (...items) => new Set(items);
const withFields = (object, fields) => Object.assign(object, fields);
const cyclic = (id, link) => {
  const node = { id };
  node.link = link(node);
  return node;
};

// Each row: a name, a function that makes the value, and values that must not equal it.
const KINDS = [
  ["numbers", () => 0, [-0, "0", 0n, false, null, [0]]],
  ["NaN", () => Number.NaN, [0, undefined]],
  ["null", () => null, [undefined, {}]],
  ["objects", () => ({ a: 1, b: [2] }), [{ a: 1 }, { a: 1, b: [2], c: 3 }, { a: "1", b: [2] }, 1, null, [1]]],
  ["symbol keys", () => ({ [key]: 1 }), [{ [key]: 2 }, {}]],
  ["arrays", () => [1, [2]], [[1], [1, [2], undefined], [[2], 1], { 0: 1, 1: [2] }, set(1, [2])]],
  ["empty objects", () => ({}), [[], map(), set(), new Date(0), Promise.resolve(), new WeakMap(), () => {}]],
  ["dates", () => new Date(1), [new Date(2), 1, new Date(Number.NaN)]],
  ["invalid dates", () => new Date(Number.NaN), [new Date(0)]],
  ["regular expressions", () => /a/g, [/a/, /b/g]],
  ["URLs", () => new URL("https://example.com/a"), [new URL("https://example.com/b"), "https://example.com/a"]],
  ["search parameters", () => new URLSearchParams("a=1"), [new URLSearchParams("a=2")]],
  ["Maps", () => map([1, { a: 1 }]), [map([2, { a: 1 }]), map([1, { a: 2 }]), map(), map([1, { a: 1 }], [2, 2])]],
  ["Maps with object keys", () => map([{ a: 1 }, 1]), [map([{ a: 2 }, 1]), map([{ a: 1 }, 2])]],
  ["Map classes", () => withFields(new Registry(), { a: 1 }), [withFields(map(), { a: 1 }), new Registry()]],
  ["Sets", () => set(1, { a: 1 }), [set(1, { a: 2 }), set(2, { a: 1 }), set(1), [1, { a: 1 }]]],
  ["Sets with equal items", () => set({ a: 1 }, { a: 1 }), [set({ a: 1 }, { a: 2 })]],
  ["errors", () => new Refused("no"), [new Refused("yes"), new Error("no"), { message: "no" }]],
  ["errors' fields", () => withFields(new Error("no"), { code: 1 }), [withFields(new Error("no"), { code: 2 })]],
  ["errors' causes", () => new Error("no", { cause: { a: 1 } }), [new Error("no", { cause: {} }), new Error("no")]],
  ["aggregate errors", () => new AggregateError([1], "no"), [new AggregateError([2], "no")]],
  ["typed arrays", () => Uint8Array.of(1, 2), [Uint8Array.of(1, 3), Uint8Array.of(1), Int8Array.of(1, 2), [1, 2]]],
  ["views of a buffer", () => Uint8Array.of(0, 1, 2).subarray(1), [Uint8Array.of(0, 1, 2).subarray(0, 2)]],
  ["buffers", () => Uint8Array.of(1).buffer, [Uint8Array.of(2).buffer, Uint8Array.of(1)]],
  ["data views", () => new DataView(Uint8Array.of(1).buffer), [new DataView(Uint8Array.of(2).buffer)]],
  ["private state behind a getter", () => new Secret(1), [new Secret(2)]],
  ["cycles", () => cyclic(1, (node) => node), [cyclic(2, (node) => node)]],
  ["cycles through a Map", () => cyclic(1, (node) => map([1, node])), [cyclic(1, (node) => map([2, node]))]],
  ["cycles through a Set", () => cyclic(1, (node) => set(node)), [cyclic(1, () => set({}))]],
  ["cycles through an error", () => cyclic(1, (cause) => new Error("a", { cause })), [cyclic(1, () => new Error("a"))]],
];

describe("literals compare by content", () => {
  for (const [name, make, others] of KINDS) {
    test(name, () => {
      expect([isMatch(make(), make()), isMatch({ in: [make()] }, { in: [make()] })]).toEqual([true, true]);
      for (const other of others) {
        const verdicts = [isMatch(other, make()), isMatch(make(), other), isMatch({ in: [other] }, { in: [make()] })];
        expect(verdicts).toEqual([false, false, false]);
      }
    });
  }

  test("as toEqual does, ignoring undefined properties and an object's class", () => {
    expect(isMatch({ a: 1, b: undefined }, { a: 1 })).toBe(true);
    expect(isMatch(new Point(1), { x: 1 })).toBe(true);
    expect(isMatch(withFields(Object.create(null), { a: 1 }), { a: 1 })).toBe(true);
  });

  test("Maps and Sets in any order", () => {
    expect(isMatch(set({ a: 1 }, { a: 2 }, 3), set(3, { a: 2 }, { a: 1 }))).toBe(true);
    expect(isMatch(map([1, 1], [{}, 2]), map([{}, 2], [1, 1]))).toBe(true);
  });

  test("a broad matcher in a Set gives way to a narrow one", () => {
    expect(isMatch(set(5, 1), set(anyNumber(), gt(4)))).toBe(true);
    expect(isMatch(set(5, 1), set(gt(3), gt(4)))).toBe(false);
    expect(isMatch(map(["a", 5]), map([anyString(), gt(4)]))).toBe(true);
    expect(isMatch(map(["a", 5]), map(["a", gt(5)]))).toBe(false);
  });

  test("a captor in a Set takes only the item that it ends up with", () => {
    const [f, first, item] = [fn(), captor(), captor()];
    f("first", set(5, 1));
    verify(f)(first.capture(), set(item.capture(), gt(4)));
    expect([first.values, item.values]).toEqual([["first"], [1]]);
  });

  test("two classes with one name are different errors", () => {
    const [A, B] = [0, 1].map(() => class Refused extends Error {});
    expect(isMatch(new A("no"), new B("no"))).toBe(false);
  });

  test("a getter that makes a new instance of its class does not recurse for ever", () => {
    class Money {
      #cents;
      constructor(cents) {
        this.#cents = cents;
      }
      get cents() {
        return this.#cents;
      }
      get negated() {
        return new Money(-this.#cents);
      }
    }
    expect([isMatch(new Money(1), new Money(1)), isMatch(new Money(1), new Money(2))]).toEqual([true, false]);
  });
});

describe("these compare by identity", () => {
  const IDENTITIES = {
    mocks: () => mock("same name"),
    "deep mocks": () => mockDeep(),
    "class mocks": () => mock(Point),
    spies: () => fn(),
    functions: () => () => {},
    promises: () => Promise.resolve(1),
    symbols: () => Symbol("s"),
    "weak collections": () => new WeakMap(),
    iterators: () => [1].values(),
  };
  for (const [name, make] of Object.entries(IDENTITIES)) {
    test(name, () => {
      const value = make();
      expect([isMatch(value, value), isMatch({ in: [value] }, { in: [value] })]).toEqual([true, true]);
      expect([isMatch(make(), value), isMatch({ in: [make()] }, { in: [value] })]).toEqual([false, false]);
      expect([isMatch({}, value), isMatch(value, {})]).toEqual([false, false]);
    });
  }

  test("comparing does not use up a generator", () => {
    function* numbers() {
      yield 1;
    }
    const generator = numbers();
    expect(isMatch(generator, numbers())).toBe(false);
    expect([...generator]).toEqual([1]);
  });
});
