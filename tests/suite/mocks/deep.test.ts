import * as s from "#host";
import { failure, misuse, passes } from "../support.ts";

const { any, anyNumber, describe, doReturn, expect, gt, mockDeep, never, test, times, verify, when } = s;

describe("mockDeep", () => {
  test("chains through members and results, and stubbing leaves no trace", () => {
    const db = mockDeep();
    when(db.users.byId(1).profile().bio()).thenReturn("one");
    s.verifyNoInteractions(db);
    expect(db.users.byId(1).profile().bio()).toBe("one");
    expect(db.users.byId(2).profile().bio() === "one").toBe(false);
    verify(db.users).byId(2);
    verify(db).users.byId(1);
  });

  test("equal arguments give the same child, as they were at each call", () => {
    const db = mockDeep();
    const filter = { id: 1 };
    const first = db.where(filter);
    expect([db.where({ id: 1 }) === first, db.where({ id: 2 }) === first]).toEqual([true, false]);
    filter.id = 3;
    expect([db.where(filter) === first, db.where({ id: 1 }) === first]).toEqual([false, true]);
  });

  test("is callable and constructible, at any level", () => {
    const client = mockDeep();
    when(client("users").where(1)("x")).thenReturn("row");
    expect(client("users").where(1)("x")).toBe("row");
    expect(new client.Session("a")).toBe(client.Session("a"));
  });

  test("takes values, and stubs on properties", () => {
    const app = mockDeep({ version: 2 });
    when(app.config.http.port).thenReturn(80);
    when(app.user(anyNumber()).name).thenReturn("Ann");
    app.config.debug = true;
    expect([app.version, app.config.http.port, app.user(4).name, app.config.debug]).toEqual([2, 80, "Ann", true]);
  });

  test("the runner's matchers work on any member, one named calls too", () => {
    const api = mockDeep();
    api.calls.create({ to: "ann" });
    api.user(1).save(2);
    expect(api.calls.create).toHaveBeenCalledWith({ to: "ann" });
    expect(api.user(1).save).toHaveBeenCalledTimes(1);
    expect(api.user(2).save).not.toHaveBeenCalled();
    expect(api.user).toHaveBeenCalledWith(2);
  });

  test("call, apply and bind work as a function's, and as members", () => {
    const db = mockDeep();
    when(db.query(1)).thenReturn("row");
    when(db.prepare("q").bind(5).first()).thenReturn("bound");
    expect([db.query.call(db, 1), db.query.apply(db, [1]), db.query.bind(db)(1)]).toEqual(["row", "row", "row"]);
    expect(db.prepare("q").bind(5).first()).toBe("bound");
  });

  test("names the whole way in a failure", () => {
    const db = mockDeep("db");
    db.users.byId(1).rename("bob");
    expect(failure(() => verify(db.users.byId(1)).rename("ann"))).toContain('db.users.byId(1).rename("bob")  at HERE');
  });

  test("the calls inside verify's parentheses are no interactions, and earlier ones stay", () => {
    const db = mockDeep();
    const user = db.byId(1);
    user.save();
    verify(user).save();
    verify(db.byId(1)).save();
    verify(db.byId(1).save)();
    verify(db).byId(1);
    s.verifyNoMoreInteractions(db);
  });

  test("a chain after verify is an error, not a pass", () => {
    const db = mockDeep("db");
    db.byId(1);
    expect(misuse(() => verify(db).byId(1).remove())).toContain("verify(db.byId(…)).member(…)");
  });

  test('unstubbed: "deep" gives a plain mock deep results', () => {
    const db = s.mock({}, { unstubbed: "deep" });
    when(db.table(any()).count()).thenReturn(3);
    expect(db.table("users").count()).toBe(3);
  });
});

describe("matchers at any level", () => {
  test("stub every way that they match, old or new", () => {
    const db = mockDeep();
    const old = db.byId(7);
    when(db.byId(gt(5)).orders.page(any()).first()).thenReturn("big");
    const first = (user) => user.orders.page("p").first() === "big";
    expect([first(old), first(db.byId(6)), first(db.byId(5))]).toEqual([true, true, false]);
    expect(db.byId(6) === old).toBe(false);
  });

  test("two stubs that share a way both work, and the newest wins", () => {
    const db = mockDeep();
    when(db.byId(1).name()).thenReturn("old");
    when(db.byId(anyNumber()).name()).thenReturn("any");
    when(db.byId(anyNumber()).age()).thenReturn(30);
    when(db.byId(2).name()).thenReturn("two");
    expect([1, 2, 3].map((id) => db.byId(id).name())).toEqual(["any", "two", "any"]);
    expect(db.byId(2).age()).toBe(30);
  });

  test("a longer stub gets past an older, shorter one", () => {
    const db = mockDeep();
    when(db.byId(any())).thenReturn(null);
    when(db.byId(s.eq(1)).name()).thenReturn("Ann");
    expect([db.byId(1).name(), db.byId(2)]).toEqual(["Ann", null]);
  });

  test("work in the do form", () => {
    const db = mockDeep();
    doReturn("Ann").when(db).users.byId(anyNumber()).profile().name();
    doReturn("Bob").when(db.users.byId(2).profile()).name();
    s.verifyNoInteractions(db);
    expect([1, 2].map((id) => db.users.byId(id).profile().name())).toEqual(["Ann", "Bob"]);
  });

  test("verify the calls on every way that they match", () => {
    const db = mockDeep();
    for (const id of [1, 6, 7]) db.byId(id).orders.page(id).drop();
    verify(db.byId(gt(5)).orders.page(any()), times(2)).drop();
    verify(db.byId(anyNumber()).orders.page(1)).drop();
    verify(db.byId(gt(7)).orders.page(any()), never()).drop();
    expect(passes(() => verify(db.byId(gt(5)).orders, never()).page(6))).toBe(false);
    expect(db.byId).toHaveBeenCalledTimes(3);
  });

  test("verify in order, and with the whole-mock checks", () => {
    const db = mockDeep();
    db.byId(2).lock();
    db.byId(1).save();
    const order = s.inOrder(db);
    order.verify(db.byId(any())).lock();
    order.verify(db.byId(any())).save();
    expect(passes(() => order.verify(db.byId(any())).lock())).toBe(false);
    db.byId(3).drop();
    s.verifyNoMoreInteractions(db.byId(s.lt(3)));
    expect(passes(() => s.verifyNoMoreInteractions(db.byId(any())))).toBe(false);
    expect(passes(() => s.verifyNoInteractions(db.byId(any())))).toBe(false);
  });

  test("feed captors on the way, in a stub and in a verification", () => {
    const [db, stubbed, page, verified] = [mockDeep(), s.captor(), s.captor(), s.captor()];
    when(db.byId(stubbed.capture()).orders.page(page.capture()).size()).thenReturn(1);
    db.byId(1).orders.page("a").size();
    db.byId(2).save();
    verify(db.byId(verified.capture())).save();
    expect([stubbed.values, page.values, verified.values]).toEqual([[1], ["a"], [2]]);
  });
});

describe("asData", () => {
  test("the runner compares the mock by its values, and Stubito still by identity", () => {
    for (const make of [s.mock, mockDeep]) {
      const [order, twin] = [make({ id: 1 }, { asData: true }), make({ id: 1 }, { asData: true })];
      expect(order).toEqual({ id: 1 });
      expect(order).toEqual(twin);
      expect(order).not.toEqual({ id: 2 });
      expect(make({ id: 1 })).not.toEqual({ id: 1 });
      const save = s.fn();
      save(order);
      verify(save)(order);
      verify(save, never())(twin);
    }
  });

  test("a deep mock is then an object, whose members and results are still deep", () => {
    const order = mockDeep({ id: 1 }, { asData: true, name: "order" });
    expect([typeof order, JSON.stringify(order)]).toEqual(["object", '{"id":1}']);
    when(order.lines.at(anyNumber()).price()).thenReturn(3);
    expect(order.lines.at(0).price()).toBe(3);
    verify(order).lines.at(0);
    expect(failure(() => verify(order.lines).at(1))).toContain("order.lines.at(1)");
    s.reset(order);
    s.verifyNoInteractions(order);
  });
});
