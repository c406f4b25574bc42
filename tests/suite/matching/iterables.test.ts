import { expect, test } from "#host";
import { isAnswered, misuse } from "../support.ts";

const twinAndOther = (make) => [isAnswered(make(1), make(1)), isAnswered(make(1), make(2))];

test("an iterable with a next() of its own is compared by its items", () => {
  class Page {
    #items;
    constructor(item) {
      this.#items = [item];
    }
    next() {
      return new Page(0);
    }
    *[Symbol.iterator]() {
      for (const item of this.#items) yield item;
    }
  }
  expect(twinAndOther((n) => new Page(n))).toEqual([true, false]);
});

test("an asynchronous one is compared by its fields", () => {
  class Feed {
    constructor(page) {
      this.page = page;
    }
    next() {}
    async *[Symbol.asyncIterator]() {}
  }
  expect(twinAndOther((n) => new Feed(n))).toEqual([true, false]);
});

test("a cursor, which lists its items through next(), is compared by its fields and is not used up", () => {
  class Cursor {
    constructor(row) {
      this.rows = [row];
    }
    next() {
      return this.rows.shift();
    }
    *[Symbol.iterator]() {
      while (this.rows.length > 0) yield this.next();
    }
  }
  const [cursor, twin] = [new Cursor(1), new Cursor(1)];
  expect([isAnswered(cursor, twin), isAnswered(cursor, new Cursor(2))]).toEqual([true, false]);
  expect([[...cursor], [...twin]]).toEqual([[1], [1]]);
});

test("a cursor that shows nothing cannot be compared", () => {
  class Cursor {
    #rows;
    constructor(row) {
      this.#rows = [row];
    }
    next() {
      return this.#rows.shift();
    }
    *[Symbol.iterator]() {
      yield this.next();
    }
  }
  expect(misuse(() => isAnswered(new Cursor(1), new Cursor(2)))).toContain("cannot tell");
});

test.each([Symbol.iterator, Symbol.asyncIterator].map((key) => [key.description, key]))(
  "an object whose %s gives itself is an iterator, and compares by identity",
  (_name, key) => {
    class Counter {
      count = 0;
      next() {
        return { value: this.count++, done: this.count > 2 };
      }
      [key]() {
        return this;
      }
    }
    const counter = new Counter();
    expect([isAnswered(counter, counter), isAnswered(counter, new Counter())]).toEqual([true, false]);
    expect([isAnswered(counter, { count: 0 }), isAnswered({ count: 0 }, counter), counter.count]).toEqual([
      false,
      false,
      0,
    ]);
  },
);
