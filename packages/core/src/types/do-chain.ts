import type { AnyFunction } from "../host.ts";
import type { Class, Unchecked } from "./basics.ts";
import type { IsPlain, Original, Overloads, Signature } from "./signatures.ts";
import type { NotAllowed } from "./stubbing.ts";

/** Anything can be thrown. An error class is constructed anew for each call. */
export type Throwable = unknown;

/** Any value. As a constraint, it keeps `"admin"` from widening to `string`, at any depth. */
export type Literal =
  | string
  | number
  | boolean
  | bigint
  | symbol
  | null
  | undefined
  | void
  | object
  | []
  | Literal[]
  | { [key: string]: Literal }
  | {};

/** An answer that returns this value. Each kind of answer is boxed, so that a union of them stays one. */
export interface Returns<Value> {
  returns: Value;
}

/** An answer that resolves to one of these values. */
export interface Resolves<Values extends unknown[]> {
  resolves: Values extends [] ? undefined : Values[number];
}

/** An answer that rejects. */
export type Rejects = { resolves: never };

type PromisesIn<Result> = Extract<Result, PromiseLike<unknown>>;

type EachFits<Answer, Result> =
  Answer extends Returns<infer Value>
    ? [Value] extends [Result]
      ? true
      : false
    : Answer extends { resolves: infer Value }
      ? [PromisesIn<Result>] extends [never]
        ? false
        : [Value] extends [Awaited<PromisesIn<Result>>]
          ? true
          : false
      : false;

type Fits<Answers, Result> = unknown extends Result ? true : false extends EachFits<Answers, Result> ? false : true;

type Misfit = NotAllowed<"the answer does not fit this method's return type">;

/** What follows a call: nothing if the answers fit its result, else the next parameter list or a deep member. */
type After<Answers, Result, Deep> =
  Fits<Answers, Result> extends true
    ? Result extends AnyFunction
      ? Callable<Answers, Result, Deep> | Extract<Answers, never>
      : Deep extends true
        ? Stubbable<Answers, NonNullable<Result>, Deep>
        : void
    : NonNullable<Result> extends AnyFunction
      ? Callable<Answers, NonNullable<Result>, Deep> extends Misfit
        ? never
        : Callable<Answers, NonNullable<Result>, Deep>
      : Deep extends true
        ? NonNullable<Result> extends object
          ? NonNullable<Result> extends PromiseLike<unknown>
            ? never
            : Stubbable<Answers, NonNullable<Result>, Deep>
          : never
        : never;

type Accepting<Answers, One, Deep> = One extends Signature
  ? [After<Answers, One[1], Deep>] extends [never]
    ? unknown
    : (...args: One[0]) => After<Answers, One[1], Deep>
  : unknown;

type AllAccepting<Answers, All, Deep> = All extends [infer First, ...infer Rest]
  ? Accepting<Answers, First, Deep> & AllAccepting<Answers, Rest, Deep>
  : unknown;

type OrMisfit<F> = unknown extends F ? Misfit : F;

/** The overloads that the answers fit. A generic method keeps its own type, so that it takes type arguments. */
type Callable<Answers, F, Deep> = F extends AnyFunction
  ? IsPlain<F> extends true
    ? OrMisfit<Accepting<Answers, [Parameters<F>, ReturnType<F>], Deep>>
    : FitsEvery<Answers, Overloads<F>[number]> extends true
      ? F
      : OrMisfit<AllAccepting<Answers, Overloads<F>, Deep>>
  : never;

type FitsEvery<Answers, All> = false extends (All extends Signature ? Fits<Answers, All[1]> : never) ? false : true;

type Member<Answers, Value, Deep> = unknown extends Value
  ? Unchecked
  : Value extends AnyFunction
    ? Callable<Answers, Value, Deep>
    : Value extends Class<infer Instance>
      ? Fits<Answers, Instance> extends true
        ? (...args: ConstructorParameters<Value>) => void
        : Misfit
      : Value extends object
        ? Stubbable<Answers, Value, Deep>
        : Misfit;

type Members<Answers, T, Deep> = { [Key in keyof T]-?: Member<Answers, NonNullable<T[Key]>, Deep> };

/** A mapped type loses private members, so a class that has some keeps its own type, less the methods that misfit. */
type WithPrivate<Answers, T, Deep> = T & {
  [Key in keyof T as Members<Answers, T, Deep>[Key] extends Misfit ? Key : never]: never;
};

type Stubbable<Answers, T, Deep> = { [Key in keyof T]: T[Key] } extends T
  ? Members<Answers, T, Deep>
  : T extends AnyFunction | Class
    ? (Member<Answers, T, Deep> extends Misfit ? unknown : Member<Answers, T, Deep>) & Members<Answers, T, Deep>
    : WithPrivate<Answers, T, Deep>;

declare const deep: unique symbol;

/** Marks a deep mock's type. The key never exists at run time. */
export interface IsDeep {
  readonly [deep]?: true;
}

/**
 * Answers that wait for `.when(mock)` to say which call they are for.
 *
 * @example
 * doResolve("ok").doReject(new Error("down")).when(http).get("/health");
 */
export interface DoChain<Answers> {
  /** Then returns each value in turn. */
  doReturn<Values extends [Literal, ...Literal[]]>(...values: Values): DoChain<Answers | Returns<Values[number]>>;
  /** Then throws each error in turn. */
  doThrow(...errors: [Throwable, ...Throwable[]]): DoChain<Answers>;
  /** Then returns a promise of each value in turn. */
  doResolve<Values extends [] | Literal[]>(...values: Values): DoChain<Answers | Resolves<Values>>;
  /** Then returns a promise rejected with each error in turn. */
  doReject(...errors: [Throwable, ...Throwable[]]): DoChain<Answers | Rejects>;
  /** Then runs a function with the call's arguments and `this`. */
  doAnswer<Answer extends AnyFunction>(answer: Answer): DoChain<Answers | Returns<ReturnType<Answer>>>;
  /** Then runs the real method. */
  doCallReal(): DoChain<Answers>;
  /** Then does nothing. */
  doNothing(): DoChain<Answers | Returns<undefined>>;
  /** Exempts the stub from `strict`. */
  lenient(): DoChain<Answers>;
  /** Names the mock or spy. The call that follows is the one stubbed, and it does not run. */
  when<T extends object>(
    mock: T,
  ): 0 extends 1 & T ? Unchecked : Stubbable<Answers, Original<T>, typeof deep extends keyof T ? true : false>;
}
