import * as s from "#host";
import { failure, misuse, passes } from "../support.ts";

const { any, describe, expect, fn, ignoreStubs, mock, test, verify, when } = s;
const hasNoMore = (...mocks) => passes(() => s.verifyNoMoreInteractions(...mocks));
const hasNone = (...mocks) => passes(() => s.verifyNoInteractions(...mocks));

describe("verifyNoMoreInteractions", () => {
  test("wants every call of every mock verified", () => {
    const [m, f] = [mock(), fn()];
    m.f(1);
    m.f(2);
    f();
    verify(m).f(1);
    expect(hasNoMore(m)).toBe(false);
    verify(m).f(2);
    expect([hasNoMore(m), hasNoMore(m, f)]).toEqual([true, false]);
    verify(f)();
    expect(hasNoMore(m, f)).toBe(true);
  });

  test("counts a call that came after its verification", () => {
    const m = mock();
    m.f();
    verify(m).f();
    m.f();
    expect(hasNoMore(m)).toBe(false);
  });

  test("takes a passing atMost as a verification, and no failing one", () => {
    const m = mock();
    m.f();
    failure(() => verify(m, s.times(2)).f());
    expect(hasNoMore(m)).toBe(false);
    verify(m, s.atMost(2)).f();
    expect(hasNoMore(m)).toBe(true);
  });

  test("does not count stubbing, or reading and writing properties", () => {
    const m = mock({ size: 1 });
    when(m.f(1)).thenReturn(1);
    when(m.open).thenReturn(true);
    s.setter(m, "title");
    m.title = [m.size, m.open, m.g];
    expect([hasNoMore(m), hasNone(m)]).toEqual([true, true]);
  });

  test("looks into given functions, objects of spies, bags and deep mocks", () => {
    const [given, handlers, bag, deep] = [mock({ f: () => 1 }), { a: fn() }, s.mocks(), s.mockDeep()];
    const row = deep.table("users");
    verify(deep).table("users");
    expect([given, handlers, bag, deep].map((target) => hasNoMore(target))).toEqual([true, true, true, true]);
    given.f();
    handlers.a();
    bag.users.save();
    row.columns.add();
    expect([given, handlers, bag, deep].map((target) => hasNoMore(target))).toEqual([false, false, false, false]);
  });
});

test("verifyNoInteractions fails on any call, verified or ignored", () => {
  const [quiet, m] = [mock(), mock()];
  when(m.f()).thenReturn(1);
  expect(hasNone(quiet, m)).toBe(true);
  m.f();
  verify(m).f();
  ignoreStubs(m);
  expect([hasNone(quiet), hasNone(quiet, m)]).toEqual([true, false]);
});

describe("ignoreStubs", () => {
  test("marks the stubbed calls so far, and returns its arguments", () => {
    const m = mock();
    when(m.f(1)).thenReturn(1);
    m.f(1);
    expect(hasNoMore(m)).toBe(false);
    expect(hasNoMore(...ignoreStubs(m))).toBe(true);
    verify(m).f(1);
    m.f(1);
    expect(hasNoMore(m)).toBe(false);
  });

  test("leaves a call that came before its stub, or that no stub answered", () => {
    const m = mock();
    m.f(1);
    when(m.f(any())).thenReturn(1);
    expect(hasNoMore(...ignoreStubs(m))).toBe(false);
  });

  test("on a deep mock, also marks the way to a stubbed call, and no other way", () => {
    const db = s.mockDeep();
    when(db.table(any()).row(1).name()).thenReturn("Ann");
    db.table("users").row(1).name();
    expect(hasNoMore(...ignoreStubs(db))).toBe(true);
    db.table("orders");
    expect(hasNoMore(...ignoreStubs(db))).toBe(false);
  });
});

describe("clearing and resetting", () => {
  test("clearInvocations drops calls, and keeps stubs at their place", () => {
    const [m, f] = [mock(), fn()];
    when(m.f()).thenReturn(1, 2, 3);
    m.f();
    f();
    s.clearInvocations(m, f);
    expect([hasNone(m, f), m.f.mock.calls.length, m.f()]).toEqual([true, 0, 2]);
  });

  test("reset drops stubs too, and keeps options and values", () => {
    const m = mock({ size: 3, twice: (n) => n * 2 }, { unstubbed: () => "default" });
    when(m.f()).thenReturn("stub");
    when(m.twice(any())).thenReturn(0);
    when(m.size).thenReturn(9);
    m.f();
    s.reset(m);
    expect(hasNone(m)).toBe(true);
    expect([m.f(), m.twice(2), m.size]).toEqual(["default", 4, 3]);
    when(m.f()).thenReturn("again");
    expect(m.f()).toBe("again");
  });

  test("both reach the properties' spies, and all of a deep mock", () => {
    const db = s.mockDeep();
    when(db.table(any()).count()).thenReturn(1);
    when(db.open).thenReturn(true);
    expect([db.table("a").count(), db.open]).toEqual([1, true]);
    s.clearInvocations(db);
    verify(s.getter(db, "open"), s.never())();
    s.reset(db);
    expect([db.table("a").count() === 1, db.open === true]).toEqual([false, false]);
  });

  test("one that is no mock is refused before any is touched", () => {
    const m = mock();
    m.f();
    for (const name of [
      "reset",
      "clearInvocations",
      "ignoreStubs",
      "verifyNoInteractions",
      "verifyNoMoreInteractions",
    ]) {
      expect(misuse(() => s[name](m, { f() {} }))).toContain(`${name}() needs a mock, a spy or an object of spies`);
      expect(misuse(() => s[name]())).toBe(
        `${name}() was given no mock, so it would do nothing.\n\nFor example: ${name}(users, mailer)`,
      );
    }
    verify(m).f();
  });
});

test("each verification is one assertion, passing or not, and stubbing is none", () => {
  const m = mock();
  const counted = (job) => {
    const before = expect.getState().assertionCalls;
    passes(job);
    return expect.getState().assertionCalls - before;
  };
  expect(counted(() => when(m.f({ id: 1 })).thenReturn(1) && m.f({ id: 1 }))).toBe(0);
  const checks = [
    () => verify(m).f({ id: 1 }),
    () => verify(m).f({ id: 2 }),
    () => s.verifyNoMoreInteractions(m),
    () => s.verifyNoInteractions(m),
    () => s.inOrder(m).verify(m).f(any()),
    () => s.inOrder(m).verifyNoMoreInteractions(),
    () => expect(m).toHaveNoMoreInteractions(),
  ];
  expect(checks.map(counted)).toEqual(checks.map(() => 1));
});
