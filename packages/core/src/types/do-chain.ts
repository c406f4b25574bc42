import type { CallsBack, Literal, Resolves, Returns, Runs } from "./answers.ts";
import type { Throwable, Unchecked } from "./basics.ts";
import type { DoTarget } from "./do-target.ts";
import type { Answering } from "./stubbing.ts";

/** The answers of `doReturn(…values)`. */
export type Returning<Values extends unknown[]> = Values extends []
  ? Returns<undefined>
  : { [Index in keyof Values]: Returns<Values[Index]> }[number];

/** The answers of `doResolve(…values)`. */
export type Resolving<Values extends unknown[]> = Values extends []
  ? Resolves<undefined>
  : { [Index in keyof Values]: Resolves<Values[Index]> }[number];

/** A function or class given to `doAnswer`. Its call is not known yet, so neither are its parameters. */
export type AnswerFunction<Result> = Answering<Unchecked[], Result>;

/**
 * Answers that wait for `.when(mock)` to say which call they are for.
 *
 * @example
 * doResolve("ok").doReject(new Error("down")).when(http).get("/health");
 */
export interface DoChain<Answers> {
  /** Then returns each value in turn. */
  doReturn<Values extends Literal[]>(...values: Values): DoChain<Answers | Returning<Values>>;
  /** Then throws each error in turn. With none, the error names the call. */
  doThrow(...errors: Throwable[]): DoChain<Answers>;
  /** Then returns a promise of each value in turn. */
  doResolve<Values extends Literal[]>(...values: Values): DoChain<Answers | Resolving<Values>>;
  /** Then returns a promise rejected with each error in turn. With none, the error names the call. */
  doReject(...errors: Throwable[]): DoChain<Answers | Resolves<never>>;
  /** Then runs a function with the call's arguments and `this`. */
  doAnswer<Result extends Literal>(answer: AnswerFunction<Result>): DoChain<Answers | Runs<Result>>;
  /** Then calls the last function among the call's arguments with these values. */
  doCallback<Values extends Literal[]>(...values: Values): DoChain<Answers | CallsBack<Values>>;
  /** Returns each value for one call, ahead of any lasting answer. */
  doReturnOnce<Values extends Literal[]>(...values: Values): DoChain<Answers | Returning<Values>>;
  /** Throws each error for one call, ahead of any lasting answer. */
  doThrowOnce(...errors: Throwable[]): DoChain<Answers>;
  /** Returns a promise of each value for one call, ahead of any lasting answer. */
  doResolveOnce<Values extends Literal[]>(...values: Values): DoChain<Answers | Resolving<Values>>;
  /** Returns a promise rejected with each error for one call, ahead of any lasting answer. */
  doRejectOnce(...errors: Throwable[]): DoChain<Answers | Resolves<never>>;
  /** Runs a function for one call, ahead of any lasting answer. */
  doAnswerOnce<Result extends Literal>(answer: AnswerFunction<Result>): DoChain<Answers | Runs<Result>>;
  /** Then runs the real method. */
  doCallReal(): DoChain<Answers>;
  /** Then does nothing. */
  doNothing(): DoChain<Answers | Returns<undefined>>;
  /** Exempts the stub from `strict`. */
  lenient(): DoChain<Answers>;
  /** Names the mock or spy. The call that follows is the one stubbed, and it does not run. */
  when<T extends object>(mock: T): DoTarget<Answers, T>;
}
