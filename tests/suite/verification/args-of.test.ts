import {
  any,
  anyNumber,
  argsOf,
  expect,
  fn,
  mock,
  mockDeep,
  setter,
  spy,
  test,
  verify,
  verifyNoMoreInteractions,
  when,
} from "#host";
import { failure, lines, misuse } from "../support.ts";

function calledTwice() {
  const mailer = mock("mailer");
  mailer.send("a", 1);
  mailer.send("b", 2);
  return mailer;
}

test("argsOf gives the last call's arguments, or those at an index from either end", () => {
  const { send } = calledTwice();
  expect(argsOf(send)).toEqual(["b", 2]);
  expect([0, 1, -1, -2].map((index) => argsOf(send, index)[0])).toEqual(["a", "b", "b", "a"]);
});

test("argsOf gives the values that the code passed, in a list of the caller's own", () => {
  const [save, user] = [fn(), { name: "ann" }];
  save(user);
  user.name = "bob";
  expect(argsOf(save).pop()).toBe(user);
  expect(argsOf(save)).toHaveLength(1);
});

test("argsOf takes a spied method, a spied class and a setter", () => {
  const sdk = spy({ Pool: class {}, open() {}, size: 1 });
  const setSize = setter(sdk, "size");
  expect(new sdk.Pool("url")).toBeInstanceOf(sdk.Pool);
  sdk.open();
  sdk.size = 2;
  expect([argsOf(sdk.Pool), argsOf(sdk.open), argsOf(setSize)]).toEqual([["url"], [], [2]]);
});

test("argsOf skips the calls inside when(), and those before a clear", () => {
  const find = fn();
  find("cleared");
  find.mockClear();
  find("ann");
  when(find("bob")).thenReturn(1);
  expect([argsOf(find, 0), argsOf(find)]).toEqual([["ann"], ["ann"]]);
});

test("argsOf gives a curried call's first parameter list", () => {
  const register = fn();
  when(register(any())(any())).thenReturn(1);
  register("a")("tenant");
  expect(argsOf(register)).toEqual(["a"]);
});

test("argsOf verifies nothing", () => {
  const mailer = calledTwice();
  argsOf(mailer.send);
  expect(failure(() => verifyNoMoreInteractions(mailer))).toContain("2 unverified calls");
});

test("argsOf follows a deep mock's path, and the calls on the way do not count", () => {
  const db = mockDeep("db");
  db.byId(1).rename("a");
  db.byId(2).rename("b");
  db.byId(1).rename("c");
  expect(argsOf(db.byId(2).rename)).toEqual(["b"]);
  expect([0, 1, 2].map((index) => argsOf(db.byId(anyNumber()).rename, index)[0])).toEqual(["a", "b", "c"]);
  verify(db).byId(2);
});

test("argsOf fails if the spy was not called, and lists the mock's other calls", () => {
  expect(failure(() => argsOf(calledTwice().close))).toBe(
    lines(
      "mailer.close() was not called.",
      "",
      "Wanted a call:",
      "  mailer.close(anyRest())",
      "Other calls on mailer:",
      '  mailer.send("a", 1)  at HERE',
      '  mailer.send("b", 2)  at HERE',
    ),
  );
});

test.each([2, -3])("argsOf fails at index %s of two calls, and lists them", (index) => {
  expect(failure(() => argsOf(calledTwice().send, index))).toBe(
    lines(
      "mailer.send() was called too few times.",
      "",
      `Wanted a call at index ${index}:`,
      "  mailer.send(anyRest())",
      "Called twice:",
      '  mailer.send("a", 1)  at HERE',
      '  mailer.send("b", 2)  at HERE',
    ),
  );
});

test("argsOf needs a whole number as the index", () => {
  const { send } = calledTwice();
  for (const index of [0.5, NaN, Infinity, "0", null, 1n]) {
    expect(misuse(() => argsOf(send, index))).toContain("argsOf() needs a whole number as the index");
  }
});

test("argsOf needs one spy", () => {
  const mailer = calledTwice();
  expect(misuse(() => argsOf(mailer))).toContain("Name the method: argsOf(mailer.method).");
  expect(misuse(() => argsOf(mailer, "send"))).toContain("Name the method: argsOf(mailer.send).");
  for (const value of [undefined, "send", () => {}, {}, mailer.send.mock.calls]) {
    expect(misuse(() => argsOf(value))).toContain("argsOf() needs a mock, a spy");
  }
  expect(misuse(() => argsOf(mailer.send("c")))).toContain("Leave out the call: argsOf(mailer.send).");
});
