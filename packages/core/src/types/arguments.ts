import type { IsAny, Unchecked } from "./basics.ts";
import type { Declared, RunnerSpy } from "./declared.ts";
import type { HasTooMany, IsRebuildable, Overloads, Signature } from "./signatures.ts";

/** A method's parameters are compared both ways, so this takes a callback for any instance of a type parameter. */
type Bivariant<Arg> = Arg extends (...args: infer Args) => infer Result
  ? Arg | { callback(...args: Args): Result }["callback"]
  : Arg;

type LoosenArguments<Args> = { [Index in keyof Args]: Bivariant<Args[Index]> };

type Loosen<All> = {
  [Index in keyof All]: All[Index] extends [infer Args, infer Result] ? [LoosenArguments<Args>, Result] : never;
};

/** The overloads to check arguments against. They reject no call that the function itself takes. */
export type Accepted<F> =
  IsRebuildable<F> extends true
    ? Overloads<F>
    : HasTooMany<F> extends true
      ? [...Overloads<F>, [unknown[], unknown]]
      : Loosen<Overloads<F>>;

type ArgumentsIn<All> = All extends [] ? unknown[] : All extends Signature[] ? All[number][0] : never;

/**
 * The arguments that a spy of this type takes. A type that says nothing about them takes any.
 *
 * @example
 * type Args = ArgumentsOf<(id: string) => void>; // [id: string]
 */
export type ArgumentsOf<Spy> = unknown extends Spy
  ? unknown[]
  : Extract<ArgumentsIn<Accepted<Declared<NonNullable<Spy>>>>, unknown[]>;

/** A spy, or anything that is typed as a function, a class or an optional method and may be a spy at run time. */
// oxlint-disable-next-line typescript/no-unsafe-function-type
export type Callable = Function | RunnerSpy | undefined;

/** The arguments that a call of this spy may have had: those of any of its overloads. */
export type ReceivedArguments<Spy> = IsAny<Spy> extends true ? Unchecked[] : ReceivedBy<Declared<NonNullable<Spy>>>;

type ReceivedBy<F> = F extends unknown
  ? [Overloads<F>[number][0]] extends [never]
    ? Unchecked[]
    : Overloads<F>[number][0]
  : never;
