// The do form names its answers before their call. Their types are kept, and checked once the call is known.

import type { CallbackValues } from "./callbacks.ts";
import type { Promised } from "./stubbing.ts";

/** Any value. As a constraint, it keeps `"admin"` from widening to `string` and a pair to an array, at any depth. */
export type Literal =
  | ""
  | 0
  | 0n
  | boolean
  | {}
  | null
  | undefined
  | void
  | []
  | Literal[]
  | { [key: string]: Literal }
  | (() => Literal)
  | PromiseLike<Literal>;

/** An answer that returns this value. Each answer is boxed, so that `any` in one does not excuse the others. */
export type Returns<Value> = { returns: Value };

/** An answer that resolves to this value. One that rejects resolves to `never`. */
export type Resolves<Value> = { resolves: Value };

/** An answer that runs a function. Like any callback, it may return something where nothing is due. */
export type Runs<Value> = { runs: () => Value };

/** An answer that calls a function among the arguments with these values. */
export type CallsBack<Values> = { callsBack: Values };

/** Whether the values of every `doCallback` suit the callback among these parameters. */
export type FitsCallback<Answers, Args> = [Extract<Answers, CallsBack<unknown>>] extends [
  CallsBack<CallbackValues<Args>>,
]
  ? true
  : false;

/** The answers that suit a result. */
type Suiting<Result> =
  | CallsBack<unknown>
  | Returns<Result>
  | Runs<Result>
  | ([Promised<Result>] extends [never] ? never : Resolves<Promised<Result>[0]>);

/** Whether every answer suits a result. */
export type Fits<Answers, Result> = [Answers] extends [Suiting<Result>] ? true : false;

type ResultOf<Answer> =
  Answer extends Resolves<infer Value>
    ? PromiseLike<Value>
    : Answer extends Returns<infer Value> | Runs<infer Value>
      ? Value
      : never;

type Settled<Result> = NonNullable<Awaited<Result>>;

/**
 * Whether some instance of a generic function gives the answers. `Result` has the constraints in place of the type
 * parameters, which is too strict where one is consumed: a `Sink<string>` is no `Sink<unknown>`.
 */
export type FitsAnInstance<Answers, F, Result> = F extends (...args: never) => ResultOf<Answers>
  ? [keyof Settled<Result>, Settled<ResultOf<Answers>>] extends [keyof Settled<ResultOf<Answers>>, object]
    ? true
    : false
  : false;
