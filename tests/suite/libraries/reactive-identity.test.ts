import { reactive, readonly } from "@vue/reactivity";
import { expect, like, test } from "#host";
import { isAnswered } from "../support.ts";

test("Vue's proxy equals what it stands for, though nothing inside could be compared", () => {
  class Session {
    #token = 1;
    is(token) {
      return token === this.#token;
    }
  }
  const raw = new Session();
  const pairs = [
    [reactive(raw), raw],
    [raw, reactive(raw)],
    [readonly(raw), reactive(raw)],
  ];
  expect(pairs.map(([actual, wanted]) => isAnswered(actual, wanted))).toEqual([true, true, true]);
});

test("like() reads the getters of a reactive instance", () => {
  class Cart {
    items = [1, 2];
    get size() {
      return this.items.length;
    }
  }
  expect([2, 3].map((size) => isAnswered(reactive(new Cart()), like({ size })))).toEqual([true, false]);
});

test("Vue's proxy equals what it stands for, though a getter never gives the same twice", () => {
  let reads = 0;
  const raw = {
    get ticket() {
      return ++reads;
    },
  };
  expect([isAnswered(reactive(raw), raw), isAnswered(raw, reactive(raw))]).toEqual([true, true]);
});
