import { anyNumber, verify, when } from "@stubito/vitest";
import { expect, test, vi } from "vitest";
import { vat } from "../shared/billing.ts";

vi.mock("../shared/billing.ts", async () => {
  const { fn } = await import("@stubito/vitest");
  return { vat: fn() };
});

test("a module's factory may make its members with fn", () => {
  when(vat(anyNumber())).thenReturn(7);

  expect(vat(1)).toBe(7);
  verify(vat)(1);
});
