import { fn as ownFn, inOrder, spy, verify, when } from "@stubito/core/standalone";
import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { fn, onMockCall, spyOn } from "storybook/test";

/** What Storybook's panels are told. */
let shown;
onMockCall((_spy, args) => shown.push(args));
beforeEach(() => void (shown = []));

test("spy(fn()) reports a call once", () => {
  const onClick = spy(fn());
  onClick(1);
  verify(onClick)(1);
  assert.deepEqual(shown, [[1]]);
});

test("stubbing reports no call", () => {
  const double = fn((n) => n * 2);
  when(double).calledWith(1).thenReturn(9);
  assert.deepEqual([double(1), double(2)], [9, 4]);
  assert.deepEqual(shown, [[1], [2]]);
});

test("a real method reports each of its recursive calls once", () => {
  const timer = { countDown: (n) => (n > 0 ? timer.countDown(n - 1) : "go") };
  spyOn(timer, "countDown");
  assert.equal(spy(timer).countDown(1), "go");
  assert.deepEqual(shown, [[1], [0]]);
});

test("inOrder takes Storybook's spies together, but not beside others", () => {
  const [open, close, own] = [fn(), fn(), ownFn()];
  [own, open, close].forEach((one) => one());
  const order = inOrder(open, close);
  order.verify(open)();
  order.verify(close)();
  assert.equal(shown.length, 2);
  assert.throws(() => inOrder(open, own).verify(open)(), /cannot order/);
});
