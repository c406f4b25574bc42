import { anyString, expect, fn, gt, mock, native, reset, spy, test, times, verify, when } from "#host";

/** `stubNatively(spy, argument, result)` uses the runner's own stubbing by argument. `first` says who wins a tie. */
export function testBesideNativeStubbing(stubNatively, first) {
  const kinds = [
    ["fn()", () => fn()],
    ["a mock's member", () => mock().price],
    ["an adopted spy", () => spy(native.fn())],
  ];

  for (const [kind, create] of kinds) {
    test(`${kind}: the runner's stub first, then ours`, () => {
      const price = create();
      stubNatively(price, "apple", 1);
      when(price("pear")).thenReturn(2);

      expect(["apple", "pear", "plum"].map((item) => price(item))).toEqual([1, 2, undefined]);
      verify(price, times(3))(anyString());
    });

    test(`${kind}: our stub first, then the runner's`, () => {
      const price = create();
      when(price("pear")).thenReturn(2);
      stubNatively(price, "apple", 1);
      when(price("fig")).thenReturn(3);

      expect(["apple", "pear", "fig", "plum"].map((item) => price(item))).toEqual([1, 2, 3, undefined]);
      verify(price, times(4))(anyString());
    });

    test(`${kind}: where both match, ${first} answers`, () => {
      const price = create();
      when(price("apple")).thenReturn(2);
      stubNatively(price, "apple", 1);

      expect(price("apple")).toBe(first === "ours" ? 2 : 1);
    });

    test(`${kind}: a default set afterwards leaves our stub in place`, () => {
      const price = create();
      when(price("pear")).thenReturn(2);
      stubNatively(price, "apple", 1);
      price.mockReturnValue(0);

      expect([price("pear"), price("plum")]).toEqual([2, 0]);
    });

    test(`${kind}: a reset drops both`, () => {
      const price = create();
      when(price("pear")).thenReturn(2);
      stubNatively(price, "apple", 1);
      reset(price);

      expect([price("apple"), price("pear")]).toEqual([undefined, undefined]);
    });
  }

  test("our matchers work in the runner's stubbing", () => {
    const price = fn();
    stubNatively(price, gt(10), "dear");

    expect([price(11), price(9)]).toEqual(["dear", undefined]);
  });

  test("a spied method answers with the runner's stub and with ours", () => {
    const shop = spy({ price: (_item) => 0 });
    stubNatively(shop.price, "apple", 1);
    when(shop.price("pear")).thenReturn(2);

    expect([shop.price("apple"), shop.price("pear")]).toEqual([1, 2]);
  });
}
