// Takes functions apart. The compiler has no list of a function's overloads, and no way to keep a type parameter
// while changing a result, so a generic function is recognised here and then left as it is.

import type { AnyFunction } from "../host.ts";
import type { IsSame, Unchecked } from "./basics.ts";

/** A signature, as its parameters and its result. */
export type Signature = [parameters: unknown[], result: unknown];

// The compiler fills these from the end, and repeats the first overload in the places left over.
// prettier-ignore
type LastCalls<F> = F extends {
  (...args: infer A1): infer R1; (...args: infer A2): infer R2; (...args: infer A3): infer R3;
  (...args: infer A4): infer R4; (...args: infer A5): infer R5; (...args: infer A6): infer R6;
  (...args: infer A7): infer R7; (...args: infer A8): infer R8; (...args: infer A9): infer R9;
  (...args: infer A10): infer R10; (...args: infer A11): infer R11; (...args: infer A12): infer R12;
}
  ? [[A1, R1], [A2, R2], [A3, R3], [A4, R4], [A5, R5], [A6, R6], [A7, R7], [A8, R8], [A9, R9], [A10, R10], [A11, R11], [A12, R12]]
  : [];

// prettier-ignore
type LastConstructors<C> = C extends {
  new (...args: infer A1): infer R1; new (...args: infer A2): infer R2; new (...args: infer A3): infer R3;
  new (...args: infer A4): infer R4; new (...args: infer A5): infer R5; new (...args: infer A6): infer R6;
}
  ? [[A1, R1], [A2, R2], [A3, R3], [A4, R4], [A5, R5], [A6, R6]]
  : C extends abstract new (...args: infer Args) => infer Instance ? [[Args, Instance]] : [];

type WithoutRepeats<All> = All extends [infer First, infer Second, ...infer Rest]
  ? IsSame<First, Second> extends true
    ? WithoutRepeats<[Second, ...Rest]>
    : All
  : All;

/** A function's overloads, then a class's, first to last. Type parameters are replaced by their constraints. */
export type Overloads<F> = F extends AnyFunction
  ? IsPlain<F> extends true
    ? [[Parameters<F>, ReturnType<F>]]
    : [...WithoutRepeats<LastCalls<F>>, ...WithoutRepeats<LastConstructors<F>>]
  : WithoutRepeats<LastConstructors<F>>;

/** Whether a function may have more overloads than `Overloads` can see. */
export type HasTooMany<F> = WithoutRepeats<LastCalls<F>>["length"] extends 12 ? true : false;

/** Whether a function has one signature and no type parameter. */
export type IsPlain<F> = F extends (...args: infer Args) => infer Result ? IsSame<F, (...args: Args) => Result> : false;

/** The function that has exactly these overloads. An intersection would not count as identical to it. */
// prettier-ignore
export type Spelled<S extends Signature[]> = [
  never,
  { (...a: S[0][0]): S[0][1] },
  { (...a: S[0][0]): S[0][1]; (...a: S[1][0]): S[1][1] },
  { (...a: S[0][0]): S[0][1]; (...a: S[1][0]): S[1][1]; (...a: S[2][0]): S[2][1] },
  { (...a: S[0][0]): S[0][1]; (...a: S[1][0]): S[1][1]; (...a: S[2][0]): S[2][1]; (...a: S[3][0]): S[3][1] },
  { (...a: S[0][0]): S[0][1]; (...a: S[1][0]): S[1][1]; (...a: S[2][0]): S[2][1]; (...a: S[3][0]): S[3][1];
    (...a: S[4][0]): S[4][1] },
  { (...a: S[0][0]): S[0][1]; (...a: S[1][0]): S[1][1]; (...a: S[2][0]): S[2][1]; (...a: S[3][0]): S[3][1];
    (...a: S[4][0]): S[4][1]; (...a: S[5][0]): S[5][1] },
  ...never[],
][S["length"]];

/** Whether `Overloads` says all there is about a function or class, so that it can be rebuilt with other results. */
export type IsRebuildable<F> = F extends AnyFunction
  ? IsPlain<F> extends true
    ? true
    : Overloads<F> extends infer All extends Signature[]
      ? IsSame<F, Spelled<All>>
      : false
  : true;

/** The name that users' ESLint configs give to `allowForKnownSafeCalls`. See the set-up page. */
interface NamedCall {}

/** TypeScript 5.4 allows `asserts this` only in an interface or a class. */
interface ThisAssertions<Args extends unknown[], Asserted = unknown> {
  ofType(...args: Args): asserts this is Asserted;
  ofCondition(...args: Args): asserts this;
}

type AssertsThis<Asserted> = ThisAssertions<Unchecked[], Asserted>["ofType"];

/** The compiler infers from an assertion only if it is about the same parameter. With none, `Asserted` is `never`. */
type AssertsType<F> = [F, F, F, F, never] extends [
  (a: Unchecked, ...rest: Unchecked[]) => asserts a is infer Asserted,
  (a: Unchecked, b: Unchecked, ...rest: Unchecked[]) => asserts b is infer Asserted,
  (a: Unchecked, b: Unchecked, c: Unchecked, ...rest: Unchecked[]) => asserts c is infer Asserted,
  AssertsThis<infer Asserted>,
  infer Asserted,
]
  ? [Asserted] extends [never]
    ? false
    : true
  : false;

/** An assertion with no type gives nothing to infer, so it is compared with each way of writing one. */
type AssertsCondition<F> = F extends (...args: infer Args) => void
  ? | IsSame<F, ThisAssertions<Args>["ofCondition"]>
    | (Args extends [(infer A)?, ...infer Rest]
        ? | IsSame<F, (a: Args[0], ...rest: Rest) => asserts a>
          | IsSame<F, (a?: A, ...rest: Rest) => asserts a>
          | IsSame<F, <T>(a: T, ...rest: Rest) => asserts a>
        : false)
    | (Args extends [infer A, infer B, ...infer Rest] ? IsSame<F, (a: A, b: B, ...rest: Rest) => asserts b> : false)
  : false;

/** Whether a function is an assertion. The compiler lets one be called only by its name, so not after `verify(…)`. */
export type IsAssertion<F> = F extends (...args: never) => infer Result
  ? void extends Result
    ? true extends AssertsType<F> | AssertsCondition<F>
      ? true
      : false
    : false
  : false;

/**
 * A generic function as `verify` and the `do` form have it. Its result cannot be changed, so it may claim a promise
 * that is not there.
 */
export type AsItIs<F> = OmitThisParameter<F> & NamedCall;
