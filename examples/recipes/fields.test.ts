// Mocks that are declared once and are fresh in each test, like Mockito's @Mock fields.

import { mocks, verify, verifyNoInteractions, when } from "@stubito/vitest";
import { test } from "vitest";

interface Dependencies {
  stock: { count(item: string): number };
  supplier: { order(item: string, amount: number): void };
}

function restock({ stock, supplier }: Dependencies, item: string): void {
  const missing = 10 - stock.count(item);
  if (missing > 0) supplier.order(item, missing);
}

const dependencies = mocks<Dependencies>();
const { stock, supplier } = dependencies;

test("orders what is missing", () => {
  when(stock.count("tea")).thenReturn(4);

  restock(dependencies, "tea");

  verify(supplier).order("tea", 6);
});

test("orders nothing for a full shelf", () => {
  when(stock.count("tea")).thenReturn(10);

  restock(dependencies, "tea");

  verifyNoInteractions(supplier);
});
