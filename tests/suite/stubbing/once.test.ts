import * as s from "#host";
import { any, anyFunction, describe, expect, fn, mock, mockDeep, test, verify, when } from "#host";
import { misuse, thrown } from "../support.ts";

describe("once-answers", () => {
  test("come before lasting stubs, oldest first, and then step aside", async () => {
    const seats = mock("seats");
    when(seats.free("A")).thenReturnOnce(1);
    when(seats.free(any())).thenReturn(0);
    when(seats.free("A")).thenAnswerOnce((row) => row + row);
    when(seats.free(any())).thenResolveOnce(3).thenRejectOnce(SyntaxError).thenThrowOnce(RangeError);
    expect([seats.free("A"), seats.free("A"), await seats.free("A")]).toEqual([1, "AA", 3]);
    await expect(seats.free("B")).rejects.toThrow(SyntaxError);
    expect(() => seats.free("A")).toThrow(RangeError);
    expect([seats.free("A"), seats.free("B")]).toEqual([0, 0]);
  });

  test("leave a call unstubbed when they are spent", () => {
    const next = fn(() => "real");
    when(next()).thenReturnOnce(1, 2);
    expect([next(), next(), next()]).toEqual([1, 2, "real"]);
  });

  test("come after the runner's once queue", () => {
    const next = fn();
    when(next()).thenReturnOnce("ours").thenReturn("lasting");
    next.mockReturnValueOnce("native");
    expect([next(), next(), next(), next()]).toEqual(["native", "ours", "lasting", "lasting"]);
  });

  test("are not spent by the call inside a later when", () => {
    const next = fn();
    when(next("a")).thenReturnOnce(1);
    when(next("a")).thenReturnOnce(2);
    when(next("a")).thenReturn(3);
    expect([next("b"), next("a"), next("a"), next("a")]).toEqual([undefined, 1, 2, 3]);
  });

  test("have do twins", async () => {
    const db = mock("db");
    s.doReturnOnce(1).doResolveOnce(2).doReturn(9).when(db).count();
    s.doAnswerOnce(() => 3)
      .when(db)
      .count();
    s.doResolveOnce(4).when(db).count();
    s.doThrowOnce(RangeError).when(db).count();
    s.doRejectOnce(SyntaxError).when(db).count();
    expect([db.count(), await db.count(), db.count(), await db.count()]).toEqual([1, 2, 3, 4]);
    expect(() => db.count()).toThrow(RangeError);
    await expect(db.count()).rejects.toThrow(SyntaxError);
    expect(db.count()).toBe(9);
  });

  test("work on curried calls and through deep matchers", () => {
    const [curried, db] = [fn(), mockDeep("db")];
    when(curried(any())("b")).thenReturnOnce(1).thenReturn(0);
    when(db.byId(any()).age()).thenReturnOnce(1).thenReturn(0);
    expect([curried("a")("c"), curried("a")("b"), curried("a")("b")]).toEqual([undefined, 1, 0]);
    expect([db.byId(1).age(), db.byId(2).age()]).toEqual([1, 0]);
  });

  test("feed a captor only while they answer", () => {
    const [send, first] = [fn(), s.captor()];
    when(send(first.capture())).thenReturnOnce(true);
    send("a");
    send("b");
    expect(first.values).toEqual(["a"]);
  });

  test("count their own uses, and go with a reset", () => {
    const next = fn();
    when(next()).thenReturnOnce(1).thenReturnOnce(2);
    next();
    expect(s.mockingDetails(next).stubs.map(({ uses }) => uses)).toEqual([1, 0]);
    s.reset(next);
    expect(next()).toBeUndefined();
  });

  test("refuse what their lasting twins refuse", () => {
    const next = fn();
    expect(misuse(() => when(next()).thenAnswerOnce(5))).toContain("thenAnswerOnce() needs a function");
    expect(misuse(() => s.doReturnOnce(any()))).toContain("doReturnOnce() was given a matcher");
  });
});

test("with no argument, a throw or a rejection names the call", async () => {
  const db = mock("db");
  when(db.open(any())).thenReject();
  s.doThrow().when(db).close();
  await expect(db.open("eu")).rejects.toThrow('db.open("eu") failed, because of its thenReject().');
  expect(thrown(() => db.close())).toBeInstanceOf(Error);
  expect(() => db.close()).toThrow("db.close() failed, because of its doThrow().");
});

test("an undefined that is given is thrown as it is", () => {
  const close = fn();
  when(close()).thenThrow(undefined);
  expect(thrown(close)).toBeUndefined();
});

describe("thenCallback", () => {
  test("calls the last function among the arguments, and gives its result", () => {
    const [cache, filter, done] = [mock("cache"), fn(), fn(() => "seen")];
    when(cache.scan(anyFunction(), anyFunction(), any())).thenCallback(null, ["a"]);
    expect(cache.scan(filter, done, { limit: 1 })).toBe("seen");
    verify(done)(null, ["a"]);
    s.verifyNoInteractions(filter);
  });

  test("passes over a class and a deep mock", () => {
    const [bus, done] = [mock("bus"), fn()];
    s.doCallback("ready").when(bus).on(s.anyRest());
    bus.on(done, Map, mockDeep());
    verify(done)("ready");
  });

  test("is misuse when the call has no function", () => {
    const cache = mock("cache");
    when(cache.get("k")).thenCallback(null);
    expect(misuse(() => cache.get("k"))).toMatch(/cache\.get\("k"\) has none[^]*anyFunction\(\)/);
  });
});
