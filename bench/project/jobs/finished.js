import { expect, mocker, test } from "#runner";
import { check, many } from "../contenders/work.js";
import { liveBytes } from "../measuring/heap.js";
import { record } from "../measuring/samples.js";

const CALLS = 10;

function orderOf(id) {
  return { id, lines: many(100, (line) => ({ line, quantity: 1, price: 250 })) };
}

function saveOrders({ id, library }) {
  const store = id === "stubito" ? library.mock() : { save: mocker.fn(() => "saved") };
  if (id === "stubito") library.when(store.save(library.any())).thenReturn("saved");
  for (let order = 0; order < CALLS; order++) check(store.save(orderOf(order)) === "saved", "save");
  if (id === "stubito") library.verify(store).save(orderOf(3));
  else expect(store.save).toHaveBeenCalledWith(orderOf(3));
}

// Vitest 4 holds every spy for as long as the file runs, and by default never clears them.
export default function finished([contender]) {
  let before;
  test("before", async () => void (before = await liveBytes()));
  for (let index = 0; index < 500; index++) test("saves orders", () => saveOrders(contender));
  test("after", async () => record(contender.id, { held: (await liveBytes()) - before }));
}
