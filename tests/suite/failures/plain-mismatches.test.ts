import { expect, fn, test, verify } from "#host";
import { failure, nested } from "../support.ts";

function messageFor(actual, wanted) {
  const save = fn();
  save(actual);
  return failure(() => verify(save)(wanted));
}

test("values that merely differ are not said to have thrown", () => {
  const pairs = [
    [null, { id: 1 }],
    [{ id: 1 }, null],
    [[], { id: 1 }],
    [new Date(0), {}],
    [Promise.resolve(), Promise.resolve()],
    [new WeakMap(), new WeakMap()],
  ];
  for (const [actual, wanted] of pairs) expect(messageFor(actual, wanted)).not.toContain("threw");
});

test("a difference too far down to follow is said to be so", () => {
  expect(messageFor(nested(1500, 1), nested(1500, 2))).toContain("Argument 1 is nested too deeply to show");
  expect(messageFor(nested(100, 1), nested(100, 2))).not.toContain("nested too deeply");
});
