import {
  anyFunction,
  describe,
  doReturn,
  expect,
  fn,
  lazy,
  mock,
  never,
  same,
  startsWith,
  test,
  verify,
  when,
} from "#host";
import { failure, isMatch, misuse } from "../support.ts";

const explode = () => {
  throw new Error("boom");
};

describe("lazy", () => {
  test("runs the function once for each call, however often it is compared", () => {
    const log = mock();
    let runs = 0;
    const message = () => (runs++, "slow");
    when(log.debug(lazy("slow"))).thenReturn(true);
    when(log.debug(lazy("other"))).thenReturn(false);
    expect(log.debug(message)).toBe(true);
    verify(log).debug(lazy(startsWith("sl")));
    failure(() => verify(log).debug(lazy("fast")));
    expect(runs).toBe(1);
    log.debug(message);
    expect(runs).toBe(2);
  });

  test("compares the result as any other value", () => {
    expect(isMatch(() => ({ a: [1] }), lazy({ a: [1] }))).toBe(true);
    expect(isMatch(() => () => 1, lazy(lazy(1)))).toBe(true);
    expect(isMatch(() => {}, lazy(undefined))).toBe(true);
    expect(isMatch(undefined, lazy(undefined))).toBe(false);
  });

  test("a function that throws does not match, and the failure shows its error", () => {
    const log = mock();
    log.debug(explode);
    expect(failure(() => verify(log).debug(lazy(undefined)))).toContain(
      "The function given for lazy(…) threw, which counts as a mismatch: Error: boom",
    );
  });

  test("an async function that rejects leaves no unhandled rejection", () => {
    expect(isMatch(async () => explode(), lazy("x"))).toBe(false);
  });

  test("without it no function is run, and two that return nothing differ", () => {
    const log = mock();
    let runs = 0;
    log.onClose(() => void runs++);
    verify(log).onClose(anyFunction());
    expect(failure(() => verify(log).onClose(() => void runs++))).toContain("lazy(");
    expect(runs).toBe(0);
  });
});

describe("byName", () => {
  const byName = () => mock({}, { byName: true });

  test("a wanted thunk means its value, in every form", () => {
    const m = byName();
    when(m.call(() => 10)).thenReturn("when");
    when(m.call)
      .calledWith("a", () => 11)
      .thenReturn("calledWith");
    doReturn("do")
      .when(m)
      .call(() => 12);
    expect([m.call(() => 5 + 5), m.call("a", () => 11), m.call(() => 12)]).toEqual(["when", "calledWith", "do"]);
    verify(m).call(() => 10);
    verify(m, never()).call(() => 13);
    verify(m, never()).call("b", () => 11);
    expect(failure(() => verify(m).call(() => 13))).toContain("call(lazy(13))");
  });

  test("the same thunk matches even if its value has changed", () => {
    const m = byName();
    let count = 0;
    const next = () => count++;
    m.call(next);
    verify(m).call(next);
  });

  test("functions with parameters, classes and spies are still compared by identity", () => {
    const m = byName();
    const callback = fn();
    class Job {}
    m.call((n) => n, Job, callback);
    verify(m, never()).call((n) => n, Job, callback);
    verify(m).call(anyFunction(), Job, callback);
    verify(m, never()).call(anyFunction(), Job, fn());
    expect(callback).not.toHaveBeenCalled();
  });

  test("a wanted thunk that throws is misuse, and same() is the way out", () => {
    const m = byName();
    m.call(explode);
    expect(misuse(() => verify(m).call(explode))).toMatch(/has byName[^]*boom[^]*same\(fn\) or anyFunction\(\)/);
    verify(m).call(same(explode));
  });
});
