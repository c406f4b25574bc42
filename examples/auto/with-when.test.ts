// Under `auto`, the runner's own spies go inside `when` and `verify` as they are, one test at a time.

import { anyNumber, verify, when } from "@stubito/vitest";
import { test, vi } from "vitest";
import { sendInvoice, type Services } from "./invoice.ts";

test("each customer gets their own invoice", async () => {
  const services = { findCustomer: vi.fn<Services["findCustomer"]>(), send: vi.fn<Services["send"]>() };
  when(services.findCustomer("ann")).thenResolve({ email: "ann@example.com" });
  when(services.findCustomer("bob")).thenResolve({ email: "bob@example.com" });

  await sendInvoice(services, "ann", 1200);
  await sendInvoice(services, "bob", 300);

  verify(services).send("bob@example.com", anyNumber());
});
