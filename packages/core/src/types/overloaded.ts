// The runners' spy types know only the last overload of a function. These fill in the others.

import type { AnyFunction } from "../host.ts";
import type { Class } from "./basics.ts";
import type { Remembers } from "./declared.ts";
import type { IsPlain, IsRebuildable, Overloads, Signature, Spelled } from "./signatures.ts";

/** The runner's spy has the last overload first. A stub or a verification picks among them in the same order. */
type InSpyOrder<F, All extends Signature[]> = [IsRebuildable<F>, All] extends [
  true,
  [...Signature[], infer Last extends Signature],
]
  ? All["length"] extends 6
    ? unknown
    : Remembers<Spelled<[Last, ...All]>>
  : unknown;

/** What `fn<F>()` adds to the runner's spy type, so that it is an `F`. For one signature, that is nothing. */
export type OtherOverloads<F> = NoInfer<
  Overloads<F> extends [Signature, Signature, ...Signature[]] ? F & InSpyOrder<F, Overloads<F>> : unknown
>;

/** What may implement a member. No plain function has all of its overloads, type parameters and own members. */
export type Implementation<F extends AnyFunction> =
  IsPlain<F> extends true ? F : (this: ThisParameterType<F>, ...args: Parameters<F>) => ReturnType<F>;

/** A class's constructor as a function, for the runners whose spy types know only functions. */
export type AsFunction<C> = C extends abstract new (...args: infer Args) => infer Instance
  ? (...args: Args) => Instance
  : never;

/** As the `this` of an overload of `fn`, lets it apply only to a class that is named outright and is not `Taken`. */
export type OnlyClass<C, Taken = AnyFunction> = [C] extends [Taken] ? never : [C] extends [Class] ? unknown : never;
