import { expect, jest, test } from "@jest/globals";
import { anyNumber, verify, when } from "@stubito/jest";
import { vat } from "../shared/billing.ts";

jest.mock("../shared/billing.ts", () => ({ vat: require("@stubito/jest").fn() }));

test("a module's factory may make its members with fn", () => {
  when(vat(anyNumber())).thenReturn(7);

  expect(vat(1)).toBe(7);
  verify(vat)(1);
});
