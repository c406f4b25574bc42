import * as s from "#host";
import { failure, misuse, passes } from "../support.ts";

const { any, anyString, describe, expect, fn, mock, never, only, test, times, verify, when } = s;

// Each row: the mode, how it reads in a message, and the numbers of matching calls, from 0 to 4, that it takes.
const MODES = [
  [undefined, "once", [1]],
  [s.once(), "once", [1]],
  [times(0), "no call", [0]],
  [times(1), "once", [1]],
  [times(2), "twice", [2]],
  [times(3), "3 times", [3]],
  [never(), "no call", [0]],
  [s.atLeast(0), "", [0, 1, 2, 3, 4]],
  [s.atLeast(2), "at least twice", [2, 3, 4]],
  [s.atLeastOnce(), "at least once", [1, 2, 3, 4]],
  [s.atMost(0), "at most 0 times", [0]],
  [s.atMost(2), "at most twice", [0, 1, 2]],
];

describe("each mode counts the matching calls alone", () => {
  MODES.forEach(([mode, text, counts], row) => {
    test(`${row + 1}: ${text || "any number"}`, () => {
      const m = mock();
      m.f("other");
      m.g("x");
      for (let count = 0; count <= 4; count++, m.f("x")) {
        const check = () => verify(m, mode).f("x");
        expect(passes(check)).toBe(counts.includes(count));
        if (!counts.includes(count)) expect(failure(check)).toContain(`Wanted ${text}:`);
      }
    });
  });
});

describe("only()", () => {
  test("wants one matching call and no other on the mock", () => {
    const m = mock();
    const check = () => passes(() => verify(m, only()).f(1));
    expect(check()).toBe(false);
    m.f(1);
    expect(check()).toBe(true);
    m.g();
    expect(check()).toBe(false);
  });

  test("refuses a second call of the same member, matching or not", () => {
    for (const second of [1, 2]) {
      const f = fn();
      f(1);
      f(second);
      expect(passes(() => verify(f, only())(1))).toBe(false);
    }
  });
});

describe("verify", () => {
  test("takes a spy, a member, a mock, and an object of spies", () => {
    const [f, m, handlers] = [fn(), mock(), { save: fn(), size: 1 }];
    f(1);
    m.f(2);
    handlers.save(3);
    const verdicts = (n) => [() => verify(f)(n), () => verify(m.f)(n + 1), () => verify(handlers).save(n + 2)];
    expect(verdicts(1).map(passes)).toEqual([true, true, true]);
    expect(verdicts(0).map(passes)).toEqual([false, false, false]);
  });

  test("is no call, and can be repeated", () => {
    const m = mock();
    m.f(1);
    verify(m).f(1);
    verify(m).f(1);
    expect(m.f).toHaveBeenCalledTimes(1);
  });

  test("runs no stub, and uses up none of its answers", () => {
    const m = mock();
    when(m.f(any())).thenReturn(1, 2, 3);
    m.f("a");
    verify(m).f("a");
    expect(m.f("a")).toBe(2);
  });

  test("counts a call that threw", () => {
    const m = mock();
    when(m.f(any())).thenThrow(Error);
    expect(() => m.f(1)).toThrow();
    verify(m).f(1);
  });

  test("may take another mock's result as an argument", () => {
    const repo = mock();
    when(repo.size()).thenReturn(3);
    repo.resize(3);
    verify(repo).resize(repo.size());
    expect(repo.size).toHaveBeenCalledTimes(1);
  });

  test("may be what a test returns", () => verify(mock(), never()).f());

  test("sees calls past those that keep their line", () => {
    const f = fn();
    when(f(anyString())).thenReturn(1);
    for (let n = 0; n < 500; n++) f(n % 2 ? "odd" : n);
    verify(f, times(250))("odd");
    verify(f)(498);
    expect(s.mockingDetails(f).calls.filter(({ stubbed }) => stubbed)).toHaveLength(250);
  });

  test("treats emptying mock.calls by hand as a clear", () => {
    const f = fn();
    f(1);
    f(2);
    verify(f)(1);
    f.mock.calls.length = 0;
    f(3);
    expect([1, 3].map((n) => passes(() => verify(f)(n)))).toEqual([false, true]);
  });
});

describe("a bad mode is refused", () => {
  for (const count of [-1, 1.5, Number.NaN, Infinity, "2", undefined, null]) {
    test(`the count ${typeof count} ${count}`, () => {
      for (const name of ["times", "atLeast", "atMost", "calls"]) {
        expect(misuse(() => s[name](count))).toContain(`${name}() needs a whole number`);
      }
    });
  }

  test("with the way out", () => {
    expect(misuse(() => s.calls(0))).toBe(
      "calls() needs a whole number, 1 or more, but got 0.\n\nFor example: calls(2)",
    );
    expect(misuse(() => verify(mock(), never))).toMatch(
      /^verify\(\) needs a verification mode[^]*never\(\), not never/,
    );
    expect(misuse(() => verify(mock(), 2))).toMatch(/but got 2\.\n\nFor example: times\(2\)/);
    expect(misuse(() => verify(mock(), null))).toContain("but got null.");
    expect(misuse(() => verify(mock(), s.calls(1)))).toMatch(/^calls\(\) works only in order\.\n\nUse times\(\)/);
  });
});
