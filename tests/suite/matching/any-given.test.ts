import * as s from "#host";
import { failure, misuse } from "../support.ts";

const { anyGiven, describe, expect, fn, never, test, verify, when } = s;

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
