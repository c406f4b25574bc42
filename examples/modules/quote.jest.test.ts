import { expect, test } from "@jest/globals";
// Stubito is imported before the mocked modules, so that it has loaded when their factories run.
import { mock, never, verify, when } from "@stubito/jest";
import { type Client, db } from "./database.ts";
import { quote } from "./quote.ts";
import audit, { rateOf } from "./rates.ts";

// SWC hoists `jest.mock` only where `jest` is the global.
declare const jest: typeof import("@jest/globals").jest;

// The code that compilers write for `import` looks for `__esModule`.
jest.mock("./rates.ts", () => mock<typeof import("./rates.ts")>({ __esModule: true, BASE: "USD" }));

// A factory that loads Stubito itself works in any order.
jest.mock("./database.ts", () => {
  const { mockDeep } = jest.requireActual<typeof import("@stubito/jest")>("@stubito/jest");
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
