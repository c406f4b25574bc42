// The real object, with one method replaced: one that it calls itself, or a private one.

import { anyNumber, doReturn, spy, verify, when } from "@stubito/vitest";
import { expect, test } from "vitest";

class Invoice {
  readonly #net: number;

  constructor(net: number) {
    this.#net = net;
  }

  summary = (): string => `${this.nextNumber()}: ${this.total()}`;

  total(): number {
    return this.#net + this.tax(this.#net);
  }

  tax(net: number): number {
    throw new Error(`the tax service cannot be reached for ${net}`);
  }

  private nextNumber(): string {
    return crypto.randomUUID();
  }
}

test("the object's calls to itself reach the stub", () => {
  const invoice = spy(new Invoice(100));
  // when(invoice.tax(100)) would run the real method. The do form does not.
  doReturn(25).when(invoice).tax(100);

  expect(invoice.total()).toBe(125);
  verify(invoice).tax(100);
});

test("a private method is reached with brackets", () => {
  const invoice = spy(new Invoice(100));
  // A call that holds a matcher runs no real code either.
  when(invoice.tax(anyNumber())).thenReturn(0);
  doReturn("INV-1").when(invoice)["nextNumber"]();

  expect(invoice.summary()).toBe("INV-1: 100");
});
