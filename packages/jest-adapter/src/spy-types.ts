// Jest has two sets of types. Its own are strict. Those of @types/jest are loose, and a project that has them gets both.

import type { SpyTypes } from "@stubito/core";
import type { Mock, MockInstance, UnknownFunction } from "jest-mock";
import type { AnyFunction } from "../../core/src/host.ts";
import type { Unchecked } from "../../core/src/types/basics.ts";
import type { Remembers } from "../../core/src/types/declared.ts";
import type { Implementation, OtherOverloads } from "../../core/src/types/overloaded.ts";

/** The global `jest.fn` of @types/jest, or `never`. Naming `jest` outright would be an error where it is missing. */
type GlobalFn = typeof globalThis extends { jest: { fn: infer Fn } }
  ? Fn extends { (): unknown; (implementation: never): unknown }
    ? Fn
    : never
  : never;

type IfLoose<Loose, Strict> = [GlobalFn] extends [never] ? Strict : Loose;

declare const globalFn: IfLoose<GlobalFn, <Result, Args, This>(unused: [Result, Args, This]) => unknown>;

/** `jest.Mock<Result, Args, This>`. */
type GlobalMock<Result, Args extends unknown[], This> = ReturnType<typeof globalFn<Result, Args, This>>;

interface MemberMethods<F extends AnyFunction> extends MockInstance<F> {
  mockImplementation(implementation: Implementation<F>): this;
  mockImplementationOnce(implementation: Implementation<F>): this;
}

interface LooseMemberMethods<F extends AnyFunction> extends MemberMethods<F> {
  /** `member as jest.Mock` needs a constructor. `jest.mocked` and `jest.spyOn` then take their types from it. */
  new (...args: Parameters<F>): ReturnType<F>;
  mockImplementation(implementation?: Implementation<F>): this;
}

/** One abstract signature keeps `new member()` an error. The type parameter keeps it from counting as a repeat. */
type Unconstructable<F extends AnyFunction> = abstract new <_>(...args: Parameters<F>) => ReturnType<F>;

type LooseMock<F extends AnyFunction> = GlobalMock<ReturnType<F>, Parameters<F>, Unchecked> & Mock<F>;

declare const implemented: unique symbol;

/** Where the result is given to a variable of this type, and nowhere else, `F` is inferred from that variable. */
type Placed<F extends AnyFunction> = [LooseMock<F>][F extends unknown ? 0 : never] &
  OtherOverloads<F> & { readonly [implemented]?: F };

/** The types of Jest's spies. */
export interface RunnerSpies extends SpyTypes {
  methods: IfLoose<
    LooseMemberMethods<this["signature"]> & Unconstructable<this["signature"]>,
    MemberMethods<this["signature"]>
  >;
  spy: Mock<this["signature"]>;
}

interface LooseFn {
  (): GlobalMock<Unchecked, Unchecked, Unchecked> & Mock<AnyFunction> & Remembers<AnyFunction>;
  /** `Wanted` is inferred from the call's place, so an implementation may leave out parameters. */
  <F extends AnyFunction = AnyFunction, Wanted extends AnyFunction = F>(
    implementation?: F & NoInfer<Wanted>,
  ): Placed<Wanted>;
  <Result, Args extends unknown[], This = Unchecked>(
    implementation?: (this: This, ...args: Args) => Result,
  ): GlobalMock<Result, Args, This> & Mock<(...args: Args) => Result>;
  /** `ReturnType<typeof fn>` reads the last signature. */
  <F extends AnyFunction = AnyFunction>(implementation?: F): Placed<F>;
}

type StrictFn = <F extends AnyFunction = UnknownFunction>(implementation?: F) => Mock<F> & OtherOverloads<F>;

/** The type of `fn`. */
export type Fn = IfLoose<LooseFn, StrictFn>;
