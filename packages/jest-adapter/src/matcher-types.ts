// Adds Stubito's matchers to the type of `expect`.

import type { ArgumentsOf } from "@stubito/core";
import type {} from "expect";
import type { WantedList } from "../../core/src/types/wanted.ts";

interface StubitoMatchers<Result, Spy> {
  /** The spy has had one call in all, and it had these arguments. */
  toHaveBeenCalledOnceWith(...args: ArgumentsOf<Spy>): Result;
  /** The same, for a list with `anyRest()`, `argsThat(…)` or a bare captor. */
  toHaveBeenCalledOnceWith<Given extends unknown[]>(...args: WantedList<ArgumentsOf<Spy>, Given>): Result;
  /** Exactly this many of the spy's calls had these arguments. */
  toHaveBeenCalledTimesWith(count: number, ...args: ArgumentsOf<Spy>): Result;
  /** The same, for a list with `anyRest()`, `argsThat(…)` or a bare captor. */
  toHaveBeenCalledTimesWith<Given extends unknown[]>(
    count: number,
    ...args: WantedList<ArgumentsOf<Spy>, Given>
  ): Result;
  /** Every call on the mock or spy has been verified. */
  toHaveNoMoreInteractions(): Result;
  /** Every stub of the mock or spy that is not lenient has answered a call. */
  toHaveUsedAllStubs(): Result;
}

// For `expect` from @jest/globals.
declare module "expect" {
  interface Matchers<R, T> extends StubitoMatchers<R, T> {}
}

// For the global `expect` of @types/jest.
declare global {
  namespace jest {
    interface Matchers<R, T = {}> extends StubitoMatchers<R, T> {}
  }
}

// @ts-expect-error Only a project with Bun's types has this module. In a declaration file its absence is no error.
declare module "bun:test" {
  interface Matchers<T> extends StubitoMatchers<void, T> {}
}
