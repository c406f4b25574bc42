// Adds Stubito's matchers to the type of `expect`.

import type { ArgumentsOf } from "@stubito/core";
import type * as vitest from "vitest";
import type { WantedList } from "../../core/src/types/wanted.ts";

type AssertionOn<T> = ReturnType<typeof vitest.expect<T>>;

declare module "vitest" {
  // Its type parameters differ between major versions, so none is named here and the spy's type comes from `this`.
  interface Assertion {
    /** The spy has had one call in all, and it had these arguments. */
    toHaveBeenCalledOnceWith<Spy>(this: AssertionOn<Spy>, ...args: ArgumentsOf<Spy>): void;
    /** The same, for a list with `anyRest()`, `argsThat(…)` or a bare captor. */
    toHaveBeenCalledOnceWith<Spy, Given extends unknown[]>(
      this: AssertionOn<Spy>,
      ...args: WantedList<ArgumentsOf<Spy>, Given>
    ): void;
    /** Exactly this many of the spy's calls had these arguments. */
    toHaveBeenCalledTimesWith<Spy>(this: AssertionOn<Spy>, count: number, ...args: ArgumentsOf<Spy>): void;
    /** The same, for a list with `anyRest()`, `argsThat(…)` or a bare captor. */
    toHaveBeenCalledTimesWith<Spy, Given extends unknown[]>(
      this: AssertionOn<Spy>,
      count: number,
      ...args: WantedList<ArgumentsOf<Spy>, Given>
    ): void;
    /** Every call on the mock or spy has been verified. */
    toHaveNoMoreInteractions(): void;
    /** Every stub of the mock or spy that is not lenient has answered a call. */
    toHaveUsedAllStubs(): void;
  }
}
