import * as s from "#host";
import { failure, isMatch, misuse, passes } from "../support.ts";

const { any, describe, expect, fn, like, mock, never, test, verify, when } = s;

describe("equality", () => {
  test("an array's length counts, though its last items are undefined", () => {
    expect([isMatch([1, undefined], [1]), isMatch([1], [1, undefined])]).toEqual([false, false]);
    expect(isMatch({ length: 1 }, { length: s.anyNumber() })).toBe(true);
  });

  test("a URL does not equal one of a subclass", () => {
    class Link extends URL {}
    expect(isMatch(new Link("https://example.com/"), new URL("https://example.com/"))).toBe(false);
  });

  test("a Map that is met twice is compared each time", () => {
    const ring = (...ids) => {
      const maps = ids.map((id) => new Map([["id", id]]));
      maps.forEach((map, at) => map.set("next", maps[(at + 1) % maps.length]));
      return maps[0];
    };
    expect([isMatch(ring(1), ring(1, 2)), isMatch(ring(1, 2), ring(1))]).toEqual([false, false]);
  });

  test("every matcher on a missing property must match", () => {
    expect(isMatch({}, { a: any(), b: s.anyString() })).toBe(false);
  });

  test("a mock equals no literal, whichever is wanted", () => {
    const m = mock({ id: 1 });
    expect([isMatch({ ...m }, m), isMatch(m, { ...m })]).toEqual([false, false]);
    expect([isMatch({}, mock()), isMatch({ id: 1 }, mock({ id: 1 }))]).toEqual([false, false]);
  });

  test("an instance with private state equals a literal with its fields, as in toEqual", () => {
    class Token {
      #value = 1;
      id = 1;
      get value() {
        return this.#value;
      }
    }
    expect(isMatch({ id: 1 }, new Token())).toBe(true);
  });

  test("a getter that throws something other than an error is a mismatch", () => {
    const refusing = Object.defineProperty({}, "id", {
      enumerable: true,
      get() {
        throw undefined;
      },
    });
    expect(isMatch(refusing, { id: 1 })).toBe(false);
  });
});

describe("like", () => {
  test("compares null, text and built-ins with fields whole", () => {
    expect([isMatch({ a: null }, like({ a: null })), isMatch({ a: "x" }, like({ a: "x" }))]).toEqual([true, true]);
    const failed = (message) => Object.assign(new Error(message), { code: 1 });
    expect(isMatch({ error: failed("a") }, like({ error: failed("b") }))).toBe(false);
    const m = mock({ id: 1 });
    expect(isMatch({ m: { ...m } }, like({ m }))).toBe(false);
  });

  test("takes an instance's enumerable fields, and no others", () => {
    class Point {
      x = 1;
    }
    const partial = Object.defineProperty(new Point(), "hidden", { value: 1 });
    expect(isMatch({ x: 1, y: 2 }, like(partial))).toBe(true);
  });
});

describe("predicates and thunks", () => {
  test("their calls on a spied object are real calls", () => {
    const rules = s.spy({ allows: () => false });
    when(rules.allows()).thenReturn(true);
    expect(isMatch({ a: 1 }, { a: s.argThat(() => rules.allows()) })).toBe(true);
    expect(isMatch({ a: () => rules.allows() }, { a: s.lazy(true) })).toBe(true);
  });

  test("lazy takes no value that is not a function", () => {
    const f = fn();
    f(1);
    expect(failure(() => verify(f)(s.lazy(1)))).not.toContain("threw");
  });

  test("a predicate may return an object as its verdict", () => {
    expect(
      isMatch(
        "ann",
        s.argThat((name) => name.match(/a/)),
      ),
    ).toBe(true);
  });

  test("two predicates lead to two patterns of a deep mock", () => {
    const db = s.mockDeep();
    when(db.byId(s.argThat((id) => id === 1)).name()).thenReturn("one");
    when(db.byId(s.argThat((id) => id === 2)).name()).thenReturn("two");
    expect([db.byId(1).name(), db.byId(2).name()]).toEqual(["one", "two"]);
  });
});

test("a newer stub wins over an older one with other literal positions", () => {
  const f = fn();
  when(f(any(), "b")).thenReturn("oldest");
  when(f("a", "b")).thenReturn("old");
  when(f(any(), "b")).thenReturn("new");
  expect(f("a", "b")).toBe("new");
});

describe("verifying", () => {
  test("a pattern whose way no call has taken has no calls", () => {
    const db = s.mockDeep();
    db.byId(1);
    verify(db.byId(any()).orders.page(any()), never()).drop();
    verify(db.other(any()), never()).drop();
    expect(passes(() => verify(db.byId(any())).drop())).toBe(false);
  });

  test("in order, a run through a pattern spans the mocks that it stands for", () => {
    const db = s.mockDeep();
    const [first, second] = [db.byId(1), db.byId(2)];
    second.save("b");
    first.save("a");
    first.lock();
    first.save("c");
    const [order, saved] = [s.inOrder(db), s.captor()];
    order.verify(db.byId(any()), s.times(2)).save(saved.capture());
    expect(saved.values).toEqual(["b", "a"]);
  });

  test("in order, the first call of all is in the window", () => {
    const f = fn();
    f(1);
    f(2);
    expect(passes(() => s.inOrder(f).verify(f, never())(1))).toBe(false);
  });

  test("the calls on the way to a pattern are not reported as stray matchers", () => {
    const db = s.mockDeep();
    const anyUser = db.byId(any());
    db.byId(1).save();
    verify(anyUser).save();
    verify(db).byId(1);
  });

  test("never() may be followed by more lists, when there was no call at all", () => {
    const m = mock();
    verify(m, never()).register("ann")("acme");
    m.register("bob");
    verify(m, never()).register("ann")("acme");
  });

  test("a stray matcher stops the expect matchers for that spy", () => {
    const f = fn();
    f(any());
    expect(misuse(() => expect(f).toHaveBeenCalledTimesWith(0))).toContain("A matcher was used in a real call");
  });

  test("verify of a property's value is not taken for verify of a call", () => {
    const m = mock();
    when(m.size).thenReturn(1);
    expect(misuse(() => verify(m.size))).toContain("verify() needs a mock");
  });

  test("a timeout goes on waiting when it has all the calls but one", async () => {
    const f = fn();
    f(1);
    setTimeout(() => f(1), 5);
    await verify(f, s.timeout(60_000, s.times(2)))(1);
    await verify(f, s.timeout(60_000, s.atLeast(2)))(1);
  });

  test("a waiting verification's then gives a plain promise", async () => {
    const f = fn();
    f();
    const chained = verify(f, s.timeout(5))().then(() => "done");
    expect([chained.constructor === Promise, await chained]).toEqual([true, "done"]);
  });
});
