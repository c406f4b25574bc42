import type { CallsBack, Literal, Resolves, Returns, Runs } from "../types/answers.ts";
import type { Throwable } from "../types/basics.ts";
import type { AnswerFunction, DoChain, Resolving, Returning } from "../types/do-chain.ts";
import { startChain } from "./do-chain.ts";

/**
 * Stubs a call without making it, to return these values in turn.
 *
 * @example
 * doReturn(20).when(spy(cart)).tax();
 */
export function doReturn<Values extends Literal[]>(...values: Values): DoChain<Returning<Values>> {
  return startChain("Return", values, doReturn) as never;
}

/**
 * Stubs a call without making it, to throw these errors in turn. A class gives a new error each time.
 *
 * @example
 * doThrow(new Error("disk full")).when(files).write(anyString());
 */
export function doThrow(...errors: Throwable[]): DoChain<never> {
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
export function doReject(...errors: Throwable[]): DoChain<Resolves<never>> {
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

/**
 * Stubs one matching call for each value, to return it. Then lasting stubs answer again.
 *
 * @example
 * doReturnOnce(0).when(stock).count("tea");
 */
export function doReturnOnce<Values extends Literal[]>(...values: Values): DoChain<Returning<Values>> {
  return startChain("ReturnOnce", values, doReturnOnce) as never;
}

/**
 * Stubs one matching call for each error, to throw it. Then lasting stubs answer again.
 *
 * @example
 * doThrowOnce(new Error("busy")).when(files).write(anyString());
 */
export function doThrowOnce(...errors: Throwable[]): DoChain<never> {
  return startChain("ThrowOnce", errors, doThrowOnce) as never;
}

/**
 * Stubs one matching call for each value, to return a promise of it. Then lasting stubs answer again.
 *
 * @example
 * doResolveOnce(ann).when(users).find("ann");
 */
export function doResolveOnce<Values extends Literal[]>(...values: Values): DoChain<Resolving<Values>> {
  return startChain("ResolveOnce", values, doResolveOnce) as never;
}

/**
 * Stubs one matching call for each error, to return a promise rejected with it. Then lasting stubs answer again.
 *
 * @example
 * doRejectOnce(new Error("down")).when(users).find(anyString());
 */
export function doRejectOnce(...errors: Throwable[]): DoChain<Resolves<never>> {
  return startChain("RejectOnce", errors, doRejectOnce) as never;
}

/**
 * Stubs one matching call, to run a function with its arguments and `this`. Then lasting stubs answer again.
 *
 * @example
 * doAnswerOnce((job) => job()).when(db).transaction(anyFunction());
 */
export function doAnswerOnce<Result extends Literal>(answer: AnswerFunction<Result>): DoChain<Runs<Result>> {
  return startChain("AnswerOnce", [answer], doAnswerOnce) as never;
}

/**
 * Stubs a call without making it, to call the last function among its arguments with these values.
 *
 * @example
 * doCallback(null, "text").when(files).read("a.txt", anyFunction());
 */
export function doCallback<Values extends Literal[]>(...values: Values): DoChain<CallsBack<Values>> {
  return startChain("Callback", values, doCallback) as never;
}
