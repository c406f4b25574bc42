import { fn, verify, when } from "@stubito/vitest";
import { test } from "vitest";

test("a verification is enough", () => {
  const send = fn();
  send();
  verify(send)();
});

test.concurrent("a verification is enough in a concurrent test", async ({ expect: _local }) => {
  const send = fn();
  await Promise.resolve(send());
  verify(send)();
});

test.fails("stubbing is not enough", () => {
  when(fn()({ id: 1 })).thenReturn(1);
});
