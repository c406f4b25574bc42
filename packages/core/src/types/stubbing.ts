import type { AnyFunction } from "../host.ts";
import type { Class, IsAny, Unchecked } from "./basics.ts";
import type { Throwable } from "./do-chain.ts";
import type { IsPlain, Original, Signature, Signatures } from "./signatures.ts";

type OneOrMore<T> = undefined extends T ? T[] : [T, ...T[]];
type CanBeAsync<Result> = unknown extends Result
  ? true
  : [Extract<Result, PromiseLike<unknown>>] extends [never]
    ? false
    : true;
type Resolved<Result> = unknown extends Result ? Result : Awaited<Extract<Result, PromiseLike<unknown>>>;

/** Takes the place of a method that does not fit, so that the compiler's error gives the reason. */
export interface NotAllowed<Reason extends string> {
  readonly reason: Reason;
}

type OnlyIfAsync<Result, Method> =
  CanBeAsync<Result> extends true ? Method : NotAllowed<"this method returns no promise">;

/**
 * The answers of one stub. They are given in order, and the last repeats.
 *
 * @example
 * when(queue.pop()).thenReturn("a", "b").thenThrow(new Error("empty"));
 */
export interface Stubbing<Result, Args extends unknown[] = Unchecked[]> {
  /** Returns each value in turn. */
  thenReturn(...values: OneOrMore<Result>): Stubbing<Result, Args>;
  /** Throws each error in turn. A class gives a new error for each call. */
  thenThrow(...errors: [Throwable, ...Throwable[]]): Stubbing<Result, Args>;
  /** Returns a new promise of each value in turn. */
  thenResolve: OnlyIfAsync<Result, (...values: OneOrMore<Resolved<Result>>) => Stubbing<Result, Args>>;
  /** Returns a new promise, rejected with each error in turn. */
  thenReject: OnlyIfAsync<Result, (...errors: [Throwable, ...Throwable[]]) => Stubbing<Result, Args>>;
  /** Runs a function with the call's `this` and arguments. A curried call gives all its lists, one after another. */
  thenAnswer(answer: (this: Unchecked, ...args: Args) => Result): Stubbing<Result, Args>;
  /** Runs the real method. */
  thenCallReal(): Stubbing<Result, Args>;
  /** Does nothing, and returns `undefined`. */
  thenDoNothing: undefined extends Result
    ? () => Stubbing<Result, Args>
    : NotAllowed<"this method must return a value">;
  /** Exempts this stub from `strict`. */
  lenient(): Stubbing<Result, Args>;
}

type ResultFor<All, Args> = All extends Signature ? (Args extends All[0] ? All[1] : never) : never;

type CalledWith<F> = [F] extends [AnyFunction]
  ? IsPlain<F> extends true
    ? (...args: Parameters<F>) => Stubbing<ReturnType<F>, Parameters<F>>
    : Overloaded<Signatures<F>>
  : Overloaded<Signatures<F>>;

type Overloaded<All> = <Args extends Extract<All, Signature>[0]>(...args: Args) => Stubbing<ResultFor<All, Args>>;

/**
 * What `when(spy)` adds to a stubbing.
 *
 * @example
 * when(fetchUser).calledWith("ann").thenResolve(ann);
 */
export interface SpyStubbing<F> {
  /** Says which calls the stub answers, without making one. It answers `new` too. */
  calledWith: CalledWith<F>;
}

/** What `when` returns for a value of this type. */
export type When<T> =
  IsAny<T> extends true
    ? Stubbing<Unchecked> & SpyStubbing<AnyFunction>
    : [Extract<T, AnyFunction | Class>] extends [never]
      ? Stubbing<Declared<T>>
      : Stubbing<Declared<T>> & SpyStubbing<Declared<Extract<T, AnyFunction | Class>>>;

type Declared<T> = T extends object ? Original<T> : T;
