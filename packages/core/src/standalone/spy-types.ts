import type { AnyFunction } from "../host.ts";
import type { Class, Unchecked } from "../types/basics.ts";
import type { Remembers } from "../types/declared.ts";
import type { SpyTypes } from "../types/mocked.ts";
import type { AsFunction, Implementation, OnlyClass } from "../types/overloaded.ts";
import type { SpyMethods } from "./spy.ts";

interface MemberMethods<F extends AnyFunction> extends SpyMethods<F> {
  mockImplementation(implementation: Implementation<F> | undefined): this;
  mockImplementationOnce(implementation: Implementation<F>): this;
}

/** The types of a standalone spy. */
export interface RunnerSpies extends SpyTypes {
  methods: MemberMethods<this["signature"]>;
  spy: this["signature"] & SpyMethods<this["signature"]>;
}

/** `AnyFunction`, under a name that is private to this entry, so that a user's declaration file spells it out. */
type Procedure = (...args: Unchecked[]) => Unchecked;

/**
 * The type of `fn<F>()`: a spy, which is also an `F`.
 *
 * @example
 * let next: MockedFn<NextFunction>;
 */
export type MockedFn<F extends Procedure = Procedure> = F & SpyMethods<F> & Remembers<F>;

/** The type of `fn`. */
export type Fn = {
  <C extends Class | Procedure>(this: OnlyClass<C>): NoInfer<MockedFn<C & AsFunction<C>>>;
  <F extends Procedure = Procedure>(implementation?: F): MockedFn<F>;
};
