import { NotFoundException } from "@nestjs/common";
import { Test, type TestingModule } from "@nestjs/testing";
import { inOrder, mock, verify, verifyNoMoreInteractions, when } from "@stubito/vitest";
import { afterEach, beforeEach, expect, test } from "vitest";
import { OrderRepository, OrderService, PAYMENTS, type Payments } from "./orders.ts";

let app: TestingModule;
let orders: OrderRepository;
let payments: Payments;

beforeEach(async () => {
  // Nest hands mock() each missing token: a class to mock, or a string or symbol that becomes the mock's name.
  app = await Test.createTestingModule({ providers: [OrderService] })
    .useMocker(mock)
    .compile();
  await app.init();
  orders = app.get(OrderRepository);
  payments = app.get(PAYMENTS);
});

afterEach(async () => {
  await app.close();
  // A mock invents no lifecycle hook, so booting and closing add no calls.
  verifyNoMoreInteractions(orders, payments);
});

test("refunds an order before it removes it", async () => {
  when(orders.find(7)).thenResolve({ id: 7, cents: 1200 });

  await app.get(OrderService).cancel(7);

  const order = inOrder(orders, payments);
  order.verify(orders).find(7);
  order.verify(payments).refund(7, 1200);
  order.verify(orders).remove(7);
});

test("refunds nothing for an unknown order", async () => {
  await expect(app.get(OrderService).cancel(8)).rejects.toThrow(NotFoundException);

  verify(orders).find(8);
});
