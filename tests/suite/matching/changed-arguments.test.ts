import { argThat, describe, expect, fn, like, mock, never, same, test, times, verify, when } from "#host";
import { failure } from "../support.ts";

class Cart {
  items = ["a"];
  size() {
    return this.items.length;
  }
}

// Each row: a name, a function that makes the argument, and a change to it.
const CHANGES = [
  ["an emptied array", () => ["a"], (list) => (list.length = 0)],
  ["a changed property", () => ({ a: 1 }), (object) => (object.a = 2)],
  ["an added property", () => ({ a: 1 }), (object) => (object.b = 2)],
  ["a deleted property", () => ({ a: 1 }), (object) => delete object.a],
  ["a renamed property", () => ({ a: 1 }), (object) => delete Object.assign(object, { b: 1 }).a],
  ["a nested value", () => ({ a: [{ b: 1 }] }), (object) => (object.a[0].b = 2)],
  ["an instance", () => new Cart(), (cart) => cart.items.push("b")],
  ["a Map", () => new Map([[1, { a: 1 }]]), (map) => map.set(2, 2)],
  ["a value in a Map", () => new Map([[1, { a: 1 }]]), (map) => (map.get(1).a = 2)],
  ["a Set", () => new Set([1]), (set) => set.clear()],
  ["a date", () => new Date(1), (date) => date.setTime(2)],
  ["a URL", () => new URL("https://example.com/a"), (url) => url.searchParams.set("b", "1")],
  ["a typed array", () => Uint16Array.of(1, 2), (numbers) => numbers.fill(0)],
  ["a buffer", () => Uint8Array.of(1).buffer, (buffer) => new Uint8Array(buffer).fill(0)],
  ["a data view", () => new DataView(Uint8Array.of(1).buffer), (view) => view.setUint8(0, 2)],
  ["an error", () => new TypeError("a"), (error) => (error.message = "b")],
];

describe("an argument counts as it was at the call", () => {
  for (const [name, make, change] of CHANGES) {
    test(name, () => {
      const f = fn();
      const [argument, changed] = [make(), make()];
      f(argument);
      change(argument);
      change(changed);
      verify(f)(make());
      verify(f, never())(changed);
      verify(f)(argument);
      verify(f)(same(argument));
      expect(failure(() => verify(f)(changed))).toContain("has changed since the call");
    });
  }

  test("a sparse array that has not changed is the live one", () => {
    const [m, sparse] = [mock(), Object.assign([], { 5: 1 })];
    m.f(sparse);
    verify(m).f(argThat((seen) => seen === sparse));
  });

  test("at each call, when one object is used again", () => {
    const sink = mock();
    const batch = [];
    for (const item of ["a", "b"]) {
      batch[0] = item;
      sink.write(batch);
    }
    verify(sink).write(["a"]);
    verify(sink).write(["b"]);
    verify(sink, times(2)).write(batch);
  });

  test("though the answer itself changes it", () => {
    const users = mock();
    when(users.save(like({ name: "ann" }))).thenAnswer((user) => (user.id = 1));
    users.save({ name: "ann" });
    verify(users).save({ name: "ann" });
  });

  test("for matchers and predicates, which can call its methods", () => {
    const [f, cart] = [fn(), new Cart()];
    f(cart);
    cart.items.push("b");
    verify(f)(like({ items: ["a"] }));
    verify(f)(argThat((seen) => seen instanceof Cart && seen.size() === 1));
  });

  test("the same object matches when nested, too", () => {
    const [f, inner] = [fn(), { a: 1 }];
    f({ inner });
    inner.a = 2;
    verify(f)({ inner });
    verify(f)({ inner: same(inner) });
  });

  test("a predicate that needs #private state gets the live instance", () => {
    class Account {
      #owner = "ann";
      touched = false;
      owner() {
        return this.#owner;
      }
    }
    const [f, account] = [fn(), new Account()];
    f(account);
    account.touched = true;
    verify(f)(argThat((seen) => seen.owner() === "ann"));
    verify(f, never())(argThat((seen) => seen.owner() === "bob"));
  });

  test("a predicate that throws on the old value is not given the new one", () => {
    const [f, box] = [fn(), { item: null }];
    f(box);
    box.item = { id: 1 };
    verify(f, never())(argThat((seen) => seen.item.id === 1));
  });

  test("the runner's own record keeps the live object", () => {
    const [f, list] = [fn(), ["a"]];
    f(list);
    expect(f.mock.calls[0][0]).toBe(list);
  });
});
