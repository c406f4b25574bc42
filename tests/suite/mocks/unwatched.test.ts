// A check that could never have failed must not pass.

import * as s from "#host";
import { failure, misuse, passes } from "../support.ts";

const { any, describe, expect, getter, mock, mockDeep, never, setter, spy, test, times, verify } = s;

describe("a mock's accessor that is asked for only to check it", () => {
  test("counts the earlier reads of a value, and of a name that has none", () => {
    for (const config of [mock({ secret: "x" }), mock(), mockDeep()]) {
      void [config.secret, config.other, config.secret, config.secret];
      expect(passes(() => verify(getter(config, "secret"), never())())).toBe(false);
      verify(getter(config, "secret"), times(3))();
      verify(getter(config, "unread"), never())();
    }
  });

  test("counts the earlier writes, and leaves the last value", () => {
    const page = mock("page");
    page.title = "a";
    page.title = "b";
    expect(failure(() => verify(setter(page, "title"), never())(any()))).toMatch(
      /title\("a"\)  at HERE[^]*title\("b"\)/,
    );
    expect(page.title).toBe("b");
  });

  test("counts them for the checks on whole mocks, a deep pattern and a mocked class's prototype", () => {
    const [config, db, library] = [mock({ secret: "x" }), mockDeep(), mock()];
    void [config.secret, db.byId(1).name, new library.Shelf().size];
    expect(passes(() => s.verifyNoInteractions(getter(config, "secret")))).toBe(false);
    expect(passes(() => verify(getter(db.byId(any()), "name"), never())())).toBe(false);
    expect(passes(() => verify(getter(library.Shelf.prototype, "size"), never())())).toBe(false);
  });

  test("forgets them with the mock's calls", () => {
    const page = mock();
    page.title = "a";
    s.clearInvocations(page);
    verify(setter(page, "title"), never())(any());
  });

  test("refuses when it cannot place or count them", () => {
    const config = mock({ a: 1, b: 2 });
    for (let turn = 0; turn < 300; turn++) void config.a;
    void config.b;
    expect(misuse(() => verify(getter(config, "a"), times(300))())).toContain("too many to keep");
    expect(misuse(() => s.inOrder(config).verify(getter(config, "b"))())).toContain("place among other calls");
  });

  const shared = mock({ level: 1 });
  test("a test reads a shared mock", () => expect(shared.level).toBe(1));
  test("and the next is not judged by that read", () => {
    expect(misuse(() => verify(getter(shared, "level"))())).toContain("in an earlier test");
  });
});

test("a verification that mentions spy() is no watcher if the code runs beside it", () => {
  const door = { open() {}, close() {} };
  spy(door).open();
  verify(door, never()).close();
});

test("an accessor that is asked for before the code runs does not count the test's own set-up", () => {
  const page = mock();
  page.title = "start";
  const setTitle = setter(page, "title");
  page.render();
  verify(setTitle, never())(any());
  expect(passes(() => verify(setTitle)("start"))).toBe(false);
});

describe("a real object that is watched only to check it", () => {
  const account = () => ({ balance: 1, close() {} });

  test("is refused, since it keeps no record", () => {
    const checks = [
      [() => verify(getter(account(), "balance"), never())(), "getter(object, key)"],
      [() => verify(setter(account(), "balance"), s.atMost(1))(any()), "setter(object, key)"],
      [() => verify(spy(account()), never()).close(), "spy(object)"],
      [() => s.verifyNoInteractions(spy(account())), "spy(object)"],
      [() => s.verifyNoMoreInteractions(spy(account())), "spy(object)"],
    ];
    for (const [check, fix] of checks) expect(misuse(check)).toContain(`Call ${fix} before the code under test runs.`);
  });

  test("is accepted if it was watched already, or if the check waits", async () => {
    const watched = spy(account());
    void watched.balance;
    verify(spy(watched), never()).close();
    const late = account();
    setTimeout(() => late.close(), 1);
    await verify(spy(late), s.timeout(5000)).close();
  });

  test("is refused for its methods if only a property is watched", () => {
    const watched = account();
    getter(watched, "balance");
    watched.close();
    expect(misuse(() => s.verifyNoInteractions(watched))).toContain("No method of object is a spy");
  });

  let close;
  test("a test keeps a spy that its end undoes", () => {
    close = spy(account()).close;
    expect(close).not.toHaveBeenCalled();
  });
  test("and a later one cannot check it", () => {
    expect(misuse(() => verify(close, never())())).toContain("was undone before this test");
  });
});

test("a getter is refused once its property has been redefined", () => {
  const config = mock({ port: 1 });
  const readPort = getter(config, "port");
  Object.defineProperty(config, "port", { value: 2 });
  expect(config.port).toBe(2);
  expect(misuse(() => verify(readPort, never())())).toContain("no longer watches");
});

test("never() is refused with arguments that a read or a write cannot have", () => {
  const page = mock();
  const [read, write] = [getter(page, "title"), setter(page, "title")];
  page.title += "!";
  expect(misuse(() => verify(read, never())("a"))).toContain("Leave them out");
  expect(misuse(() => verify(write, never())())).toContain("Give the value, or any()");
  expect(misuse(() => verify(write, never())("a", "b"))).toContain("the one value that is written");
});
