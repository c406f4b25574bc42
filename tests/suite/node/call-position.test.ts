// A real function and a mock both give `undefined`. Only the source tells which of them `when` was given.

import { expect, mock, mockingDetails, spy, test, verify, when } from "#host";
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
