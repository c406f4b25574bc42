// A plain suite that does not import Stubito. The config's `auto` entry takes over its spies, and it passes as before.

import { expect, test, vi } from "vitest";
import { sendInvoice, type Services } from "./invoice.ts";

test("sends the invoice to the customer's address", async () => {
  const findCustomer = vi.fn<Services["findCustomer"]>().mockResolvedValue({ email: "ann@example.com" });
  const send = vi.fn();

  await sendInvoice({ findCustomer, send }, "ann", 1200);

  expect(send).toHaveBeenCalledWith("ann@example.com", 1200);
});
