import { mock as mockExtended } from "jest-mock-extended";
import { deepEqual, instance, mock, when } from "ts-mockito";

type Order = { id: number };

interface Totals {
  of<T>(order: T): number;
  of<T>(orders: T[], currency: string): string;
  sum(order: Order): number;
  sum(orders: Order[]): number[];
}

const orders = [{ id: 1 }];

test("deepEqual picks the overload for its value", () => {
  const totals = mock<Totals>();
  when(totals.sum(deepEqual(orders))).thenReturn([1]);
  when(totals.sum(deepEqual([{ id: 2 }]))).thenReturn([2]);
  when(totals.sum(deepEqual({ id: 3 }))).thenReturn(3);
  when(totals.of(deepEqual(orders), "EUR")).thenReturn("1 EUR");
  expect(instance(totals).sum([{ id: 1 }])).toEqual([1]);
  expect(instance(totals).sum([{ id: 2 }])).toEqual([2]);
  expect(instance(totals).sum({ id: 3 })).toBe(3);
  expect(instance(totals).of(orders, "EUR")).toBe("1 EUR");
});

test("an object of calledWith keeps its parameter's type", () => {
  const shop = mockExtended<{ ship(order: { by: "air" | "sea"; items: Order[] }): boolean }>();
  shop.ship.calledWith({ by: "air", items: [] }).mockReturnValue(true);
  expect(shop.ship({ by: "air", items: [] })).toBe(true);
});

interface Finder {
  all<T>(type: new () => T, query: { sortBy: (keyof T)[] }): number;
  like<T>(example: T, query: { sortBy: (keyof T)[] }): number;
}

test("a generic method still learns its type from an earlier argument", () => {
  class Invoice {
    id = 1;
  }
  const example = new Invoice();
  const finder = mock<Finder>();
  when(finder.all(Invoice, deepEqual({ sortBy: ["id"] }))).thenReturn(1);
  when(finder.like(example, deepEqual({ sortBy: ["id"] }))).thenReturn(2);
  expect(instance(finder).all(Invoice, { sortBy: ["id"] })).toBe(1);
  expect(instance(finder).all(class extends Invoice {}, { sortBy: ["id"] })).toBeNull();
  expect(instance(finder).like(example, { sortBy: ["id"] })).toBe(2);
});
