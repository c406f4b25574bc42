import type { Literal, Resolves, Returns, Runs } from "../types/answers.ts";
import type { Throwable } from "../types/basics.ts";
import type { AnswerFunction, DoChain, Resolving, Returning } from "../types/do-chain.ts";
import { startChain } from "./do-chain.ts";

/**
 * Stubs a call without making it, to return these values in turn.
 *
 * @example
 * doReturn(20).when(spy(cart)).tax();
 */
export function doReturn<Values extends [Literal, ...Literal[]]>(...values: Values): DoChain<Returning<Values>> {
  return startChain("Return", values, doReturn) as never;
}

/**
 * Stubs a call without making it, to throw these errors in turn. A class gives a new error each time.
 *
 * @example
 * doThrow(new Error("disk full")).when(files).write(anyString());
 */
export function doThrow(...errors: [Throwable, ...Throwable[]]): DoChain<never> {
  return startChain("Throw", errors, doThrow) as never;
}

/**
 * Stubs a call without making it, to return a promise of each value in turn.
 *
 * @example
 * doResolve(ann).when(users).find("ann");
 */
export function doResolve<Values extends Literal[]>(...values: Values): DoChain<Resolving<Values>> {
  return startChain("Resolve", values, doResolve) as never;
}

/**
 * Stubs a call without making it, to return a promise rejected with each error in turn.
 *
 * @example
 * doReject(new Error("down")).when(users).find(anyString());
 */
export function doReject(...errors: [Throwable, ...Throwable[]]): DoChain<Resolves<never>> {
  return startChain("Reject", errors, doReject) as never;
}

/**
 * Stubs a call without making it, to run a function with the call's arguments and `this`.
 *
 * @example
 * doAnswer((job) => job()).when(db).transaction(anyFunction());
 */
export function doAnswer<Result extends Literal>(answer: AnswerFunction<Result>): DoChain<Runs<Result>> {
  return startChain("Answer", [answer], doAnswer) as never;
}

/**
 * Stubs a call without making it, to run the real method.
 *
 * @example
 * doCallReal().when(mock(Cart)).total();
 */
export function doCallReal(): DoChain<never> {
  return startChain("CallReal", [], doCallReal) as never;
}

/**
 * Stubs a call without making it, to do nothing.
 *
 * @example
 * doNothing().doThrow(new Error("closed")).when(file).close();
 */
export function doNothing(): DoChain<Returns<undefined>> {
  return startChain("Nothing", [], doNothing) as never;
}
