import { Inject, Injectable, NotFoundException } from "@nestjs/common";

export interface Order {
  id: number;
  cents: number;
}

export const PAYMENTS = Symbol("payments");

export interface Payments {
  refund(orderId: number, cents: number): Promise<void>;
}

export abstract class OrderRepository {
  abstract find(id: number): Promise<Order | undefined>;
  abstract remove(id: number): Promise<void>;
}

@Injectable()
export class OrderService {
  constructor(
    private readonly orders: OrderRepository,
    @Inject(PAYMENTS) private readonly payments: Payments,
  ) {}

  async cancel(id: number): Promise<void> {
    const order = await this.orders.find(id);
    if (!order) throw new NotFoundException(`There is no order ${id}`);
    await this.payments.refund(id, order.cents);
    await this.orders.remove(id);
  }
}
