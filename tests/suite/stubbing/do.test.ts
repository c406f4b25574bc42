import {
  any,
  anyNumber,
  describe,
  doAnswer,
  doCallReal,
  doNothing,
  doReject,
  doResolve,
  doReturn,
  doThrow,
  expect,
  fn,
  mock,
  test,
  times,
  verify,
  verifyNoInteractions,
  when,
} from "#host";
import { misuse } from "../support.ts";

describe("doX().when()", () => {
  test("overrides a stub that throws, and makes no call", () => {
    const m = mock();
    when(m.get(any())).thenThrow(new Error("default"));
    doReturn("row").when(m).get(7);
    verifyNoInteractions(m);
    expect(m.get(7)).toBe("row");
    expect(() => m.get(8)).toThrow("default");
  });

  test("lets a void method do nothing, then throw", () => {
    const file = mock();
    doNothing().doThrow(new Error("closed")).when(file).close(any());
    expect(file.close("now")).toBeUndefined();
    expect(() => file.close("now")).toThrow("closed");
    verify(file, times(2)).close("now");
  });

  test("lets an async void method resolve, then reject", async () => {
    const file = mock();
    doResolve().doReject(new Error("closed")).when(file).sync();
    await expect(file.sync()).resolves.toBeUndefined();
    await expect(file.sync()).rejects.toThrow("closed");
  });

  test("starts with any kind of answer", async () => {
    const f = fn((n) => `real ${n}`);
    doReturn("a", "b").when(f)(1);
    doThrow(RangeError).when(f)(2);
    doResolve("resolved").when(f)(3);
    doReject(TypeError).when(f)(4);
    doAnswer((n) => n * 2).when(f)(5);
    doNothing().when(f)(6);
    doCallReal().when(f)(7);
    expect([f(1), f(1), await f(3), f(5), f(6), f(7)]).toEqual(["a", "b", "resolved", 10, undefined, "real 7"]);
    expect(() => f(2)).toThrow(RangeError);
    await expect(f(4)).rejects.toThrow(TypeError);
  });

  test("goes on with any kind of answer", async () => {
    const f = fn(() => "real");
    doReturn(1)
      .doReturn(2)
      .doResolve(3)
      .doAnswer((n) => n)
      .doCallReal()
      .doNothing()
      .when(f)(anyNumber());
    expect([f(0), f(0), await f(0), f(4), f(0), f(0)]).toEqual([1, 2, 3, 4, "real", undefined]);
  });

  test("a kept chain gives each stub its own place in the answers", () => {
    const m = mock();
    const counting = doReturn(1, 2);
    counting.when(m).a();
    counting.when(m).b();
    expect([m.a(), m.b(), m.a(), m.b()]).toEqual([1, 1, 2, 2]);
  });

  test("works on a plain object of spies", () => {
    const deps = { load: fn() };
    doReturn("loaded").when(deps).load("a");
    expect(deps.load("a")).toBe("loaded");
  });

  test("may be what a test returns", () => doReturn(1).when(mock()).f());

  test("refuses to go on past the call, and stubs nothing", () => {
    const m = mock();
    expect(misuse(() => doReturn(1).when(m).f().thenReturn(2))).toMatch(/^m(ock)?\.f\(\)\.thenReturn goes on past/);
    expect(m.f()).toBeUndefined();
  });
});
