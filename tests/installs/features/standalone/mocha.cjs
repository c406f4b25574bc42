const { installHooks, mock, reset, spy, verify, when } = require("@stubito/core/standalone");
const { expect } = require("expect");

installHooks({ beforeEach, afterEach, afterAll: after });

const clock = { now: () => 1 };

it("stubs and verifies", () => {
  when(spy(clock).now()).thenReturn(2);
  expect(clock.now()).toBe(2);
  verify(clock).now();
  expect(clock.now).toHaveBeenCalledOnceWith();
});

it("has undone the spy", () => expect(clock.now()).toBe(1));

it("withdraws a strict stub that the test resets", () => {
  const prices = mock("prices", { strict: true });
  when(prices.price("a")).thenReturn(1);
  reset(prices);
  expect(prices.price("a")).toBeUndefined();
});

it("shows a near miss", () => {
  const prices = mock("prices");
  when(prices.price("a")).thenReturn(1);
  expect(prices.price("A")).toBe(1);
});

it("fails on an unused strict stub", () => {
  when(mock("prices", { strict: true }).price("a")).thenReturn(1);
});
