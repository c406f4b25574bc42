import * as s from "#host";
import { failure, misuse } from "../support.ts";

const { describe, expect, getter, mock, setter, spy, test, times, verify, when } = s;

describe("on a mock", () => {
  test("a property is stubbed, and reads and writes are verified", () => {
    const service = mock("service");
    when(service.blacklist).thenReturn(["a"], []);
    when(service.enabled).thenReturn(false);
    const setTitle = setter(service, "title");
    service.title = "x";
    expect([service.blacklist, service.blacklist, service.enabled, service.title]).toEqual([["a"], [], false, "x"]);
    verify(getter(service, "blacklist"), times(2))();
    verify(setTitle)("x");
    expect(failure(() => verify(setTitle)("y"))).toContain('set service.title("x")  at HERE');
  });

  test("it can be stubbed again, with any value before it", () => {
    for (const first of [1, undefined, null, {}, mock(), () => {}, s.fn()]) {
      const m = mock();
      when(m.value).thenReturn(first);
      expect(m.value).toBe(first);
      when(m.value).thenReturn("second");
      expect(m.value).toBe("second");
      verify(getter(m, "value"), times(2))();
    }
  });

  test("a given value can be stubbed over, and watched", () => {
    const config = mock({ retries: 3, port: 80 });
    const readPort = getter(config, "port");
    when(config.retries).thenThrow(new Error("unset"));
    expect(() => config.retries).toThrow("unset");
    expect(config.port).toBe(80);
    verify(readPort)();
  });

  test("the do form and calledWith work on the accessors", () => {
    const m = mock();
    s.doReturn(5).when(getter(m, "size"))();
    when(setter(m, "size")).calledWith(s.lt(0)).thenThrow(RangeError);
    m.size = 1;
    expect(() => (m.size = -1)).toThrow(RangeError);
    expect(m.size).toBe(5);
  });

  test("a method cannot be taken for a property, nor a property for a method", () => {
    const users = mock("users");
    when(users.find(1)).thenReturn("ann");
    when(users.size).thenReturn(1);
    expect(misuse(() => when(users.find).thenReturn("bob"))).toContain("was given the function, not a call of it");
    expect(misuse(() => verify(users).size())).toContain('verify(getter(users, "size"))()');
    expect(users.find(1)).toBe("ann");
  });

  test("a member that has been called is a method", () => {
    const users = mock("users");
    users.find(1);
    expect(misuse(() => when(users.find).thenReturn("bob"))).toContain("was given the function, not a call of it");
    verify(users).find(1);
  });
});

describe("on a real object", () => {
  class Account {
    #balance = 10;
    get balance() {
      return this.#balance;
    }
    set balance(next) {
      this.#balance = next;
    }
    get id() {
      return 1;
    }
  }
  const shared = { level: "info" };

  test("spy() lets a getter be stubbed", () => {
    const account = spy(new Account());
    when(account.balance).thenReturn(0).thenCallReal();
    account.balance = 7;
    expect([account.balance, account.balance]).toEqual([0, 7]);
    s.verifyNoInteractions(account);
  });

  test("getter and setter call through", () => {
    const account = new Account();
    const [read, write] = [getter(account, "balance"), setter(account, "balance")];
    account.balance += 5;
    verify(write)(15);
    verify(read)();
    expect([account.balance, Object.keys(account)]).toEqual([15, []]);
  });

  test("a plain value is watched and stubbed", () => {
    const write = setter(shared, "level");
    getter(shared, "level");
    shared.level = "warn";
    when(shared.level).thenCallReal().thenReturn("debug");
    expect([shared.level, shared.level]).toEqual(["warn", "debug"]);
    verify(write)("warn");
  });

  test("and is a plain value again in the next test", () => {
    const plainValue = { value: "info", writable: true, enumerable: true, configurable: true };
    expect(Object.getOwnPropertyDescriptor(shared, "level")).toEqual(plainValue);
  });

  test("what cannot be watched is refused", () => {
    expect(misuse(() => when(spy({ f() {}, size: 1 }).size))).toContain("call getter(object, key) first");
    expect(misuse(() => getter(new Account(), "balanse"))).toContain("Account.balanse does not exist.");
    expect(misuse(() => setter(new Account(), "id"))).toContain("Account.id cannot be written");
    expect(misuse(() => getter(Object.freeze({ a: 1 }), "a"))).toContain("frozen");
    expect(misuse(() => getter(1, "a"))).toContain("getter() needs a mock or an object");
    expect(misuse(() => setter({}))).toContain("setter() needs the name of a property");
  });
});
