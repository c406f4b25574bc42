// A comparison that cannot read a part of the call is neither a match nor a mismatch.

import * as s from "#host";
import { failure, misuse, passes } from "../support.ts";

const { any, anyOf, atLeast, atMost, contains, describe, expect, fn, inOrder, like, never, not, test, verify, when } =
  s;
const CANNOT_TELL = "cannot tell whether a call matches";

const closed = (fields = {}) => ({
  get id() {
    throw new Error("The session is closed.");
  },
  ...fields,
});
function calledWith(...values) {
  const save = fn();
  for (const value of values) save(value);
  return save;
}
/** "same", "different" or "cannot tell". */
function outcome(actual, wanted) {
  const save = calledWith(actual);
  if (passes(() => verify(save)(wanted))) return "same";
  if (passes(() => verify(save, never())(wanted))) return "different";
  expect(failure(() => verify(save, never())(wanted))).toContain(CANNOT_TELL);
  return "cannot tell";
}

test("the failure shows the call, the error and a way out", () => {
  const message = failure(() => verify(calledWith(1, closed()), never())({ id: 1 }));
  expect(message).toMatch(/Could not be compared:\n {2}\w+\(\{ id: \[Getter\] \}\)/);
  expect(message).toContain("Reading the argument threw: Error: The session is closed.");
  expect(message).toContain("same(value) or any()");
});

test("a check passes only if it would whether or not the call matches", () => {
  const save = calledWith({ id: 1 }, closed());
  const modes = [never(), s.once(), s.times(2), atMost(1), atMost(2), atLeast(1), atLeast(2)];
  const verdicts = modes.map((mode) => passes(() => verify(save, mode)({ id: 1 })));
  expect(verdicts).toEqual([false, false, false, false, true, true, false]);
});

test("a difference in another part decides", () => {
  expect(outcome(closed({ kind: "a" }), { id: 1, kind: "b" })).toBe("different");
  expect(outcome(closed({ kind: "a" }), like({ id: { n: 1 }, kind: "b" }))).toBe("different");
  expect(outcome(closed({ kind: "a" }), like({ id: { n: 1 }, kind: "a" }))).toBe("cannot tell");
  expect(outcome(closed({ kind: "a" }), like({ kind: "a" }))).toBe("same");
  const save = fn();
  save(closed(), { page: 1 });
  verify(save, never())({ id: 1 }, { page: 2 });
});

test("it may be the wanted value that cannot be read, or a whole object", () => {
  expect(outcome({ id: 1 }, closed())).toBe("cannot tell");
  expect(outcome(Object.create(Map.prototype), new Map())).toBe("cannot tell");
  expect(outcome([Object.create(Map.prototype)], [new Map()])).toBe("cannot tell");
});

test("not() cannot tell either, while anyOf() and contains() look for a sure match", () => {
  expect(outcome(closed(), not({ id: 1 }))).toBe("cannot tell");
  expect(outcome([closed(), 1], [{ id: 1 }, not(1)])).toBe("different");
  expect(outcome(closed(), anyOf({ id: 1 }, any()))).toBe("same");
  expect(outcome(closed(), anyOf({ id: 1 }, "text"))).toBe("cannot tell");
  expect(outcome([closed(), { id: 1 }], contains({ id: 1 }))).toBe("same");
  expect(outcome([closed(), { id: 2 }], contains({ id: 1 }))).toBe("cannot tell");
  expect(outcome([closed(), 1], [{ id: 1 }, anyOf(1, 2)])).toBe("cannot tell");
});

test("a stub does not answer such a call, and its captor takes nothing", () => {
  const [save, taken] = [fn(() => "real"), s.captor()];
  when(save).calledWith({ id: 1 }, taken.capture()).thenReturn("stubbed");
  expect([save(closed(), 1), taken.values]).toEqual(["real", []]);
});

test("a curried call is undecided by its first list", () => {
  const save = fn();
  when(save(any())(any())).thenReturn(1);
  save(closed())(2);
  expect(failure(() => verify(save, never())({ id: 1 })(2))).toContain(CANNOT_TELL);
});

test("a waiting verification fails at once", async () => {
  const save = calledWith({ id: 1 }, closed());
  await expect(verify(save, s.timeout(600_000))({ id: 1 })).rejects.toThrow(CANNOT_TELL);
});

describe("in order", () => {
  test("no step passes over such a call", () => {
    const save = calledWith(closed(), { id: 1 });
    for (const mode of [s.once(), atLeast(1), s.calls(1), s.first()]) {
      expect(failure(() => inOrder(save).verify(save, mode)({ id: 1 }))).toContain(CANNOT_TELL);
    }
  });

  test("one before the window counts only for first()", () => {
    const save = calledWith(closed(), "start", { id: 1 });
    const order = inOrder(save);
    order.verify(save)("start");
    expect(failure(() => order.verify(save, s.first())({ id: 1 }))).toContain(CANNOT_TELL);
    order.verify(save)({ id: 1 });
  });
});

describe("the expect matchers", () => {
  const ID = { id: 1 };

  test("throw if either count is possible, with or without .not", () => {
    const save = calledWith(ID, closed());
    expect(failure(() => expect(save).toHaveBeenCalledTimesWith(1, ID))).toContain(CANNOT_TELL);
    expect(failure(() => expect(save).not.toHaveBeenCalledTimesWith(2, ID))).toContain(CANNOT_TELL);
    expect(failure(() => expect(calledWith(closed())).not.toHaveBeenCalledOnceWith(ID))).toContain(CANNOT_TELL);
  });

  test("give their verdict if it holds either way, or is a failure anyway", () => {
    const save = calledWith(ID, closed());
    expect(save).not.toHaveBeenCalledTimesWith(0, ID);
    expect(save).not.toHaveBeenCalledTimesWith(3, ID);
    expect(calledWith(closed(), "other")).not.toHaveBeenCalledOnceWith(ID);
    expect(() => expect(save).not.toHaveBeenCalledTimesWith(1, ID)).toThrow("exactly as it should not be");
    expect(() => expect(save).toHaveBeenCalledTimesWith(2, ID)).toThrow("too few times");
  });

  test("do not let .not pass on matches that were taken on trust", () => {
    class Token {
      #secret;
      constructor(secret) {
        this.#secret = secret;
      }
      is(secret) {
        return secret === this.#secret;
      }
    }
    const save = calledWith(new Token(1), new Token(2));
    for (const count of [0, 1]) {
      expect(failure(() => expect(save).not.toHaveBeenCalledTimesWith(count, new Token(1)))).toContain(CANNOT_TELL);
    }
    expect(save).not.toHaveBeenCalledTimesWith(3, new Token(1));
    expect(save).not.toHaveBeenCalledTimesWith(1, s.captor().capture());
  });
});

test("a matcher that the runner asks throws, so that .not cannot pass", () => {
  const message = misuse(() => like({ id: 1 }).asymmetricMatch(closed()));
  expect(message).toContain("cannot tell whether { id: [Getter] } matches like({ id: 1 })");
  expect(message).toMatch(/The session is closed[^]*same\(value\)/);
});
