// Storybook's spies come from a copy of the spy library of its own. So do those of a new ModuleMocker.

import { ModuleMocker } from "jest-mock";
import { expect, fn, inOrder, mock, test, when } from "#host";
import { failure, misuse } from "../support.ts";

const otherLibrary = () => new ModuleMocker(globalThis);

test("inOrder() refuses spies whose calls are counted apart, in either order", () => {
  const [db, onSave] = [mock("db"), otherLibrary().fn().mockName("onSave")];
  db.commit();
  onSave();
  const message = misuse(() => inOrder(db, onSave).verify(onSave)());
  expect(message).toContain("inOrder() cannot order db.commit() and onSave(): their calls are counted apart.");
  expect(message).toMatch(/Storybook[^]*Make both with/);
  expect(misuse(() => inOrder(onSave, db).verify(db).commit())).toContain("counted apart");
  expect(misuse(() => inOrder(onSave, db).verifyNoMoreInteractions())).toContain("counted apart");
});

test("also when their numbers happen to follow one another", () => {
  for (const calls of [0, 1, 2]) {
    const [ours, theirs] = [otherLibrary().fn(), otherLibrary().fn()];
    ours();
    for (let call = 0; call <= calls; call++) theirs();
    expect(misuse(() => inOrder(ours, theirs).verify(ours)())).toContain("counted apart");
  }
});

test("it orders the spies of one other library, and leaves their calls and answers as they were", () => {
  const library = otherLibrary();
  const [open, close, unused] = [library.fn(() => "lasting"), library.fn(), fn()];
  open(1);
  close();
  open.mockReturnValueOnce("once");
  when(close).calledWith(2).thenReturn("stubbed");
  const order = inOrder(open, close, unused);
  order.verify(close)();
  expect(failure(() => order.verify(open)(1))).toContain("out of order");
  expect([open.mock.calls, open.mock.results.length, close.mock.calls]).toEqual([[[1]], 1, [[]]]);
  expect([open(), open(), close(2)]).toEqual(["once", "lasting", "stubbed"]);
});
