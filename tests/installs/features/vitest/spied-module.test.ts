import { anyNumber, doReturn, never, spy, times, verify, when } from "@stubito/vitest";
import { afterEach, expect, test, vi } from "vitest";
import * as billing from "../shared/billing.ts";

vi.mock("../shared/billing.ts", { spy: true });
afterEach(() => void vi.resetAllMocks());

test("a function keeps its real code where no stub matches", () => {
  spy(billing);
  when(billing.vat(100)).thenReturn(7);

  expect([billing.vat(100), billing.vat(50)]).toEqual([7, 10]);
  verify(billing, times(2)).vat(anyNumber());
});

// Vitest 3 cannot construct a class that it spies on.
if (process.env.VITEST_MAJOR !== "3") {
  test("an instance keeps its real code and its own calls", () => {
    const [first, second] = [new billing.Gateway("eu"), new billing.Gateway("us")];
    doReturn("free").when(first).charge(0);

    expect([first.charge(0), first.charge(1), second.charge(0)]).toEqual([
      "free",
      "charged 1 in eu",
      "charged 0 in us",
    ]);
    verify(first).charge(1);
    verify(second, never()).charge(1);
  });

  test("a constructor keeps its real code where no stub matches", () => {
    when(billing.Gateway).calledWith("moon").thenThrow(new RangeError("too far"));

    expect(() => new billing.Gateway("moon")).toThrow("too far");
    expect(new billing.Gateway("eu").charge(1)).toBe("charged 1 in eu");
    verify(billing.Gateway)("eu");
  });
}
