import * as s from "#host";
import { failure, isMatch, misuse } from "../support.ts";

const { describe, expect, fn, mock, runner, test, verify, when } = s;

class Animal {}
class Dog extends Animal {}
const only = { id: 1 };
const isEven = (n) => n % 2 === 0;
const [earlier, now, later] = [new Date(1), new Date(2), new Date(3)];

// Each row: how the matcher prints, how it is made, values that it takes, values that it refuses.
const MATCHERS = [
  ["any()", () => s.any(), [0, "", null, undefined, {}], []],
  ["any(Animal)", () => s.any(Animal), [new Animal(), new Dog(), mock(Dog)], [{}, null, undefined, Animal]],
  ["any(Dog)", () => s.any(Dog), [new Dog()], [new Animal(), new (class Dog {})()]],
  ["any(String)", () => s.any(String), ["", new String("a")], [1, null]],
  ["any(Number)", () => s.any(Number), [0], ["0"]],
  ["any(Boolean)", () => s.any(Boolean), [false], [0]],
  ["any(BigInt)", () => s.any(BigInt), [0n], [0]],
  ["any(Symbol)", () => s.any(Symbol), [Symbol("s")], ["s"]],
  ["any(Function)", () => s.any(Function), [isEven], [{}]],
  ["any(Object)", () => s.any(Object), [{}, Object.create(null)], [null, undefined, 1]],
  ["any(Date)", () => s.any(Date), [now], [2, new Map(), new (class Date {})(), Object.create({})]],
  ["anyString()", () => s.anyString(), ["", "a"], [null, undefined, 1, ["a"]]],
  ["anyNumber()", () => s.anyNumber(), [0, -1.5, Number.NaN], [null, undefined, "1", 1n]],
  ["anyBoolean()", () => s.anyBoolean(), [true, false], [null, undefined, 0]],
  ["anyBigInt()", () => s.anyBigInt(), [0n], [null, undefined, 0]],
  ["anyFunction()", () => s.anyFunction(), [isEven, Dog, fn()], [null, undefined, {}]],
  ["anyObject()", () => s.anyObject(), [{}, [], now, mock(), s.mockDeep()], [null, undefined, "a", isEven]],
  ["anyArray()", () => s.anyArray(), [[], [1]], [null, undefined, { length: 0 }, "a", new Set()]],
  ["isNull()", () => s.isNull(), [null], [undefined, 0, ""]],
  ["isUndefined()", () => s.isUndefined(), [undefined], [null, 0, ""]],
  ["notNull()", () => s.notNull(), [0, "", false, {}], [null, undefined]],
  ["eq({ id: 1 })", () => s.eq({ id: 1 }), [{ id: 1 }], [{ id: 2 }, { id: 1, more: 2 }, null]],
  ["same({ id: 1 })", () => s.same(only), [only], [{ id: 1 }, null]],
  ["same(NaN)", () => s.same(Number.NaN), [Number.NaN], [0]],
  ["argThat(isEven)", () => s.argThat(isEven), [0, 2], [1]],
  ["argThat(short text)", () => s.argThat((text) => text.length < 3, "short text"), ["ab"], ["abc", null]],
  [
    'contains("is")',
    () => s.contains("is"),
    ["disk", ["is"], new Set(["a", "is"])],
    ["dusk", ["disk"], [], null, { is: 1 }],
  ],
  ["contains(1)", () => s.contains(1), [[0, 1]], ["1", 1, new Uint8Array([1])]],
  ["contains(like({ id: 1 }))", () => s.contains(s.like({ id: 1 })), [[{ id: 2 }, { id: 1, a: 1 }]], [[{ id: 2 }]]],
  ['startsWith("ab")', () => s.startsWith("ab"), ["ab", "abc"], ["cab", "a", ["ab"], null]],
  ['endsWith("ab")', () => s.endsWith("ab"), ["ab", "cab"], ["abc", "b", ["ab"], null]],
  ["matches(/b+/g)", () => s.matches(/b+/g), ["abc", "abc", "b"], ["a", ["b"], null]],
  ['matches("^a.c$")', () => s.matches("^a.c$"), ["abc"], ["abcd"]],
  ["gt(1)", () => s.gt(1), [1.5, 2n], [1, 0, "2", null, Number.NaN, later, [2]]],
  ["gte(0)", () => s.gte(0), [0, 1], [-1, null, false, ""]],
  ["lt(1n)", () => s.lt(1n), [0, 0n], [1, 1n, 2, null]],
  ["lte(1)", () => s.lte(1), [1, 0], [1.1, null, undefined]],
  ['gt("b")', () => s.gt("b"), ["c"], ["b", "a"]],
  ['lt("5")', () => s.lt("5"), ["4"], [4, null]],
  ["gte(1970-01-01T00:00:00.002Z)", () => s.gte(now), [new Date(2), later], [earlier, 3, { valueOf: () => 3 }]],
  ["closeTo(1, 0.5)", () => s.closeTo(1, 0.5), [0.5, 1, 1.5], [0.4, 1.6, "1", Number.NaN]],
  ["closeTo(0.3, 0.005)", () => s.closeTo(0.3), [0.1 + 0.2], [0.31]],
  ["closeTo(Infinity, 0)", () => s.closeTo(Infinity, 0), [Infinity], [1e308]],
  ['not("x")', () => s.not("x"), ["y", undefined], ["x"]],
  ["not(anyString())", () => s.not(s.anyString()), [1], ["x"]],
  ["allOf(gte(1), lt(3))", () => s.allOf(s.gte(1), s.lt(3)), [1, 2], [0, 3]],
  ['anyOf("a", gt(5))', () => s.anyOf("a", s.gt(5)), ["a", 6], ["b", 5]],
  ["lazy(gt(1))", () => s.lazy(s.gt(1)), [() => 2], [() => 1, 2, null]],
];

describe("each matcher", () => {
  for (const [text, make, takes, refuses] of MATCHERS) {
    test(`for ${text}`, () => {
      const matcher = make();
      const verdicts = [...takes.map(() => true), ...refuses.map(() => false)];
      const values = [...takes, ...refuses];
      expect(values.map((value) => isMatch(value, matcher))).toEqual(verdicts);
      expect(values.map((value) => isMatch({ nested: [value] }, { nested: [matcher] }))).toEqual(verdicts);
      expect(values.map((value) => matcher.asymmetricMatch(value))).toEqual(verdicts);
      expect(failure(() => verify(fn())(matcher))).toContain(`fn(${text})`);
      expect([String(matcher), matcher.toAsymmetricMatcher()]).toEqual([text, text]);
    });
  }
});

describe("matchers are values", () => {
  test("mixed with literals, nested, stored, and beside the runner's own", () => {
    const m = mock();
    const text = s.anyString();
    when(m.put(text, 5, { owner: text, at: expect.any(Date) })).thenReturn("ok");
    when(m.get(text)).thenReturn("got");
    expect(m.put("k", 5, { owner: "me", at: new Date() })).toBe("ok");
    expect(m.put("k", 6, { owner: "me", at: new Date() })).toBeUndefined();
    expect(m.get("k")).toBe("got");
  });

  test("ours work in the runner's matchers", () => {
    const f = fn();
    f({ id: 7 });
    expect(f).toHaveBeenCalledWith({ id: s.gt(6) });
    expect(f).not.toHaveBeenCalledWith({ id: s.gt(7) });
    expect({ id: 7 }).toEqual(expect.objectContaining({ id: s.anyNumber() }));
  });

  test("ours print in the runner's diffs, which copy them", () => {
    expect(() => expect({ id: "7" }).toEqual({ id: s.anyOf(s.gt(6), s.same(mock())) })).toThrow(
      runner === "vitest" ? /expected/ : /"id": anyOf\(gt\(6\), same\(/,
    );
  });

  test("the runner's work alone, and inside ours", () => {
    const m = mock();
    when(m.f(expect.stringContaining("a"))).thenReturn(1);
    expect([m.f("bar"), m.f("foo")]).toEqual([1, undefined]);
    expect(isMatch("bar", s.not(expect.stringContaining("a")))).toBe(false);
    expect(isMatch({ a: { b: 1, c: 2 } }, s.like({ a: expect.objectContaining({ b: 1 }) }))).toBe(true);
    expect(isMatch({ a: { b: 2 } }, s.like({ a: expect.objectContaining({ b: 1 }) }))).toBe(false);
  });

  test("a nested matcher is asked about a property that is undefined or missing", () => {
    const wanted = { id: 1, note: s.any() };
    const values = [{ id: 1 }, { id: 1, note: undefined }, { id: 2 }, { id: 1, more: 2 }];
    expect(values.map((value) => isMatch(value, wanted))).toEqual([true, true, false, false]);
    expect(isMatch({}, { note: s.anyString() })).toBe(false);
    expect(isMatch({ tags: [] }, { tags: [s.any()] })).toBe(false);
  });

  test("any() takes a missing argument, and a typed matcher does not", () => {
    const m = mock();
    when(m.a(s.any())).thenReturn(1);
    when(m.b(s.anyString())).thenReturn(1);
    expect([m.a(), m.a(1, 2), m.b()]).toEqual([1, undefined, undefined]);
  });

  test("an unnamed predicate prints as its source, on one line", () => {
    const matcher = s.argThat(new Function("return (n) =>\n   n > 1")());
    expect(String(matcher)).toBe("argThat((n) => n > 1)");
  });

  test("a predicate may use expect, which captures nothing by itself", () => {
    const inner = s.captor();
    const check = s.argThat((value) => (expect(value).toEqual({ id: s.anyNumber() }), true));
    expect([isMatch({ id: 1 }, check), isMatch({ id: "1" }, check)]).toEqual([true, false]);
    expect({ id: 3 }).toEqual({ id: inner.capture() });
    expect({ id: 4 }).not.toEqual({ id: s.allOf(inner.capture(), 5) });
    expect(inner.values).toEqual([3]);
  });
});

describe("positions", () => {
  test("a trailing undefined is an omitted argument, and every other position counts", () => {
    const log = mock();
    log.info("hi", undefined);
    log.move(1);
    log.send("a", "x");
    log.put({ id: 1 }, "extra");
    verify(log).info("hi");
    verify(log).move(1, undefined);
    failure(() => verify(log).move(1, 2));
    failure(() => verify(log).move(undefined, 1));
    failure(() => verify(log).send("a"));
    failure(() => verify(log).send("a", "y"));
    failure(() => verify(log).put({ id: 1 }));
  });

  test("anyRest() takes the remaining arguments, or none", () => {
    const log = mock();
    log.send("a");
    log.send("a", 1, 2);
    log.send({ to: "b" }, 1);
    verify(log, s.times(2)).send("a", s.anyRest());
    verify(log, s.times(2)).send("a", ...s.anyRest());
    verify(log, s.times(3)).send(s.anyRest());
    verify(log).send({ to: "b" }, s.anyRest());
    verify(log, s.never()).send({ to: "c" }, s.anyRest());
    verify(log, s.never()).send("c", s.anyRest());
  });

  test("anyRest() anywhere but last is refused", () => {
    const log = mock();
    log.send({ a: 1 });
    for (const job of [
      () => verify(log).other(s.anyRest(), 1),
      () => when(log.other(s.anyRest(), 1)),
      () => verify(log, s.never()).send({ a: s.anyRest() }),
    ]) {
      expect(misuse(job)).toMatch(/^anyRest\(\) stands for the remaining arguments[^]*use any\(\) for one value/);
    }
  });
});

describe("like", () => {
  const user = { id: 1, address: { city: "Oslo", zip: "0150" }, tags: [{ id: 1, name: "a" }], at: now };

  test("wants the given properties, at any depth", () => {
    for (const partial of [{}, { id: 1 }, { address: { city: s.startsWith("O") } }, { tags: [{ id: 1 }] }]) {
      expect(isMatch(user, s.like(partial))).toBe(true);
    }
    for (const partial of [{ id: 1, role: "a" }, { address: { city: "Rome" } }, { id: {} }, { address: null }]) {
      expect(isMatch(user, s.like(partial))).toBe(false);
    }
    expect([isMatch(null, s.like({})), isMatch("abc", s.like({ length: 3 }))]).toEqual([false, false]);
  });

  test("wants arrays of the same length", () => {
    expect(isMatch(user, s.like({ tags: [] }))).toBe(false);
    expect(isMatch({ tags: { 0: 1, length: 1 } }, s.like({ tags: [1] }))).toBe(false);
  });

  test("compares dates, Maps, mocks and instances with no properties whole", () => {
    const [a, b] = [mock("m"), mock("m")];
    expect(isMatch(user, s.like({ at: new Date(2) }))).toBe(true);
    expect(isMatch(user, s.like({ at: later }))).toBe(false);
    expect(isMatch({ m: new Map([[1, 1]]) }, s.like({ m: new Map() }))).toBe(false);
    expect([isMatch({ a }, s.like({ a })), isMatch({ a: b }, s.like({ a }))]).toEqual([true, false]);
    expect(isMatch(user, s.like({ address: new Dog() }))).toBe(false);
    expect(isMatch({ f: () => 1 }, s.like({ f: () => 1 }))).toBe(false);
  });

  test("reads inherited properties, getters and symbols", () => {
    const key = Symbol("key");
    expect(isMatch(new TypeError("bad"), s.like({ name: "TypeError", message: "bad" }))).toBe(true);
    expect(isMatch(new URL("https://example.com/a"), s.like({ pathname: "/a" }))).toBe(true);
    expect(isMatch({ [key]: 1 }, s.like({ [key]: 2 }))).toBe(false);
  });

  test("ends on a cycle", () => {
    const ring = (id) => {
      const node = { id, next: { id: id + 1 } };
      node.next.next = node;
      return node;
    };
    expect([isMatch(ring(1), s.like(ring(1))), isMatch(ring(1), s.like(ring(2)))]).toEqual([true, false]);
  });
});

describe("a matcher that cannot work is refused", () => {
  const BAD = [
    [() => s.any("Date"), 'any() needs a class, or no argument, but got "Date".', "any(Date)"],
    [() => s.any(undefined), "any() needs a class, or no argument, but got undefined.", "any(Date)"],
    [() => s.any(isEven), "any() needs a class, or no argument, but got [Function isEven].", "any(Date)"],
    [() => s.like(null), "like() needs an object, but got null.", 'like({ role: "admin" })'],
    [() => s.like("a"), 'like() needs an object, but got "a".', 'like({ role: "admin" })'],
    [() => s.argThat(true), "argThat() needs a function, but got true.", 'argThat((n) => n % 2 === 0, "even")'],
    [
      () => s.argThat(isEven, 1),
      "argThat() needs text as its description, but got 1.",
      'argThat((n) => n % 2 === 0, "even")',
    ],
    [() => s.startsWith(1), "startsWith() needs a string, but got 1.", 'startsWith("/users/")'],
    [() => s.endsWith(), "endsWith() needs a string, but got undefined.", 'endsWith(".tmp")'],
    [() => s.matches("("), 'matches() needs a regular expression, but got "(".', "matches(/^ann/)"],
    [() => s.matches(1), "matches() needs a regular expression, but got 1.", "matches(/^ann/)"],
    [() => s.gt(null), "gt() needs a number, BigInt, string or date, but got null.", "gt(10)"],
    [() => s.lte(Number.NaN), "lte() needs a number, BigInt, string or date, but got NaN.", "lte(10)"],
    [() => s.closeTo("1"), 'closeTo() needs a number, but got "1".', "closeTo(0.3, 0.001)"],
    [() => s.closeTo(Number.NaN), "closeTo() needs a number, but got NaN.", "closeTo(0.3, 0.001)"],
    [() => s.closeTo(1, -1), "closeTo() needs a distance of zero or more, but got -1.", "closeTo(0.3, 0.001)"],
    [() => s.closeTo(1, "1"), 'closeTo() needs a distance of zero or more, but got "1".', "closeTo(0.3, 0.001)"],
    [() => s.allOf(), "allOf() needs at least one matcher, but got [].", "allOf(gte(1), lt(10))"],
    [() => s.anyOf(), "anyOf() needs at least one value or matcher, but got [].", 'anyOf("a", "b")'],
  ];
  for (const [job, problem, example] of BAD) {
    test(problem, () => expect(misuse(job)).toBe(`${problem}\n\nFor example: ${example}`));
  }

  test("an async predicate, which would match everything", () => {
    const f = fn();
    f(1);
    expect(misuse(() => verify(f)(s.argThat(async () => false)))).toBe(
      "The predicate of argThat() returned a promise.\n\nReturn true or false, or use a captor and await its value.",
    );
  });
});
