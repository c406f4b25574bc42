import * as s from "#host";
import { lines, misuse, plain, thrown } from "../support.ts";

const { anyString, describe, expect, fn, mock, test, when } = s;
const messageOf = (job) => plain(thrown(job).message);

describe("toHaveBeenCalledOnceWith", () => {
  test("means one call in all, with these arguments", () => {
    const f = fn();
    expect(f).not.toHaveBeenCalledOnceWith();
    f("a", () => 1);
    expect(f).toHaveBeenCalledOnceWith(anyString(), s.lazy(1));
    expect(f).not.toHaveBeenCalledOnceWith("a");
    f("b");
    expect(f).not.toHaveBeenCalledOnceWith("b");
  });

  test("explains each way to fail", () => {
    const m = mock("log");
    const check = () => expect(m.info).toHaveBeenCalledOnceWith("a");
    expect(messageOf(check)).toContain("log.info() was not called.");
    m.info("b");
    expect(messageOf(check)).toContain("log.info() was called with different arguments.");
    m.info("a");
    expect(messageOf(check)).toBe(
      lines(
        "log.info() was called too many times.",
        "",
        "Wanted once:",
        '  log.info("a")',
        "Called twice in all:",
        '  log.info("b")  at HERE',
        '  log.info("a")  at HERE',
      ),
    );
  });

  test("verifies and captures only when it passes without .not", () => {
    const [f, value] = [fn(), s.captor()];
    f(1);
    expect(messageOf(() => expect(f).not.toHaveBeenCalledOnceWith(value.capture()))).toMatch(
      /^fn\(\) was called exactly as it should not be\.\n\nWanted anything but once:\n.*\nCalled once:\n {2}fn\(1\)/,
    );
    thrown(() => expect(f).toHaveBeenCalledTimesWith(2, value.capture()));
    expect(f).not.toHaveNoMoreInteractions();
    expect(value.values).toEqual([]);
    expect(f).toHaveBeenCalledOnceWith(value.capture());
    expect(f).toHaveNoMoreInteractions();
    expect(value.values).toEqual([1]);
  });

  test("sees a curried call by its first list, as the runner's matchers do", () => {
    const f = fn();
    when(f(anyString())(s.any())).thenReturn(1);
    f("a")("b");
    expect(f).toHaveBeenCalledOnceWith("a");
    expect(f).not.toHaveBeenCalledOnceWith("b");
  });
});

test("toHaveBeenCalledTimesWith counts the matching calls alone", () => {
  const f = fn();
  for (const letter of "aba") f(letter);
  expect(f).toHaveBeenCalledTimesWith(2, "a");
  expect(f).toHaveBeenCalledTimesWith(0, "c");
  expect(f).not.toHaveBeenCalledTimesWith(2, "b");
  expect(messageOf(() => expect(f).toHaveBeenCalledTimesWith(1, "a"))).toContain("too many times");
  expect(messageOf(() => expect(f).toHaveBeenCalledTimesWith(3, "a"))).toContain("too few times");
  for (const count of ["1", -1, 0.5]) {
    expect(misuse(() => expect(f).not.toHaveBeenCalledTimesWith(count))).toMatch(
      /^toHaveBeenCalledTimesWith\(\) needs a whole number first[^]*\(2, "ann"\)/,
    );
  }
});

test("toHaveNoMoreInteractions takes a mock or a spy", () => {
  const m = mock("log");
  expect(messageOf(() => expect(m).not.toHaveNoMoreInteractions())).toBe(
    "log was expected to have an unverified call, but has none.",
  );
  m.info();
  expect(m.warn).toHaveNoMoreInteractions();
  expect(messageOf(() => expect(m).toHaveNoMoreInteractions())).toContain("log has 1 unverified call.");
});

test("toHaveUsedAllStubs wants each stub used, unless it is lenient", () => {
  const m = mock("shop");
  when(m.price("a")).thenReturn(1);
  when(m.open).thenReturn(true);
  when(m.price("b")).thenReturn(2).lenient();
  s.doReturn(3).lenient().when(m).price("c");
  when(m.price).lenient().calledWith("d").thenReturn(4);
  expect(messageOf(() => expect(m).toHaveUsedAllStubs())).toContain("2 stubs were never used.");
  m.price("a");
  expect(m.price).toHaveUsedAllStubs();
  expect(m).not.toHaveUsedAllStubs();
  m.open;
  expect(m).toHaveUsedAllStubs();
  expect(messageOf(() => expect(m).not.toHaveUsedAllStubs())).toBe(
    "shop was expected to have an unused stub, but has none.",
  );
});

test("something that is no spy is an error, with .not too", () => {
  const fix = "Give expect the function itself: expect(users.save).toHaveBeenCalledOnceWith(…).";
  expect(misuse(() => expect(1).not.toHaveBeenCalledOnceWith())).toBe(
    `toHaveBeenCalledOnceWith() needs a spy, but got 1.\n\n${fix}`,
  );
  expect(misuse(() => expect(mock()).not.toHaveBeenCalledTimesWith(1))).toContain("TimesWith() needs a spy");
  expect(misuse(() => expect({}).not.toHaveNoMoreInteractions())).toContain("Interactions() needs a mock");
  expect(misuse(() => expect(null).not.toHaveUsedAllStubs())).toContain("toHaveUsedAllStubs() needs a mock");
});
