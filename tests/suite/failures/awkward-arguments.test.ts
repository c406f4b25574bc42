import * as s from "#host";
import { failure, isMatch } from "../support.ts";

const { any, describe, expect, mock, mockDeep, never, spy, test, verify, when } = s;

const refuse = () => {
  throw new Error("refused");
};
function revoked(target) {
  const { proxy, revoke } = Proxy.revocable(target, {});
  revoke();
  return proxy;
}
function loop() {
  const node = {};
  node.self = node;
  return node;
}

// Each row: the argument, and how it prints.
const AWKWARD = {
  "a cycle": [loop(), "{ self: [Circular] }"],
  "a BigInt": [{ n: 1n }, "{ n: 1n }"],
  symbols: [{ [Symbol("k")]: Symbol("v") }, "{ [Symbol(k)]: Symbol(v) }"],
  "no prototype": [Object.assign(Object.create(null), { a: 1 }), "{ a: 1 }"],
  "a throwing getter": [Object.defineProperty({}, "a", { get: refuse, enumerable: true }), "{ a: [Getter] }"],
  "a throwing toJSON and toString": [{ toJSON: refuse, toString: refuse }, "{ toJSON: [Function refuse]"],
  "a revoked proxy": [revoked({}), "[Unreadable object]"],
  "a revoked function": [revoked(() => {}), "[Unreadable object]"],
  "a proxy that refuses all": [new Proxy({}, new Proxy({}, { get: () => refuse })), "[Unreadable object]"],
  "an impostor": [Object.create(Map.prototype), "[Unreadable object]"],
  "a sparse array": [Object.assign([], { 2: 1 }), "[undefined, undefined, 1]"],
  "a typed array": [Float32Array.of(1.5), "Float32Array [1.5]"],
  "a buffer": [Uint8Array.of(7).buffer, "ArrayBuffer [7]"],
  collections: [new Map([[{ a: 1 }, new Set([2])]]), "Map { { a: 1 } => Set { 2 } }"],
  "an error": [new TypeError("no", { cause: 1 }), 'TypeError { message: "no", cause: 1 }'],
  "an invalid date": [new Date(Number.NaN), "Date { NaN }"],
  "a URL": [new URL("https://example.com/"), 'URL("https://example.com/")'],
  "a class": [class Pool {}, "[class Pool]"],
  "nested mocks": [{ a: mock("a"), b: [mockDeep("b").c], f: s.fn() }, "{ a: [Mock a], b: [[Mock b.c]], f: [Spy fn] }"],
};

describe("an awkward argument is recorded, matched and printed", () => {
  for (const [name, [value, text]] of Object.entries(AWKWARD)) {
    test(name, () => {
      const m = mock("m");
      when(m.put(s.eq("other"))).thenReturn("wrong");
      when(m.put(s.eq({ a: 2 }))).thenReturn("wrong");
      expect(m.put(value)).toBeUndefined();
      verify(m).put(value);
      verify(m).put(any());
      for (const wanted of ["x", { a: 2 }, [1], s.like({ a: 2 }), s.any(RegExp), s.contains(9), s.gt(1), s.lazy(1)]) {
        expect(failure(() => verify(m).put(wanted))).toContain(`m.put(${text}`);
      }
      expect(failure(() => verify(m).get(value))).toContain(`m.get(${text}`);
      expect([isMatch(value, value), isMatch({ a: 2 }, value)]).toEqual([true, false]);
    });
  }
});

test("recording and printing run none of an argument's getters", () => {
  let reads = 0;
  const m = mock();
  m.put({
    get secret() {
      return reads++;
    },
  });
  failure(() => s.verifyNoInteractions(m));
  expect(reads).toBe(0);
});

test("a getter that throws while matching is a mismatch, and its error is shown", () => {
  const m = mock();
  m.put(AWKWARD["a throwing getter"][0]);
  expect(failure(() => verify(m).put({ a: 1 }))).toContain(
    "Reading the argument threw, which counts as a mismatch: Error: refused",
  );
});

test("matching and printing a mock is no interaction with it", () => {
  const [m, inner, deep] = [mock(), mock(class Pool {}), mockDeep()];
  m.put({ inner, deep });
  failure(() => verify(m).put({ inner: { a: 1 }, deep: [] }));
  expect([String(inner), `${deep}`]).toEqual(["[Mock Pool]", "[Mock mock]"]);
  expect(() => expect({ inner, deep }).toEqual({})).toThrow(/Pool/);
  s.verifyNoInteractions(inner, deep);
});

describe("spying on a built-in does not derail the library", () => {
  const BUILT_INS = { JSON: "stringify", Math: "max", Date: "now", console: "log", Object: "keys", Reflect: "ownKeys" };
  for (const [name, method] of Object.entries(BUILT_INS)) {
    test(name, () => {
      const [builtIn, m] = [globalThis[name], mock("m")];
      let message, result;
      try {
        when(spy(builtIn)[method](s.eq("stubbed"))).thenReturn("answer");
        when(m.f({ a: any() })).thenReturn(1);
        m.f({ a: new Date(0), b: "text" });
        message = failure(() => verify(m).f({ a: 2 }));
        verify(builtIn, never())[method](s.anyRest());
        result = builtIn[method]("stubbed");
        verify(builtIn)[method]("stubbed");
      } finally {
        s.restore(builtIn);
      }
      expect([result, message]).toEqual(["answer", expect.stringContaining('b: "text"')]);
    });
  }
});
