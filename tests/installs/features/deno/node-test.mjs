import { installHooks, mock, spy, verify, when } from "@stubito/core/standalone";
import assert from "node:assert/strict";
import { after, afterEach, beforeEach, test } from "node:test";

installHooks({ beforeEach, afterEach, afterAll: after });

const clock = { now: () => 1 };

test("spies", () => {
  when(spy(clock).now()).thenReturn(2);
  assert.equal(clock.now(), 2);
});

test("the spy is undone", () => assert.equal(clock.now(), 1));

test("two problems at the end", () => {
  void verify(mock("shop")).price;
  when(mock("till", { strict: true }).total()).thenReturn(1);
});

test("its own error", () => {
  const stock = mock("stock", { strict: true });
  when(stock.count("tea")).thenReturn(3);
  assert.equal(stock.count("Tea"), 3);
});
