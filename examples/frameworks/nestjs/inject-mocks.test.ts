// injectMocks needs no testing module. Decorator metadata tells it each parameter's class.

import "reflect-metadata";
import { Inject, Injectable } from "@nestjs/common";
import { injectMocks, MisuseError, verify, when } from "@stubito/vitest";
import { expect, test } from "vitest";

class Stock {
  count(sku: string): number {
    throw new Error(`No database to look ${sku} up in.`);
  }
}

class Clock {}

interface Alerts {
  send(text: string): void;
}

@Injectable()
class Restocker {
  constructor(
    readonly stock: Stock,
    @Inject("alerts") readonly alerts: Alerts,
    @Inject("label") readonly label: (sku: string) => string,
    readonly clock: Clock = new Clock(),
    readonly minimum: number = 3,
  ) {}

  check(sku: string): void {
    if (this.stock.count(sku) < this.minimum) this.alerts.send(`Low: ${this.label(sku)}`);
  }
}

test("a class, an interface and a function each get their kind of mock", () => {
  const [restocker, stock, alerts, label] = injectMocks(Restocker);
  when(stock.count("tea")).thenReturn(2);
  when(label("tea")).thenReturn("Green tea");

  restocker.check("tea");

  verify(alerts).send("Low: Green tea");
  expect(stock).toBeInstanceOf(Stock);
});

test("a mock replaces a default object, while a default number stays", () => {
  const built = injectMocks(Restocker);
  expect(built[0].clock).toBe(built[4]);
  expect(built[0].minimum).toBe(3);
  expect(() => built[5]).toThrow(MisuseError);
});

test("a subclass inherits the metadata, unless it has a constructor of its own", () => {
  class Nightly extends Restocker {}
  class Quiet extends Restocker {
    constructor(alerts: Alerts) {
      super(new Stock(), alerts, String);
    }
  }
  expect(injectMocks(Nightly)[1]).toBeInstanceOf(Stock);
  expect(injectMocks(Quiet)[1]).not.toBeInstanceOf(Stock);
});
