// What `doX(…).when(mock)` returns: the mock's methods, of which only those that the answers fit can be called.

import type { AnyFunction } from "../host.ts";
import type { Fits, FitsAnInstance, FitsCallback, Runs } from "./answers.ts";
import type { Accepted } from "./arguments.ts";
import type { Class, HidesMembers, IsAny, NotAllowed, Unchecked } from "./basics.ts";
import type { Declared, IsDeep } from "./declared.ts";
import type { AsItIs, HasTooMany, IsAssertion, IsRebuildable, Overloads, Signature } from "./signatures.ts";
import type { Further, IsUnion } from "./wanted.ts";

// `Traits` holds "deep" if a call may lead on to a member, "open" if the declared type is intersected with ours, and
// "union" if the target is one of several.

type Misfit = "the answer does not fit this method's return type";

interface Refusal<Args extends unknown[]> {
  /**
   * The answer does not fit the return type of this overload.
   *
   * An overload that is left out would pass its arguments on to the next. This one takes them, and the compiler
   * rejects an assertion in such a place.
   */
  call(...args: Args): asserts this;
}

/** Whether the answers fit a result, or one that further parameter lists or a deep mock's members lead to. */
type Reaches<Answers, Result, Traits, Lists extends 0[] = []> =
  Fits<Answers, Result> extends true
    ? true
    : Result extends AnyFunction
      ? Lists["length"] extends 5
        ? "deep" extends Traits
          ? true
          : false
        : Reaches<Answers, Overloads<Result>[number][1], Traits, [...Lists, 0]>
      : Result extends PromiseLike<unknown>
        ? "deep" extends Traits
          ? Builds<Answers, Result>
          : false
        : LeadsOn<Result, Traits>;

/** What a query builder has besides being a promise. */
type BuilderKeys<Result> = Exclude<keyof Result, keyof Promise<unknown>>;

/** The results of a builder's methods. One that is `any` would hide the others. */
type StepsOf<Builder> = Builder extends object
  ? {
      [Key in BuilderKeys<Builder>]: unknown extends Builder[Key] ? never : Known<ResultsOf<Builder[Key]>>;
    }[BuilderKeys<Builder>]
  : never;

type Known<Result> = unknown extends Result ? never : Result;

type SomeFits<Answers, Result> = Result extends unknown ? Fits<Answers, Result> : never;

/**
 * Whether the answers fit a call one or two steps along a query builder. If none does, they were meant for its
 * promise.
 */
type Builds<Answers, Builder> =
  true extends SomeFits<Answers, StepsOf<Builder>> ? true : SomeFits<Answers, StepsOf<StepsOf<Builder>>>;

type LeadsOn<Result, Traits> = "deep" extends Traits
  ? Result extends string | number | bigint
    ? false
    : Result extends PromiseLike<unknown>
      ? [BuilderKeys<Result>] extends [never]
        ? false
        : true
      : Result extends object
        ? true
        : false
  : false;

/** Whether the answers suit one overload. A callback is looked for in the last call, which gives no object. */
type Suits<Answers, One, Traits> = One extends Signature
  ? FitsCallback<Answers, One[0]> extends true
    ? Reaches<Answers, One[1], Traits>
    : One[1] extends AnyFunction
      ? Reaches<Answers, One[1], Traits>
      : true extends LeadsOn<One[1], Traits>
        ? Reaches<Answers, One[1], Traits>
        : false
  : never;

/** What may follow a call. */
type After<Answers, Result, Traits> =
  IsAny<Result> extends true
    ? Unchecked
    : [NonNullable<Result>] extends [never]
      ? void
      : NonNullable<Result> extends AnyFunction
        ? Target<Answers, NonNullable<Result>, Traits | UnionTrait<Result>>
        : true extends LeadsOn<Result, Traits>
          ? Target<Answers, Extract<Result, object>, Traits | UnionTrait<Result>>
          : void;

type Rebuilt<Answers, All, Traits> = All extends [infer First extends Signature, ...infer Rest extends Signature[]]
  ? (true extends Suits<Answers, First, Traits>
      ? (...args: First[0]) => After<Answers, First[1], Traits>
      : "open" extends Traits
        ? Refusal<First[0]>["call"]
        : First[0] extends Rest[number][0]
          ? Refusal<First[0]>["call"]
          : unknown) &
      Rebuilt<Answers, Rest, Traits>
  : unknown;

type ResultsOf<F> = Overloads<F>[number][1];

type MatcherOverloads<Answers, All, Traits> = "union" extends Traits
  ? unknown
  : All extends [infer First extends Signature, ...infer Rest]
    ? (true extends Suits<Answers, First, Traits> ? Further<First[0], After<Answers, First[1], Traits>> : unknown) &
        MatcherOverloads<Answers, Rest, Traits>
    : unknown;

/** A generic function keeps its own type, so that it takes type arguments and relates its parameters. */
type Callable<Answers, F, Traits> =
  true extends Suits<Answers, Overloads<F>[number], Traits>
    ? (IsRebuildable<F> extends true
        ? Rebuilt<Answers, Overloads<F>, Traits>
        : (IsAssertion<F> extends true ? Rebuilt<Answers, Accepted<F>, Traits> : unknown) & AsItIs<F>) &
        MatcherOverloads<Answers, Accepted<F>, Traits>
    : IsRebuildable<F> extends true
      ? NotAllowed<Misfit, ResultsOf<F>>
      : true extends HasTooMany<F> | FitsAnInstance<Answers, F, ResultsOf<F>>
        ? AsItIs<F> & MatcherOverloads<never, Accepted<F>, Traits>
        : NotAllowed<Misfit, ResultsOf<F>>;

type UnionTrait<T> = true extends IsUnion<T> ? "union" : never;

type Member<Answers, Value, Traits, All = Value> = unknown extends Value
  ? Unchecked
  : Value extends object
    ? Target<Answers, Declared<Value>, Traits | UnionTrait<All>>
    : NotAllowed<"this is a property: stub getter(mock, key)", Value>;

/** `await` ignores what `then` returns, so a function given for it may return anything. */
type AnswersAt<Key, Answers> = Key extends "then" ? Exclude<Answers, Runs<unknown>> : Answers;

type Members<Answers, T, Traits> = { [Key in keyof T]-?: Member<AnswersAt<Key, Answers>, NonNullable<T[Key]>, Traits> };

/** Only `never` can keep a method of the declared type from being called. */
type Closed<Member> = Member extends NotAllowed<string> ? (Member extends AnyFunction ? Member : never) : Member;

type OpenMembers<Answers, T, Traits> = {
  [Key in keyof T]-?: T[Key] extends AnyFunction | undefined
    ? Closed<Member<AnswersAt<Key, Answers>, NonNullable<T[Key]>, Traits | "open">>
    : T[Key] extends object
      ? Member<Answers, T[Key], Traits | "open">
      : unknown;
};

/**
 * A mapped type loses private members. A class that has some is added at the end, so `.when(m)["secret"]()` compiles.
 */
type Target<Answers, T, Traits> = T extends AnyFunction
  ? [keyof T] extends [never]
    ? Callable<Answers, T, Traits>
    : OpenMembers<Answers, T, Traits> & Callable<Answers, T, Traits>
  : true extends HidesMembers<T> | ("open" extends Traits ? true : false)
    ? OpenMembers<Answers, T, Traits> & (T extends Class ? Callable<Answers, T, Traits> : unknown) & T
    : Members<Answers, T, Traits>;

/** The object on which the user writes the stubbed call. */
export type DoTarget<Answers, T> =
  IsAny<T> extends true
    ? Unchecked
    : Target<Answers, Declared<T>, (IsDeep<T> extends true ? "deep" : never) | UnionTrait<Declared<T>>>;
