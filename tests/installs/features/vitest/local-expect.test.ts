import { fn, verify } from "@stubito/vitest";
import { test } from "vitest";

test.concurrent.for([1, 2, 3])("%i verifications count for the test's own expect", async (count, { expect }) => {
  expect.assertions(count);
  const send = fn();
  for (let id = 0; id < count; id++) {
    await new Promise((resolve) => setTimeout(resolve, 2));
    send(id);
    verify(send)(id);
  }
});
