// Jest has two sets of types. Its own are strict. Those of @types/jest are loose, and a project that has them gets both.

import type { SpyTypes } from "@stubito/core";
import type { Mock, MockInstance, UnknownFunction } from "jest-mock";
import type { AnyFunction } from "../../core/src/host.ts";
import type { Class, IsSame, Unchecked } from "../../core/src/types/basics.ts";
import type { Remembers } from "../../core/src/types/declared.ts";
import type { AsFunction, Implementation, OnlyClass, OtherOverloads } from "../../core/src/types/overloaded.ts";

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

/** The members of Jest's spies that @types/jest leaves out, as far as the installed Jest has them. */
type Undeclared = Pick<
  MockInstance<AnyFunction>,
  Extract<keyof MockInstance, "_isMockFunction" | "_protoImpl" | "whenCalledWith" | symbol>
>;

// `fn()` is of both sets of types. With these members `jest.fn()` is too, so either can be assigned to the other.
declare global {
  namespace jest {
    interface Mock extends Undeclared {}
  }
}

interface MemberMethods<F extends AnyFunction> extends MockInstance<F> {
  mockImplementation(implementation: Implementation<F>): this;
  mockImplementationOnce(implementation: Implementation<F>): this;
}

interface LooseMemberMethods<F extends AnyFunction> extends MemberMethods<F> {
  /** `member as jest.Mock` needs a constructor. `jest.mocked` and `jest.spyOn` then take their types from it. */
  new (...args: Parameters<F>): ReturnType<F>;
  mockImplementation(implementation?: Implementation<F>): this;
}

/** One abstract signature keeps `new method()` an error. The type parameter keeps it from counting as a repeat. */
type Unconstructable<F extends AnyFunction, IsClass> = [IsClass] extends [true]
  ? unknown
  : F extends Class
    ? unknown
    : abstract new <_>(...args: Parameters<F>) => ReturnType<F>;

/** The types of Jest's spies. */
export interface RunnerSpies extends SpyTypes {
  methods: IfLoose<
    LooseMemberMethods<this["signature"]> & Unconstructable<this["signature"], this["isClass"]>,
    MemberMethods<this["signature"]>
  >;
  spy: Mock<this["signature"]>;
}

/** `AnyFunction`, under a name that is private to this entry, so that a user's declaration file spells it out. */
type Procedure = (...args: Unchecked[]) => Unchecked;

type LooseMock<F extends Procedure> = GlobalMock<ReturnType<F>, Parameters<F>, Unchecked> & Mock<F>;

/** With no type given, it fits any `jest.Mock`. */
type IfUntyped<F> =
  IsSame<F, Procedure> extends true ? GlobalMock<Unchecked, Unchecked, Unchecked> & Remembers<F> : unknown;

/** Keeps the compiler from inferring `F` from the parts of a variable's type, which would lose some of it. */
type Opaque<T, F> = [T][F extends unknown ? 0 : never];

/**
 * The type of `fn<F>()`: the runner's spy, which is also an `F`.
 *
 * @example
 * let next: MockedFn<NextFunction>;
 */
export type MockedFn<F extends Procedure = IfLoose<Procedure, UnknownFunction>> = IfLoose<
  Opaque<IfUntyped<F> & LooseMock<F>, F>,
  Mock<F>
> &
  OtherOverloads<F>;

type LooseFn = {
  <C extends Class | Procedure>(this: OnlyClass<C>): NoInfer<C & MockedFn<AsFunction<C>>>;
  (): MockedFn<Procedure>;
  /** `Wanted` is inferred from the call's place, so an implementation may leave out parameters. */
  <F extends Procedure = Procedure, Wanted extends Procedure = F>(
    implementation?: F & NoInfer<Wanted>,
  ): MockedFn<Wanted>;
  <Result, Args extends unknown[], This = Unchecked>(
    implementation?: (this: This, ...args: Args) => Result,
  ): GlobalMock<Result, Args, This> & Mock<(...args: Args) => Result>;
  /** `ReturnType<typeof fn>` reads the last signature. */
  <F extends Procedure = Procedure>(implementation?: F): MockedFn<F>;
};

type StrictFn = {
  <C extends Class | Procedure>(this: OnlyClass<C>): NoInfer<C & MockedFn<AsFunction<C>>>;
  <F extends Procedure = UnknownFunction>(implementation?: F): MockedFn<F>;
};

/** The type of `fn`. */
export type Fn = IfLoose<LooseFn, StrictFn>;
