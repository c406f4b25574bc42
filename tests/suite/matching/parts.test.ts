// How the parts of collections and instances are paired and read.

import * as s from "#host";
import { isAnswered, misuse } from "../support.ts";

const { argThat, captor, describe, expect, fn, test, verify, when } = s;

const bothWays = (one, other) => [isAnswered(one, other), isAnswered(other, one)];

describe("a Map", () => {
  test("is compared key by key, in any order, so a predicate sees only its own value", () => {
    const isPositive = fn((n) => n > 0);
    const wanted = new Map([
      ["a", argThat(isPositive)],
      ["b", 2],
    ]);
    expect(
      isAnswered(
        new Map([
          ["b", 2],
          ["a", 1],
        ]),
        wanted,
      ),
    ).toBe(true);
    expect(isPositive.mock.calls).toEqual([[1]]);
  });

  test("gives a key to its namesake, not to a matcher", () => {
    const [save, rest] = [fn(), captor()];
    save(
      new Map([
        ["a", 1],
        ["b", 1],
      ]),
    );
    verify(save)(
      new Map([
        [rest.capture(), 1],
        ["a", 1],
      ]),
    );
    expect(rest.values).toEqual(["b"]);
  });

  test("needs the key, even for undefined", () => {
    expect(bothWays(new Map([["a", undefined]]), new Map([["b", undefined]]))).toEqual([false, false]);
  });
});

test("a Set's item that is in both is not offered to a predicate, and the other is offered once", () => {
  const isLeft = fn(() => true);
  expect(isAnswered(new Set(["a", "b"]), new Set([argThat(isLeft), "a"]))).toBe(true);
  expect(isLeft.mock.calls).toEqual([["b"]]);
});

test("a function equals no object, nor another function", () => {
  expect(bothWays(() => {}, {})).toEqual([false, false]);
  expect(
    bothWays(
      () => {},
      () => {},
    ),
  ).toEqual([false, false]);
});

test("values of two kinds differ, though neither shows a field", () => {
  const values = () => [{}, [], new Map(), new Set(), new Date(0), new Error(), new WeakMap(), /a/, new Uint8Array(0)];
  for (const [index, actual] of values().entries()) {
    const matching = values().flatMap((wanted, at) => (isAnswered(actual, wanted) ? at : []));
    expect(matching).toEqual(actual instanceof WeakMap ? [] : [index]);
  }
});

test("values of one kind differ by their class, or by what only the runner can see", () => {
  class Registry extends Map {}
  class Cache extends Map {}
  const pairs = [
    [new Registry(), new Cache()],
    [new Uint8Array(1), new Int8Array(1)],
    [/a/, /b/],
    [Object(1), Object(2)],
  ];
  for (const [one, other] of pairs) expect(bothWays(one, other)).toEqual([false, false]);
});

test("a tag tells apart a literal and an instance", () => {
  class Tagged {
    get [Symbol.toStringTag]() {
      return "Tagged";
    }
  }
  expect([...bothWays(new Tagged(), {}), isAnswered(new Tagged(), new Tagged())]).toEqual([false, false, true]);
});

test("an instance that can be iterated is compared by its items, but not with one that cannot", () => {
  class List {
    #items;
    constructor(...items) {
      this.#items = items;
    }
    [Symbol.iterator]() {
      return this.#items.values();
    }
  }
  expect([isAnswered(new List(1), new List(1)), isAnswered(new List(1), new List(2))]).toEqual([true, false]);
  expect(bothWays(new List(1), {})).toEqual([false, false]);
  class Cat {}
  class Dog {}
  expect(isAnswered(new List(new Cat()), new List(new Dog()))).toBe(false);
});

test("an instance that can be iterated is compared by its fields with a literal that cannot", () => {
  class Range {
    to = 2;
    *[Symbol.iterator]() {
      yield this.to;
    }
  }
  expect([...bothWays(new Range(), { to: 2 }), ...bothWays(new Range(), { to: 3 })]).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(isAnswered(new Range(), { to: 2, from: s.any() })).toBe(true);
});

test("our matchers compare by content when the runner asks them", () => {
  const prices = (cents) => ({ prices: new Map([["tea", { cents }]]) });
  expect([1, 2].map((cents) => s.like(prices(1)).asymmetricMatch(prices(cents)))).toEqual([true, false]);
  expect([1, 2].map((cents) => s.eq(prices(1)).asymmetricMatch(prices(cents)))).toEqual([true, false]);
});

test("a Date's own fields count", () => {
  const zoned = (zone) => Object.assign(new Date(0), { zone });
  expect(bothWays(zoned("UTC"), new Date(0))).toEqual([false, false]);
  expect([isAnswered(zoned("UTC"), zoned("UTC")), isAnswered(zoned("UTC"), zoned("CET"))]).toEqual([true, false]);
});

test("a Set's and a Map's own fields count", () => {
  for (const Kind of [Set, Map]) {
    const named = (name) => Object.assign(new Kind(), { name });
    expect([isAnswered(named("a"), named("a")), isAnswered(named("a"), named("b"))]).toEqual([true, false]);
  }
});

test("fields are paired by name, whatever their order, and only if they are own and enumerable", () => {
  expect(bothWays({ a: 1, b: 2 }, { b: 2, a: 1 })).toEqual([true, true]);
  expect(bothWays({ a: 1, b: undefined }, { a: 1, c: 2 })).toEqual([false, false]);
  const key = Symbol("key");
  for (const name of ["a", key]) {
    const hidden = Object.defineProperty({}, name, { value: 1 });
    expect([...bothWays(hidden, { [name]: 1 }), ...bothWays(hidden, {})]).toEqual([false, false, true, true]);
  }
});

describe("private state", () => {
  const UNSEEN =
    "Stubito cannot tell whether two instances of NAME are equal: their state is private, and no getter, equals, toJSON or toString shows it.\n\nMatch with same(value), like({ … }), any(Class) or argThat(predicate), or use a captor.";
  class Secret {
    #code;
    constructor(code) {
      this.#code = code;
    }
    opens(code) {
      return code === this.#code;
    }
  }
  const refusal = (Class) => misuse(() => isAnswered(new Class(1), new Class(2)));

  test("that nothing shows names its class, if that has a name", () => {
    expect(refusal(Secret)).toBe(UNSEEN.replace("NAME", "Secret"));
    expect(refusal([class extends Secret {}][0])).toBe(UNSEEN.replace("NAME", "a class"));
  });

  test("is not shown by a constant, a getter that throws, or an equals that throws or gives no verdict", () => {
    class Constant extends Secret {
      get kind() {
        return "secret";
      }
    }
    class Closed extends Secret {
      get code() {
        throw new Error(`closed ${this.opens(0)}`);
      }
    }
    class Throwing extends Secret {
      equals(other) {
        throw new Error(`${this.opens(other)}`);
      }
    }
    class Vague extends Secret {
      equals(other) {
        return Number(this.opens(other));
      }
    }
    for (const Class of [Constant, Closed, Throwing, Vague]) expect(refusal(Class)).toContain("cannot tell");
  });

  test("is no error behind a getter, and is one again in the next argument", () => {
    class Account {
      #secret = new Secret(1);
      get secret() {
        return this.#secret;
      }
    }
    expect(isAnswered(new Account(), new Account())).toBe(true);
    const pair = () => [new Account(), new Secret(1)];
    expect(misuse(() => isAnswered(pair(), pair()))).toContain("cannot tell");
  });

  test("that a match would rest on is no error inside a not() beside it, if the call differs later", () => {
    const wanted = [new Secret(1), s.not(s.anyNumber()), "open"];
    expect(isAnswered([new Secret(1), "a", "close"], wanted)).toBe(false);
  });

  test("is never stood for by an empty literal", () => {
    expect(bothWays(new Secret(1), {})).toEqual([false, false]);
  });

  test("differs if a getter throws for only one of the two", () => {
    class Result {
      #value;
      constructor(value) {
        this.#value = value;
      }
      get value() {
        return this.#value.trim();
      }
    }
    expect(bothWays(new Result("a"), new Result(null))).toEqual([false, false]);
  });

  test("is followed through getters that make new instances, but not without end", () => {
    class Day {
      #number;
      constructor(number) {
        this.#number = number;
      }
      get next() {
        return new Day(this.#number + 1);
      }
      get isFirst() {
        return this.#number === 1;
      }
    }
    const verdicts = [5, 0, -1].map((number) => isAnswered(new Day(number), new Day(5)));
    expect(verdicts).toEqual([true, false, false]);
  });

  test("is followed to the end of a chain of stored instances", () => {
    class Link {
      #next;
      constructor(next) {
        this.#next = next;
      }
      get next() {
        return this.#next;
      }
    }
    const chain = (end) => Array.from({ length: 6 }).reduce((next) => new Link(next), end);
    expect([isAnswered(chain(1), chain(1)), isAnswered(chain(1), chain(2))]).toEqual([true, false]);
  });

  test("is judged by the class's equals, before its other windows agree", () => {
    class Token extends Secret {
      #text;
      constructor(text) {
        super(text);
        this.#text = text;
      }
      get length() {
        return this.#text.length;
      }
      equals(other) {
        return other.opens(this.#text);
      }
    }
    expect(["a", "b"].map((text) => isAnswered(new Token(text), new Token("a")))).toEqual([true, false]);
  });
});

describe("a captor", () => {
  test("inside not() takes nothing", () => {
    const [id, save] = [captor(), fn()];
    when(save).calledWith(s.not(id.capture())).thenReturn(1);
    expect([save(1), id.values]).toEqual([undefined, []]);
  });

  test("matches in the runner's expect", () => {
    expect(captor().asymmetricMatch(1)).toBe(true);
  });

  test("still takes its value after a predicate has run", () => {
    const [id, save] = [captor(), fn()];
    save(1, 2);
    verify(save)(
      argThat((n) => n === 1),
      id.capture(),
    );
    expect(id.values).toEqual([2]);
  });
});

test("a predicate that throws is a mismatch in the runner's expect too", () => {
  const throwing = argThat(() => {
    throw new Error("no");
  });
  expect(throwing.asymmetricMatch(1)).toBe(false);
});

test("anyRest() can be spread by its index and length, as code compiled to ES5 does", () => {
  const write = fn();
  write(1, 2);
  verify(write)(...Array.prototype.slice.call(s.anyRest()));
});

test("like() wants an array of the same length where it has one", () => {
  const verdicts = [[1], [1, 2], { 0: 1, length: 1 }].map((list) => isAnswered({ list }, s.like({ list: [1] })));
  expect(verdicts).toEqual([true, false, false]);
});

test("anyRest() takes the rest after any number of objects", () => {
  const write = fn();
  write({ id: 1 }, { id: 2 }, "more", "and more");
  verify(write)({ id: 1 }, { id: 2 }, s.anyRest());
  verify(write, s.never())({ id: 1 }, { id: 3 }, s.anyRest());
});
