import type { AnyFunction } from "../host.ts";
import type { Accepted } from "./arguments.ts";
import type { Class, InferredOnly, NotAllowed, Throwable, Unchecked } from "./basics.ts";
import type { CallbackValues } from "./callbacks.ts";
import type { Declared, Remembers, RunnerSpy } from "./declared.ts";
import type { Signature } from "./signatures.ts";
import type { Further, IsUnion } from "./wanted.ts";

/**
 * The conditional type is a separate member of the union, so that a generic test helper can pass a value of its `T`.
 */
type OneOrMore<T> = [value: T, ...more: T[]] | (undefined extends T ? [] : never);

/**
 * The parameters for the values that were given, which may be a spread array. While they are being inferred, `Given` is
 * `never`. A second overload would make a union of stubbings uncallable, and a union of lists would blur each error.
 */
type Values<T, Given> = [Given] extends [never] ? T[] : Given extends [] ? OneOrMore<T> : T[] | InferredOnly<Given>;

type Giving<Value, Next> = <Given>(...values: Values<Value, Given>) => Next;

/** Each value that a result can be a promise of, boxed so that `Promise<never>` still counts as a promise. */
export type Promised<Result> = unknown extends Result
  ? [Result]
  : Result extends Promise<infer Value>
    ? Promise<Value> extends Result
      ? [Value]
      : ThenValue<Result>
    : ThenValue<Result>;

/** The value of any thenable. `Promised` avoids it for a plain promise, where it takes several times as long. */
type ThenValue<Result> = Result extends PromiseLike<infer Value> ? [Value] : never;

type IfAsync<Result, Method> = [Promised<Result>] extends [never]
  ? NotAllowed<"this method returns no promise", Result>
  : Method;

/** What `thenAnswer` and `doAnswer` take: a function to run, or a class to construct. */
export type Answering<Args extends unknown[], Result> =
  ((this: Unchecked, ...args: Args) => Result) | (new (...args: Args) => Result);

/**
 * The answers of one stub. They are given in order, and the last repeats.
 *
 * @example
 * const stubbing: Stubbing<string> = when(queue.pop()).thenReturn("a", "b").thenThrow(new Error("empty"));
 */
export interface Stubbing<Result, Args extends unknown[] = Unchecked[]> {
  /** Returns each value in turn. */
  thenReturn<Given>(...values: Values<Result, Given>): Stubbing<Result, Args>;
  /** Throws each error in turn. A class gives a new error for each call. With none, the error names the call. */
  thenThrow(...errors: Throwable[]): Stubbing<Result, Args>;
  /** Returns a new promise of each value in turn. */
  thenResolve: IfAsync<Result, Giving<Promised<Result>[0], Stubbing<Result, Args>>>;
  /** Returns a new promise, rejected with each error in turn. With none, the error names the call. */
  thenReject: IfAsync<Result, (...errors: Throwable[]) => Stubbing<Result, Args>>;
  /**
   * Runs a function with the call's `this` and arguments, or constructs a class. A curried call gives all its lists.
   */
  thenAnswer(answer: Answering<Args, Result>): Stubbing<Result, Args>;
  /** Calls the last function among the call's arguments with these values. */
  thenCallback(...values: CallbackValues<Args>): Stubbing<Result, Args>;
  /** Returns each value for one call, ahead of any lasting answer. */
  thenReturnOnce<Given>(...values: Values<Result, Given>): Stubbing<Result, Args>;
  /** Throws each error for one call, ahead of any lasting answer. */
  thenThrowOnce(...errors: Throwable[]): Stubbing<Result, Args>;
  /** Returns a promise of each value for one call, ahead of any lasting answer. */
  thenResolveOnce: IfAsync<Result, Giving<Promised<Result>[0], Stubbing<Result, Args>>>;
  /** Returns a promise rejected with each error for one call, ahead of any lasting answer. */
  thenRejectOnce: IfAsync<Result, (...errors: Throwable[]) => Stubbing<Result, Args>>;
  /** Runs a function for one call, ahead of any lasting answer. */
  thenAnswerOnce(answer: Answering<Args, Result>): Stubbing<Result, Args>;
  /** Runs the real method. */
  thenCallReal(): Stubbing<Result, Args>;
  /** Does nothing, and returns `undefined`. */
  thenDoNothing: undefined extends Result
    ? () => Stubbing<Result, Args>
    : NotAllowed<"this method must return a value", Result>;
  /** Exempts this stub from `strict`. */
  lenient(): Stubbing<Result, Args>;
}

type CalledWith<All> = All extends [infer First extends Signature, ...infer Rest]
  ? ((...args: First[0]) => Stubbing<First[1], First[0]>) & CalledWith<Rest>
  : unknown;

type MatcherOverloads<All> = All extends [infer First extends Signature, ...infer Rest]
  ? Further<First[0], Stubbing<First[1], First[0]>> & MatcherOverloads<Rest>
  : unknown;

/** What `when(spy)` adds to a stubbing. */
interface SpyStubbing<F> {
  /**
   * Says which calls the stub answers, without making one. It answers `new` too.
   *
   * @example
   * when(fetchUser).calledWith("ann").thenResolve(ann);
   */
  calledWith: unknown extends F
    ? (...args: unknown[]) => Stubbing<Unchecked>
    : CalledWith<Accepted<F>> & (true extends IsUnion<F> ? unknown : MatcherOverloads<Accepted<F>>);
}

/**
 * A value that may be a spy, or whose type has what a mock adds, such as the result of a method that returns `this`.
 */
export type SpyOrMock = AnyFunction | Class | RunnerSpy | Remembers<unknown> | null | undefined;

/** What `when` returns for such a value. */
export type SpyOrMockStubbing<T> = Stubbing<Declared<T>> &
  ([Extract<Declared<T>, AnyFunction | Class>] extends [never] ? unknown : SpyStubbing<NonNullable<Declared<T>>>);
