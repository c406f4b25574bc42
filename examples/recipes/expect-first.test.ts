// The expect-first style: the stubs are the expectations. Each must be used, and no other call may be made.

import { anyString, mocks, when } from "@stubito/vitest";
import { expect, test } from "vitest";

interface Dependencies {
  cards: { charge(card: string, cents: number): boolean };
  receipts: { send(text: string): void };
}

function pay({ cards, receipts }: Dependencies, card: string, cents: number): boolean {
  const isPaid = cards.charge(card, cents);
  if (isPaid) receipts.send(`Paid ${cents} cents`);
  return isPaid;
}

const { cards, receipts } = mocks<Dependencies>({ strict: true, unstubbed: "fail" });

test("a payment sends a receipt", () => {
  when(cards.charge("visa", 500)).thenReturn(true);
  // If no receipt is sent, this unused stub fails the test.
  when(receipts.send("Paid 500 cents")).thenDoNothing();

  expect(pay({ cards, receipts }, "visa", 500)).toBe(true);
});

test("a declined card sends none", () => {
  // If a receipt is sent, that unstubbed call fails the test.
  when(cards.charge(anyString(), 500)).thenReturn(false);

  expect(pay({ cards, receipts }, "visa", 500)).toBe(false);
});
