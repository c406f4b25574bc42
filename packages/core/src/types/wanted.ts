// Wanted arguments that a function's own signatures do not take: `anyRest()` or `argsThat(…)` in a list of another
// length, a bare captor, and the runner's matchers. Further signatures take them, after the declared ones.

import type { InferredOnly, IsAny, NotAllowed, Unchecked } from "./basics.ts";

declare const whole: unique symbol;
declare const nowhere: unique symbol;

/** The contextual type of a matcher that is not written as an argument, as in `const rest = anyRest()`. */
export interface Nowhere {
  readonly [nowhere]: true;
}

/**
 * The type of a matcher for several arguments. `Place` is inferred from where it is written. In a call it is `never`,
 * which fits any parameter and which no matcher of one value is. Elsewhere it is `any`, which can be spread, and which
 * leaves a type parameter open: all that shows of an optional `T` is `undefined`.
 */
export type Several<Place> =
  IsAny<Place> extends true ? never : [Place] extends [Nowhere | null | undefined] ? Unchecked : InferredOnly<Place>;

/** The contextual type of the only argument in a call that needs more, as in `book(argsThat(…))`. */
interface WholeList<Args> {
  readonly [whole]: Args;
}

/** The list that a predicate gets. Where one argument would do, the place shows only the first one's type. */
export type ListAt<Place> =
  IsAny<Place> extends true
    ? Unchecked[]
    : [Place] extends [Nowhere | null | undefined]
      ? Unchecked[]
      : [Place] extends [WholeList<infer Args>]
        ? Args
        : [first: unknown extends Place ? Unchecked : Place, ...more: Unchecked[]];

interface Capturing<Value> {
  capture(): Value;
  readonly values: unknown[];
}

/** `expect.any(String)` and its kin. `@jest/globals` gives them this type, where the other runners have `any`. */
interface RunnerMatcher {
  asymmetricMatch(other: unknown): boolean;
  capture?: never;
}

type OrMatchers<Args extends unknown[]> = {
  [Index in keyof Args]: Args[Index] | Capturing<Args[Index]> | RunnerMatcher;
};

type Anything<Args extends unknown[]> = { [Index in keyof Args]: unknown };

/** The first parameters, as many as were given. */
type First<Args extends unknown[], Given extends unknown[]> = {
  [Index in keyof Given]: Index extends keyof Args ? Args[Index] : number extends Args["length"] ? Args[number] : never;
};

/**
 * The parameters for the arguments that were given. While those are being inferred, `Given` is `never`, and each
 * matcher learns its type from the first branch. An ordinary list gets parameters of the wrong length: the compiler
 * then drops this signature in silence, and reports the declared one's error alone.
 */
export type ParametersFor<Args extends unknown[], Given extends unknown[]> = [Given] extends [never]
  ? [...Args, ...unknown[]]
  : Given extends [...infer Before, never]
    ? [...OrMatchers<First<Args, Before>>, never]
    : Given extends Anything<Args>
      ? [Extract<Given[number], Capturing<unknown> | RunnerMatcher>] extends [never]
        ? Given extends []
          ? Args
          : []
        : OrMatchers<Args>
      : Args | InferredOnly<Given>;

/** The same, where `Args` is a union of each overload's parameters. */
export type WantedList<Args, Given extends unknown[]> = Args extends unknown[] ? ParametersFor<Args, Given> : never;

/** Without `strictNullChecks`, `null` fits every type but `never`. */
type Alone<Args, Given> = [Given] extends [never]
  ? WholeList<Args>
  : [Given] extends [null | undefined]
    ? never
    : Given & NotAllowed<"too few arguments: give them all, or end with anyRest()", Args>;

/**
 * Whether a type is one of several objects or functions. It gets no further signatures, because the compiler cannot
 * call a union of which more than one member has overloads.
 */
export type IsUnion<T, All = T> = T extends object ? ([Extract<All, object>] extends [T] ? false : true) : false;

/** The further signatures for one overload. `Args` is `never` if it depends on a type parameter, as `emit`'s does. */
export type Further<Args extends unknown[], Result> = [Args] extends [never]
  ? unknown
  : (Args extends [unknown, unknown, ...unknown[]] ? <Given>(whole: Alone<Args, Given>) => Result : unknown) &
      (<Given extends unknown[]>(...args: ParametersFor<Args, Given>) => Result);
