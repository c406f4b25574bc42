// Misuse that is thrown on the spot. What is reported at a test's end is checked in tests/reports.

import * as s from "#host";
import { misuse, thrown } from "../support.ts";

const { any, anyString, describe, doReturn, expect, fn, mock, never, test, times, verify, when } = s;

describe("when() on something that is no call on a mock", () => {
  test("never stubs an earlier call", () => {
    const m = mock();
    for (const value of ["ABC", 0, null, {}, Promise.resolve()]) {
      m.earlier();
      expect(misuse(() => when(value))).toContain("when() needs the result of a call on a mock");
    }
    verify(m, times(5)).earlier();
    expect(s.mockingDetails(m).stubs).toEqual([]);
  });

  test("nor a call from before an await", async () => {
    const m = mock();
    const result = await m.find(1);
    expect(misuse(() => when(result))).toContain("Do not await the call.");
    verify(m).find(1);
  });

  test("nor the same call twice", () => {
    const m = mock();
    const result = m.find(1);
    when(result).thenReturn("once");
    expect(misuse(() => when(result))).toContain("no mock has just returned");
  });

  test("says what to do with a matcher or a wrapped call", () => {
    const m = mock();
    expect(misuse(() => when(anyString()))).toContain("A matcher goes in the call's arguments.");
    expect(misuse(() => when(() => m.f()))).toContain("Do not wrap the call in a function.");
  });
});

describe("verify() on something that is no mock", () => {
  test("shows what it got", () => {
    for (const value of [{}, null, undefined, 1, () => {}, { f() {} }, Promise.resolve()]) {
      expect(misuse(() => verify(value))).toMatch(/^verify\(\) needs a mock, a spy or an object of spies, but got /);
    }
    expect(misuse(() => doReturn(1).when({}))).toContain("doX(…).when() needs a mock");
  });

  test("the result of a call: it shows the line that was meant, and takes the call back", () => {
    const [users, done] = [mock("users"), fn()];
    expect(misuse(() => verify(users.save(1)))).toBe(
      "verify(users.save(1)) was given the result of the call, not the mock.\n\nClose the parenthesis first: verify(users).save(1).",
    );
    expect(misuse(() => verify(users.save(any())))).toContain("verify(users).save(any()).");
    expect(misuse(() => verify(done(1)))).toContain("first: verify(fn)(1).");
    s.verifyNoInteractions(users, done);
  });

  test("an undefined variable is not blamed on the call before it", () => {
    const users = mock();
    const check = () => {
      users.save(1);
      verify(undefined);
    };
    expect(misuse(check)).toContain("but got undefined");
    verify(users).save(1);
  });

  test("a real method beside a spy, or a mock that is called itself", () => {
    expect(misuse(() => verify({ spied: fn(), real() {} }, never()).real())).toContain("is a real function, not a spy");
    expect(misuse(() => verify(mock("users"), never())())).toContain("Name a member: verify(users).method(…)");
  });
});

test("a matcher cannot be an answer, and leaves no stub", () => {
  const m = mock();
  const jobs = [
    () => when(m.f()).thenReturn(anyString()),
    () => when(m.f()).thenReturn("fine", { nested: [any()] }),
    () => when(m.f()).thenResolve(expect.any(String)),
    () => when(m.f()).thenThrow(any()),
    () => when(m.f()).thenReturn(m.g(any())),
    () => doReturn(any()),
    () => doReturn(1).doResolve(any()),
  ];
  for (const job of jobs) expect(misuse(job)).toContain("A matcher describes an argument, and cannot be a result.");
  expect([s.mockingDetails(m).stubs, m.f()]).toEqual([[], undefined]);
});

test("an answer that is missing or no function is refused", () => {
  const m = mock();
  expect(misuse(() => when(m.f()).thenAnswer(5))).toContain("thenAnswer() needs a function, but got 5.");
  expect(misuse(() => when(m.f()).thenAnswer())).toContain("thenAnswer() needs a function, but got undefined.");
});

test("a matcher handed to the code under test stops any check of that member", () => {
  const checks = [
    (m) => verify(m, never()).f(any()),
    (m) => s.verifyNoInteractions(m),
    (m) => s.inOrder(m).verifyNoMoreInteractions(),
    (m) => expect(m.f).not.toHaveBeenCalledOnceWith(any()),
  ];
  for (const check of checks) {
    const m = mock("m");
    m.f({ name: anyString() });
    expect(misuse(() => check(m))).toContain("A matcher was used in a real call: m.f({ name: anyString() }).");
  }
});

test("a MisuseError's stack starts at the user's line", () => {
  const error = thrown(() => times(-1));
  expect([error.name, error instanceof Error]).toEqual(["MisuseError", true]);
  expect(error.stack.split("\n").find((line) => /^\s+at /.test(line))).toContain("misuse.test.ts");
});
