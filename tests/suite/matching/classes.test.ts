import { describe, expect, fn, like, mock, mockDeep, never, same, test, verify, when } from "#host";
import * as s from "#host";
import { failure, isMatch, misuse } from "../support.ts";

class Command {
  constructor(id) {
    this.id = id;
  }
}
class Enable extends Command {}
class Erase extends Command {}

describe("instances of two classes", () => {
  test("differ, at any depth", () => {
    const places = [(it) => it, (it) => ({ in: [it] }), (it) => new Set([it]), (cause) => new Error("no", { cause })];
    for (const place of places) {
      expect(isMatch(place(new Enable(1)), place(new Erase(1)))).toBe(false);
      expect(isMatch(place(new Enable(1)), place(new Enable(1)))).toBe(true);
    }
  });

  test("choose their own stubs, and are named in a failure", () => {
    const bus = mock("bus");
    when(bus.execute(new Enable(1))).thenReturn("enabled");
    when(bus.execute(new Erase(1))).thenReturn("erased");
    expect(bus.execute(new Enable(1))).toBe("enabled");
    expect(failure(() => verify(bus).execute(new Erase(1)))).toMatch(/Erase[^]*Enable/);
  });

  test("match as a plain literal, a subclass or a reloaded copy of the class", () => {
    const { Enable: Reloaded } = { Enable: class extends Command {} };
    for (const other of [{ id: 1 }, new (class Audited extends Enable {})(1), new Reloaded(1), new Command(1)]) {
      expect([isMatch(other, new Enable(1)), isMatch(new Enable(1), other)]).toEqual([true, true]);
    }
  });

  test("match when one is given to like(), but not further inside it", () => {
    expect(isMatch(new Enable(1), like(new Erase(1)))).toBe(true);
    expect(isMatch({ command: new Enable(1) }, like({ command: new Erase(1) }))).toBe(false);
  });

  test("differ as arrays too", () => {
    class Path extends Array {}
    class Stack extends Array {}
    expect([isMatch(Path.of(1), Stack.of(1)), isMatch(Path.of(1), [1])]).toEqual([false, true]);
  });
});

describe("private state", () => {
  class Vault {
    #code;
    constructor(code) {
      this.#code = code;
    }
    opens(code) {
      return code === this.#code;
    }
  }
  class Id {
    kind = "id";
    #text;
    constructor(text) {
      this.#text = text;
    }
    toString() {
      return this.#text;
    }
  }

  test("that nothing shows is an error where a match would rest on it", () => {
    const [open, vault] = [fn(), new Vault(1)];
    open(vault, "now");
    expect(misuse(() => verify(open)(new Vault(2), "now"))).toMatch(/cannot tell whether two instances of Vault/);
    expect(misuse(() => verify(open, never())(s.not(new Vault(2)), "now"))).toMatch(/cannot tell/);
    verify(open, never())(new Vault(1), "later");
    verify(open, never())({}, "now");
    verify(open)(same(vault), "now");
    verify(open)(vault, "now");
  });

  test("counts in a subclass, inside like() and on the way through a deep mock", () => {
    class UserId extends Id {}
    expect([isMatch(new UserId("a"), new Id("a")), isMatch(new UserId("a"), new Id("b"))]).toEqual([true, false]);
    expect(isMatch({ id: new Id("a") }, like({ id: new Id("b") }))).toBe(false);
    const db = mockDeep();
    when(db.find(new Id("a"), s.any()).load()).thenReturn("a");
    when(db.find(new Id("b"), s.any()).load()).thenReturn("b");
    expect([db.find(new Id("a"), 1).load(), db.find(new Id("b"), 1).load()]).toEqual(["a", "b"]);
  });

  test("may be a matcher, or stand beside one", () => {
    class Price {
      #cents;
      constructor(cents, currency) {
        this.#cents = cents;
        this.currency = currency;
      }
      get cents() {
        return this.#cents;
      }
      toString() {
        return `${this.#cents} ${this.currency}`;
      }
    }
    const paid = new Price(5, "EUR");
    const verdicts = (...rows) => rows.map((row) => isMatch(paid, new Price(...row)));
    expect(verdicts([s.gt(4), "EUR"], [5, s.anyString()], [5, expect.any(String)])).toEqual([true, true, true]);
    expect(verdicts([s.gt(5), "EUR"], [6, s.anyString()])).toEqual([false, false]);
  });

  test("cannot make different fields equal", () => {
    expect(isMatch(Object.assign(new Id("a"), { kind: "other" }), new Id("a"))).toBe(false);
  });

  test("is not judged by a getter that changes at each read", () => {
    class Clock {
      #ticks = Math.random();
      zone = "UTC";
      get now() {
        return this.#ticks++;
      }
    }
    expect(isMatch(new Clock(), new Clock())).toBe(true);
  });

  test("is looked for only in a class that has some", () => {
    const read = fn();
    class Order {
      id = 1;
      get lines() {
        return read();
      }
    }
    expect(isMatch(new Order(), new Order())).toBe(true);
    verify(read, never())();
  });
});
