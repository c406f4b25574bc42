import { anyString, beforeEach, expect, mockingDetails, native, never, test, times, verify, when } from "#host";
import { countOf, titleOf } from "./app.ts";

/** The tests of an automocked shelf.ts. Each runner has its own file, since it hoists only its own `mock` call. */
export function testAutomock({ bookOf, catalogue, default: lend, record, Shelf }) {
  beforeEach(() => void native.resetAllMocks());

  test("a function goes inside when as it is", () => {
    when(bookOf(anyString())).thenReturn({ title: "Tea" });
    expect(titleOf("a")).toBe("Tea");
    verify(record)({ id: "a" });
    expect(bookOf).toHaveBeenCalledTimes(1);
  });

  test("so do a static, a nested member and the default export", () => {
    when(Shelf.open("a")).thenReturn("open");
    when(catalogue.search.byAuthor("ann")).thenReturn(["Tea"]);
    when(lend("a")).thenReturn("lent");
    expect([Shelf.open("a"), catalogue.search.byAuthor("ann"), lend("a")]).toEqual(["open", ["Tea"], "lent"]);
    expect([Shelf.open("b"), catalogue.search.byAuthor("bob"), lend("b")]).toEqual([undefined, undefined, undefined]);
  });

  test("a stub on the prototype answers for every instance", () => {
    const earlier = new Shelf();
    when(Shelf.prototype.count("poems")).thenReturn(2);
    expect([countOf("poems"), countOf("plays"), earlier.count("poems")]).toEqual([2, undefined, 2]);
    verify(Shelf.prototype, times(2)).count("poems");
  });

  test("a stub on an instance answers for that one, and the prototype's answer for its other calls", () => {
    const [one, other] = [new Shelf(), new Shelf()];
    Shelf.prototype.count.mockReturnValue(1);
    when(one.count("poems")).thenReturn(2);
    verify(Shelf.prototype, never()).count(anyString());
    expect([one.count("poems"), one.count("plays"), other.count("poems")]).toEqual([2, 1, 1]);
    expect(one.count.mock.calls).toEqual([["poems"], ["plays"]]);
  });

  test("an instance's call keeps its line and its arguments, on the prototype too", () => {
    const [shelf, titles] = [new Shelf(), ["Tea"]];
    shelf.add(titles);
    titles.pop();
    for (const spy of [shelf.add, Shelf.prototype.add]) {
      verify(spy)(["Tea"]);
      expect(mockingDetails(spy).calls[0].location).toMatch(/automock-cases\.ts:\d+/);
    }
  });

  test("a spy is named after the way to it", () => {
    const spies = [bookOf, lend, Shelf.open, Shelf.prototype.count, catalogue.search.byAuthor];
    // In a browser, Vitest renames the default export.
    const names = [
      "bookOf",
      lend.name.startsWith("__vitest") ? "default" : "lend",
      "Shelf.open",
      "Shelf.prototype.count",
      "catalogue.search.byAuthor",
    ];
    expect(spies.map((spy) => mockingDetails(spy).name)).toEqual(names);
  });

  test("a class is still the class of its instances, and of a subclass's", () => {
    class Tall extends Shelf {
      height() {
        return 3;
      }
    }
    const [shelf, tall] = [new Shelf(), new Tall()];
    expect([shelf instanceof Shelf, Shelf.prototype.constructor === Shelf, tall instanceof Shelf]).toEqual([
      true,
      true,
      true,
    ]);
    expect(tall.height()).toBe(3);
    expect(Shelf.mock.instances[0]).toBe(shelf);
  });

  test("a spy that the test puts on the prototype answers for instances", () => {
    const { count } = Shelf.prototype;
    const replacement = (Shelf.prototype.count = native.fn(() => 7));
    try {
      expect([countOf("poems"), Shelf.prototype.count === replacement]).toEqual([7, true]);
      expect(replacement).toHaveBeenCalledWith("poems");
    } finally {
      Shelf.prototype.count = count;
    }
  });
}
