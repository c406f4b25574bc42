import { anyString, configure, mock, mocks, spy, verify, when } from "@stubito/jest";
import { afterAll, afterEach, describe, expect, test } from "bun:test";

const clock = { now: () => 1 };

/** The tests of a file that may follow any other in its process. */
export function declareTests() {
  const bag = mocks<any>();
  const early = mock<any>();
  afterAll(() => configure({ unstubbed: "self" }));

  test("has none of the other file's options", () => expect(early.price()).toBeUndefined());

  test("has the matchers and the serializer", () => {
    const shop = mock<any>({}, { name: "shop" });
    when(shop.price(anyString())).thenReturn(3);
    shop.price("tea");
    expect(shop.price).toHaveBeenCalledOnceWith("tea");
    expect(shop).toHaveUsedAllStubs();
    expect(shop).toHaveNoMoreInteractions();
    expect(shop).toMatchInlineSnapshot(`[Mock shop]`);
  });

  test("[fails: never used.*hooks\\.ts:25:] has the preload's options", () => {
    when(mock<any>().price("tea")).thenReturn(3);
  });

  test("[fails: Unfinished verification] a verify with no call", () => void verify(mock<any>()).price);

  test("[fails: toBe.*near miss.*Tea] [without: never used] keeps its own error, with a note", () => {
    const shop = mock<any>();
    when(shop.price("tea")).thenReturn(3);
    expect(shop.price("Tea")).toBe(3);
  });

  describe("a spy", () => {
    afterEach(() => void verify(bag.log).info(clock.now()));

    test("lasts until the test's last hook", () => {
      when(spy(clock).now()).thenReturn(2);
      bag.log.info(2);
    });
  });

  test("is undone after its test", () => expect(clock.now()).toBe(1));

  test.concurrent("[fails: never used] a concurrent test", async () => {
    await Promise.resolve();
    when(mock<any>().price()).thenReturn(1);
  });

  test.concurrent("its sibling", () => new Promise((resolve) => setTimeout(resolve, 5)));
}
