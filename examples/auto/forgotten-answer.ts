// The plain test with its mockResolvedValue left out. It fails on purpose: show-note.mjs prints its report.

import { expect, test, vi } from "vitest";
import { sendInvoice, type Services } from "./invoice.ts";

test("sends the invoice to the customer's address", async () => {
  const findCustomer = vi.fn<Services["findCustomer"]>();
  const send = vi.fn();

  await sendInvoice({ findCustomer, send }, "ann", 1200);

  expect(send).toHaveBeenCalledWith("ann@example.com", 1200);
});
