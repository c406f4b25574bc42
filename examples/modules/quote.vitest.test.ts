// Stubito is imported before the mocked modules, so that it has loaded when their factories run.
import { mock, never, verify, when } from "@stubito/vitest";
import { expect, test, vi } from "vitest";
import { type Client, db } from "./database.ts";
import { quote } from "./quote.ts";
import audit, { rateOf } from "./rates.ts";

vi.mock("./rates.ts", () => mock<typeof import("./rates.ts")>({ BASE: "USD" }));

// A factory that imports Stubito itself works in any order.
vi.mock(import("./database.ts"), async () => {
  const { mockDeep } = await import("@stubito/vitest");
  return { db: mockDeep<Client>("db") };
});

test("each export of the module is a spy", async () => {
  when(db.products.priceOf("tea")).thenResolve(3);
  when(rateOf("NOK")).thenResolve(11);

  expect(await quote("tea", "NOK")).toBe(33);

  verify(audit)("quoted tea");
});

test("a constant is given as a value", async () => {
  when(db.products.priceOf("jam")).thenResolve(4);

  expect(await quote("jam", "USD")).toBe(4);

  verify(rateOf, never())("USD");
});
