// An unstubbed call gave undefined, and the crash is far away.

import { configure, mock, when } from "@stubito/vitest";
import { expect, test } from "vitest";

interface Customers {
  find(id: number): { address: { city: string } };
}

interface Texts {
  translate(key: string): string;
}

function shippingLabel(customers: Customers, id: number): string {
  const customer = customers.find(id);
  return `To: ${customer.address.city}`;
}

// For every mock that this file makes from here on.
configure({ unstubbed: "smartNull" });

test("a smart null names the call that needs a stub", () => {
  const customers = mock<Customers>("customers");
  when(customers.find(1)).thenReturn({ address: { city: "Oslo" } });

  expect(shippingLabel(customers, 1)).toBe("To: Oslo");
  expect(() => shippingLabel(customers, 2)).toThrow("Stub it first: when(customers.find(2))");
});

test("a function gives the default answer", () => {
  const texts = mock<Texts>({}, { unstubbed: ({ args }) => `<${String(args[0])}>` });
  when(texts.translate("title")).thenReturn("Kasse");

  expect([texts.translate("title"), texts.translate("pay")]).toEqual(["Kasse", "<pay>"]);
});
