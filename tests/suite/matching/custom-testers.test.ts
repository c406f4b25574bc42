import { afterAll, expect, mock, test, verify, when } from "#host";
import { isMatch } from "../support.ts";

class Length {
  constructor(amount, unit) {
    this.amount = amount;
    this.unit = unit;
  }
}
const metres = ({ amount, unit }) => (unit === "km" ? amount * 1000 : amount);
const isTag = (value) => typeof value === "string" && value.startsWith("#");

expect.addEqualityTesters([
  (a, b) => (a instanceof Length && b instanceof Length ? metres(a) === metres(b) : undefined),
  (a, b) => (isTag(a) && isTag(b) ? a.toLowerCase() === b.toLowerCase() : undefined),
  (a, b) => (a?.equalsAll === true && b?.equalsAll === true ? true : undefined),
]);

// No runner can remove a tester, and with isolate: false the next file would get these.
afterAll(() => void expect.anything().getMatcherContext().customTesters.splice(0));

test("the runner's custom testers decide, at any depth", () => {
  expect(isMatch(new Length(1, "km"), new Length(1000, "m"))).toBe(true);
  expect(isMatch(new Set([{ far: new Length(1, "km") }]), new Set([{ far: new Length(1000, "m") }]))).toBe(true);
  expect(isMatch(new Length(1, "km"), new Length(1, "m"))).toBe(false);
});

test("a tester may find two primitives equal", () => {
  const posts = mock();
  when(posts.tagged("#Tea")).thenReturn("tea");
  when(posts.tagged("#Coffee")).thenReturn("coffee");
  expect([posts.tagged("#TEA"), posts.tagged("#milk")]).toEqual(["tea", undefined]);
  verify(posts).tagged("#tea");
});

test("no tester makes two mocks equal", () => {
  expect(isMatch({ equalsAll: true, id: 1 }, { equalsAll: true, id: 2 })).toBe(true);
  expect(isMatch(mock({ equalsAll: true }), mock({ equalsAll: true }))).toBe(false);
});

test("a tester may refuse two literals that are alike", () => {
  expect.addEqualityTesters([(a, b) => (a?.isUnique && b?.isUnique ? false : undefined)]);
  expect(isMatch({ isUnique: true }, { isUnique: true })).toBe(false);
});

test("where no tester decides, classes and private state still count, at any depth", () => {
  class Cat {}
  class Dog {}
  class Pin {
    #digits;
    constructor(digits) {
      this.#digits = digits;
    }
    get digits() {
      return this.#digits;
    }
  }
  expect([isMatch(new Cat(), new Dog()), isMatch([new Cat()], [new Dog()])]).toEqual([false, false]);
  expect([isMatch(new Pin(1), new Pin(1)), isMatch(new Pin(1), new Pin(2))]).toEqual([true, false]);
});

test("the parts that a tester compares keep our rules", () => {
  class Cat {}
  class Dog {}
  expect.addEqualityTesters([
    function unwrap(a, b, testers) {
      return b?.isBox ? this.equals(a, b.content, testers) : undefined;
    },
  ]);
  const box = (content) => ({ isBox: true, content });
  expect([isMatch(new Cat(), box(new Cat())), isMatch(new Cat(), box(new Dog()))]).toEqual([true, false]);
});
