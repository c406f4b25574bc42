import * as s from "#host";
import { failure, misuse } from "../support.ts";

const { any, anyGiven, describe, expect, fn, never, noRest, test, verify, when } = s;

describe("anyGiven", () => {
  test("a stub answers when the argument is there, whatever it is", () => {
    const find = fn();
    when(find("ann", anyGiven())).thenReturn("found");
    expect([find("ann", 1), find("ann", null), find("ann", undefined)]).toEqual(["found", "found", "found"]);
    expect([find("ann"), find("bob", 1)]).toEqual([undefined, undefined]);
  });

  test("a check does not count a call that leaves it out", () => {
    const find = fn();
    find("ann");
    verify(find, never())("ann", anyGiven());
    expect(failure(() => verify(find)("ann", anyGiven()))).toContain("anyGiven()");
  });

  test("it needs its parentheses", () => {
    expect(misuse(() => verify(fn())(anyGiven))).toContain("anyGiven()");
  });
});

describe("noRest", () => {
  test("a stub answers only a call with exactly the arguments before it", () => {
    const find = fn();
    when(find("ann", ...noRest())).thenReturn("one");
    when(find)
      .calledWith({ id: 1 }, any(), ...noRest())
      .thenReturn("two");
    expect([find("ann"), find("ann", undefined), find("ann", 1)]).toEqual(["one", undefined, undefined]);
    expect([find({ id: 1 }, undefined), find({ id: 1 }), find({ id: 1 }, 1, 1)]).toEqual(["two", undefined, undefined]);
  });

  test("a check tells a trailing undefined from an omitted argument", () => {
    const find = fn();
    find(undefined);
    verify(find)(undefined, ...noRest());
    expect(failure(() => verify(find)(...noRest()))).toContain("noRest()");
  });

  test("it must be last, and needs its parentheses", () => {
    expect(misuse(() => verify(fn())(...noRest(), 1))).toContain("last argument");
    expect(misuse(() => verify(fn())(noRest))).toContain("noRest()");
  });
});
