import {
  allOf,
  anyOf,
  anyString,
  atLeastOnce,
  captor,
  describe,
  expect,
  fn,
  inOrder,
  lazy,
  like,
  mock,
  test,
  times,
  verify,
  when,
} from "#host";
import { failure, misuse } from "../support.ts";

describe("a captor", () => {
  test("takes each matching call once", () => {
    const [m, numbers] = [mock(), captor()];
    m.f("in", 1);
    m.f("out", 0);
    verify(m).f("in", numbers.capture());
    m.f("in", 2);
    verify(m, times(2)).f("in", numbers.capture());
    expect([numbers.value, numbers.values]).toEqual([2, [1, 2]]);
  });

  test("takes a call once, though both a stub and a verification match it", () => {
    const [m, ids] = [mock(), captor()];
    when(m.f(ids.capture())).thenReturn(1);
    m.f(7);
    expect(ids.value).toBe(7);
    verify(m).f(ids.capture());
    expect(ids.values).toEqual([7]);
  });

  test("has as its value that of the latest verification", () => {
    const [m, ids] = [mock(), captor()];
    m.f("a", 1);
    m.f("b", 2);
    verify(m, times(2)).f(anyString(), ids.capture());
    verify(m).f("a", ids.capture());
    expect([ids.value, ids.values]).toEqual([1, [1, 2]]);
  });

  test("takes nothing unless the whole call matches", () => {
    const [m, first] = [mock(), captor()];
    when(m.f(first.capture(), { ok: true })).thenReturn(1);
    m.f("skipped", { ok: false });
    m.f("taken", { ok: true });
    expect(first.values).toEqual(["taken"]);
  });

  test("takes nothing for a stub that a newer one beat or that did not match", () => {
    const [m, older, newest] = [mock(), captor(), captor()];
    when(m.f(older.capture(), anyString())).thenReturn(1);
    when(m.f(anyString(), anyString())).thenReturn(2);
    when(m.f(newest.capture(), [])).thenReturn(3);
    expect(m.f("a", "b")).toBe(2);
    expect([older.values, newest.values]).toEqual([[], []]);
  });

  test("takes nothing from a verification that fails", () => {
    const [m, ids] = [mock(), captor()];
    m.f(1);
    m.f(2);
    failure(() => verify(m).f(ids.capture()));
    failure(() => inOrder(m).verify(m, times(3)).f(ids.capture()));
    expect(ids.values).toEqual([]);
  });

  test("takes nothing from a branch of anyOf that failed", () => {
    const [f, wrong, right] = [fn(), captor(), captor()];
    f({ id: 1, kind: "b" });
    verify(f)(anyOf(allOf(wrong.capture(), like({ kind: "a" })), right.capture()));
    expect([wrong.values, right.values.length]).toEqual([[], 1]);
  });

  test("is as it was after a stubbing call that matched it", () => {
    const [m, ids] = [mock(), captor()];
    when(m.f(ids.capture())).thenReturn(1);
    m.f("real");
    when(m.f("stubbing")).thenReturn(2);
    expect([ids.value, ids.values]).toEqual(["real", ["real"]]);
  });

  test("works nested, inside lazy, and twice in one call", () => {
    const [f, values] = [fn(), captor()];
    f({ id: 1 }, () => 2, undefined);
    verify(f)({ id: values.capture() }, lazy(values.capture()), values.capture());
    expect(values.values).toEqual([1, 2, undefined]);
    expect(values.value).toBeUndefined();
  });

  test("gets the live object, and a callback that can be called", () => {
    const [m, batch, callback] = [mock(), captor(), captor()];
    const items = ["a"];
    m.write(items, () => "called");
    items.push("b");
    verify(m, atLeastOnce()).write(batch.capture(), callback.capture());
    expect(batch.value).toBe(items);
    expect(callback.value()).toBe("called");
  });

  test("has no value before it has captured, and prints as capture()", () => {
    expect(misuse(() => captor().value)).toMatch(/^This captor has captured nothing yet\.\n\nRead it after a call/);
    expect(String(captor().capture())).toBe("capture()");
  });
});

test("a captor takes an array's item once, wherever it stands", () => {
  const [save, item] = [fn(), captor()];
  save([1, 2, 3]);
  verify(save)([item.capture(), item.capture(), item.capture()]);
  expect(item.values).toEqual([1, 2, 3]);
});
