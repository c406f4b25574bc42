import { expect, jest, test } from "@jest/globals";
import { anyNumber, verify, when } from "@stubito/jest";

jest.unstable_mockModule("../shared/billing.ts", () => ({ vat: jest.fn() }));

test("a spy from the factory of an ES module", async () => {
  const { vat } = await import("../shared/billing.ts");
  when(vat(anyNumber())).thenReturn(7);
  when(vat(2)).thenReturn(9);

  expect([vat(1), vat(2)]).toEqual([7, 9]);
  verify(vat)(1);
});
