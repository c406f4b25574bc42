// Instances whose state shows only through getters and `equals`. parts.test.ts has those that show none.

import * as s from "#host";
import { isAnswered } from "../support.ts";

const { anyNumber, expect, spy, test, verifyNoInteractions } = s;

class Money {
  #amount;
  #currency;
  constructor(amount, currency) {
    this.#amount = amount;
    this.#currency = currency;
  }
  get amount() {
    return this.#amount;
  }
  get currency() {
    return this.#currency;
  }
}

test("a matcher in one private field does not excuse another", () => {
  const wanted = () => new Money(anyNumber(), "EUR");
  expect([isAnswered(new Money(1, "EUR"), wanted()), isAnswered(new Money(1, "NOK"), wanted())]).toEqual([true, false]);
});

test("a literal stands for the public fields, with or without a prototype", () => {
  class Price extends Money {
    label = "tea";
  }
  const bare = (label) => Object.assign(Object.create(null), { label });
  const wanted = [{ label: "tea" }, bare("tea"), { label: "milk" }, bare("milk")];
  expect(wanted.map((literal) => isAnswered(new Price(1, "EUR"), literal))).toEqual([true, true, false, false]);
  expect(isAnswered(bare("tea"), new Price(1, "EUR"))).toBe(true);
});

test("a getter that only the subclass has is passed over", () => {
  class Fee extends Money {
    get isFree() {
      return this.amount === 0;
    }
  }
  expect([1, 2].map((amount) => isAnswered(new Money(amount, "EUR"), new Fee(1, "EUR")))).toEqual([true, false]);
});

test("a tree is followed to its leaves, though each getter copies its list", () => {
  class Tree {
    #children;
    constructor(child) {
      this.#children = [child];
    }
    get children() {
      return [...this.#children];
    }
  }
  const tree = (leaf) => Array.from({ length: 5 }).reduce((child) => new Tree(child), leaf);
  expect([isAnswered(tree(1), tree(1)), isAnswered(tree(1), tree(2))]).toEqual([true, false]);
});

test("a getter that lists new instances of its own class comes to an end", () => {
  class Cell {
    #at;
    constructor(at) {
      this.#at = at;
    }
    get at() {
      return this.#at;
    }
    get neighbours() {
      return [new Cell(this.#at + 1)];
    }
  }
  expect([isAnswered(new Cell(1), new Cell(1)), isAnswered(new Cell(1), new Cell(2))]).toEqual([true, false]);
});

test("the equals of a reloaded class is not asked about the other copy", () => {
  const load = () =>
    class Coin extends Money {
      equals(other) {
        return other instanceof Coin && other.amount === this.amount;
      }
    };
  const [Old, New] = [load(), load()];
  expect([1, 2].map((amount) => isAnswered(new Old(amount, "EUR"), new New(1, "EUR")))).toEqual([true, false]);
});

test("a getter that uses a spied object makes no call on it while it is compared", () => {
  const log = spy({ debug() {} });
  class Audited extends Money {
    get amount() {
      log.debug("read");
      return super.amount;
    }
  }
  expect(isAnswered(new Audited(1, "EUR"), new Audited(1, "EUR"))).toBe(true);
  verifyNoInteractions(log);
});
