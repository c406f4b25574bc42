// It is a singleton, a static method, or a static that returns an instance.

import { doReturn, mock, spy, verify, when } from "@stubito/vitest";
import { expect, test } from "vitest";

class Flags {
  static readonly #shared = new Flags();

  static instance(): Flags {
    return Flags.#shared;
  }

  isOn(flag: string): boolean {
    return process.env[`FLAG_${flag}`] === "on";
  }
}

function checkoutPath(): string {
  return Flags.instance().isOn("ONE_CLICK") ? "/buy-now" : "/cart";
}

test("the singleton is spied in place", () => {
  const flags = spy(Flags.instance());
  doReturn(true).when(flags).isOn("ONE_CLICK");

  expect(checkoutPath()).toBe("/buy-now");
});

test("the static method returns a mock", () => {
  const flags = mock(Flags);
  when(flags.isOn("ONE_CLICK")).thenReturn(true);
  doReturn(flags).when(spy(Flags)).instance();

  expect(checkoutPath()).toBe("/buy-now");
  verify(Flags).instance();
});

test("both are real again in the next test", () => {
  expect(checkoutPath()).toBe("/cart");
});
