// A real function and a mock both give `undefined`. Only the source tells which of them `when` was given.

import { expect, mock, mockingDetails, restore, spy, test, verify, when } from "#host";
import { misuse } from "../support.ts";

const realVoid = () => {};

test("when() around a real void function does not stub the call before it", () => {
  const m = mock();
  const stub = () => {
    m.earlier();
    when(realVoid()).thenReturn(1);
  };
  expect(misuse(stub)).toContain("no mock has just returned");
  expect(mockingDetails(m).stubs).toEqual([]);
  verify(m).earlier();
});

test("when() around a helper does not stub the call that the helper made", () => {
  const log = mock();
  const announce = (target) => target.info("hello");
  expect(misuse(() => when(announce(log)))).toContain("stub the mock that it wraps");
  expect(mockingDetails(log).stubs).toEqual([]);
});

test("when() around an inherited method that is not spied does not stub what that method calls", () => {
  const parts = spy({ name: () => "real" });
  const whole = { label: () => parts.name() };
  expect(misuse(() => when(whole.label()))).toContain("spy(…) on its object");
  expect(parts.name()).toBe("real");
});

test("when() around any other expression does not stub the call before it", () => {
  const [m, plain] = [mock(), {}];
  const unset = plain.missing;
  const stubs = [
    () => [m.earlier(), when(plain.missing)],
    () => [m.earlier(), when([].pop())],
    () => [m.earlier(), when(new Map().get(1))],
    () => [m.earlier(), when(plain.missing?.())],
    () => [m.earlier(), when(undefined)],
    () => {
      m.earlier();
      when(unset);
    },
  ];
  for (const stub of stubs) expect(misuse(stub)).toContain("no mock has just returned");
  expect(m.earlier).toHaveBeenCalledTimes(stubs.length);
});

test("a result may come to when() in a variable or a parameter", () => {
  const m = mock();
  const stub = (call, value) => when(call).thenReturn(value);
  stub(m.f(1), "parameter");
  const result = m.f(2);
  when(result as string).thenReturn("variable");
  expect([m.f(1), m.f(2)]).toEqual(["parameter", "variable"]);
});

test("finding a line is no interaction with a spied process", () => {
  const m = mock();
  try {
    spy(process);
    m.f();
    expect(String(mockingDetails(m))).toContain("at suite/node/call-position.test.ts");
    expect(process.cwd).not.toHaveBeenCalled();
  } finally {
    restore(process);
  }
});
