import type { SpyTypes } from "@stubito/core";
import type { Mock, MockInstance, vi } from "vitest";
import type { Class, Unchecked } from "../../core/src/types/basics.ts";
import type { AsFunction, OnlyClass, OtherOverloads } from "../../core/src/types/overloaded.ts";

/** The types of Vitest's spies. */
export interface RunnerSpies extends SpyTypes {
  methods: MockInstance<this["signature"]>;
  spy: Mock<this["signature"]>;
}

/** What `vi.fn` takes: from Vitest 4 on, a class too. */
type Spiable = NonNullable<Parameters<typeof vi.fn>[0]>;

/** `AnyFunction`, under a name that is private to this entry, so that a user's declaration file spells it out. */
type Procedure = (...args: Unchecked[]) => Unchecked;

/**
 * The type of `fn<F>()`: the runner's spy, which is also an `F`.
 *
 * @example
 * let next: MockedFn<NextFunction>;
 */
export type MockedFn<F extends Spiable = Procedure> = Mock<F> & OtherOverloads<F>;

/** The type of `fn`. */
export type Fn = {
  <C extends Class | Spiable>(this: OnlyClass<C, Spiable>): NoInfer<C & MockedFn<AsFunction<C>>>;
  <F extends Spiable = Procedure>(implementation?: F): MockedFn<F>;
};
