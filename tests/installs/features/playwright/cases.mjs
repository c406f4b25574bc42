import { expect, test } from "@playwright/test";
import { configure, mock, mocks, spy, verify, when } from "@stubito/core/standalone";

const clock = { now: () => 1 };

/** The tests of a file that may follow any other in its worker. None opens a browser. */
export function declareTests() {
  configure({ strict: true });
  const bag = mocks();

  test.afterEach(() => {
    if (test.info().title !== "a spy lasts until the last hook") return;
    expect(clock.now()).toBe(2);
    verify(bag.log).info();
  });

  test("stubs and verifies", () => {
    const shop = mock();
    when(shop.price(expect.any(String))).thenReturn(3);
    expect(shop.price("tea")).toBe(3);
    verify(shop).price("tea");
  });

  test("a spy lasts until the last hook", () => {
    when(spy(clock).now()).thenReturn(2);
    bag.log.info();
  });

  test("the spy is undone", () => expect(clock.now()).toBe(1));

  test("[skipped] is not blamed for its stubs", () => {
    when(mock().price("tea")).thenReturn(3);
    test.skip();
  });

  // A test that is expected to fail keeps its worker, where any other failure starts a new one.
  test.fail("[fails: ^VerificationError: 1 stub was never used.*> \\d+ ] a strict stub", () => {
    when(mock().price("tea")).thenReturn(3);
  });

  test.fail("[fails: different arguments.*> \\d+ . +verify] a failure shows the code of its check", () => {
    const shop = mock();
    shop.price("tea");
    verify(shop).price("milk");
  });

  test.fail("[fails: Unfinished verification] a verify with no call", () => void verify(mock()).price);

  test.fail("[fails: toBe.*near miss.*Tea] [without: never used] keeps its own error, with a note", () => {
    const shop = mock();
    when(shop.price("tea")).thenReturn(3);
    expect(shop.price("Tea")).toBe(3);
  });
}
