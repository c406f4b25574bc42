import { argsOf, expect, native, test } from "#host";
import { failure } from "../support.ts";

test("argsOf takes the runner's own spies, with the calls that they had before", () => {
  const clock = { wait() {} };
  for (const own of [native.fn(), native.spyOn(clock, "wait")]) {
    expect(failure(() => argsOf(own))).toContain("was not called.");
    own("a", 1);
    own("b", 2);
    expect([argsOf(own), argsOf(own, 0), argsOf(own, -2)].map(String)).toEqual(["b,2", "a,1", "a,1"]);
  }
  const unmet = native.fn();
  unmet("early");
  expect(argsOf(unmet)).toEqual(["early"]);
});
