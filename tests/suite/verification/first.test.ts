import { calls, expect, first, fn, ignoreStubs, inOrder, test, verify, when } from "#host";
import { failure, misuse } from "../support.ts";

test("first() leaves later matches to the next steps", () => {
  const step = fn();
  for (const name of "aba") step(name);
  const order = inOrder(step);
  order.verify(step, first())("a");
  order.verify(step)("b");
  order.verify(step)("a");
});

test("a match that came too early is reported as out of order, though another comes later", () => {
  const step = fn();
  for (const name of "bab") step(name);
  const order = inOrder(step);
  order.verify(step)("a");
  expect(failure(() => order.verify(step, first())("b"))).toMatch(/order/);
});

test("a call that ignoreStubs marked is not the first", () => {
  const [read, open] = [fn(), fn()];
  when(read()).thenReturn(1);
  read();
  ignoreStubs(read);
  open();
  read();
  const order = inOrder(read, open);
  order.verify(open)();
  order.verify(read, first())();
});

test("outside inOrder, the error shows how to use the mode", () => {
  for (const [mode, name, written] of [
    [first(), "first", "first()"],
    [calls(1), "calls", "calls(n)"],
  ]) {
    expect(misuse(() => verify(fn(), mode))).toBe(
      `${name}() works only in order.\n\nUse times() or atLeast(), or inOrder(mock).verify(mock, ${written}).`,
    );
  }
});

test("a failure says that the first call was wanted", () => {
  const step = fn();
  expect(failure(() => inOrder(step).verify(step, first())("a"))).toContain("for the first time");
});
