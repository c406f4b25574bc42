// A suite that knows nothing of Stubito: a service over spies, with objects as arguments.

import { expect, mocker, test } from "#runner";

async function placeOrder({ stock, payments, mailer, log }, order) {
  log.info("placing", { id: order.id });
  for (const line of order.lines) if (!(await stock.reserve(line))) return { placed: false };
  const receipt = await payments.charge(order.customer, { cents: order.lines.length * 250, currency: "EUR" });
  await mailer.send({ to: order.customer.email, order, receipt });
  log.info("placed", { id: order.id });
  return { placed: true, receipt };
}

export default function services() {
  for (let id = 0; id < 25; id++) {
    test(`order ${id}`, async () => {
      const lines = Array.from({ length: 5 }, (_, index) => ({ item: `tea ${index}`, count: 1, tags: ["loose"] }));
      const order = { id, lines, customer: { name: "Ann", email: "ann@example.com" } };
      const deps = {
        stock: { reserve: mocker.fn().mockResolvedValue(true) },
        payments: { charge: mocker.fn().mockResolvedValue({ id }) },
        mailer: { send: mocker.fn() },
        log: { info: mocker.fn() },
      };
      expect(await placeOrder(deps, order)).toEqual({ placed: true, receipt: { id } });
      expect(deps.stock.reserve).toHaveBeenCalledTimes(5);
      expect(deps.mailer.send).toHaveBeenCalledWith({ to: "ann@example.com", order, receipt: { id } });
    });
  }
}
