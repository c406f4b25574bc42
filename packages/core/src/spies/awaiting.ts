// What `await` does with a mock's answers: a thenable mock must not hang, and a promise need not end a chain.

import { flow } from "../calls/last-call.ts";
import { leadsToStubs, registry } from "../calls/member.ts";
import { mockName } from "../calls/text.ts";
import type { Trace } from "../calls/trace.ts";
import type { AnyFunction } from "../host.ts";
import { create, getProperty, getPrototypeOf, isNativeCode, Promise, Proxy } from "../intrinsics.ts";
import { ignoreRejection } from "../values/promises.ts";
import { misuse } from "../printing/errors.ts";
import { functionName } from "../values/kinds.ts";
import type { Args } from "../values/snapshot.ts";
import { isProbe } from "./probes.ts";

type Resolvers = [resolve: (value: unknown) => void, reject: (error: unknown) => void];

/** Whether these are the two functions that `await` hands to a `then`. */
export function areResolvers(args: Args): args is Resolvers {
  return (
    args.length === 2 && args.every((arg) => typeof arg === "function" && isNativeCode(arg) && functionName(arg) === "")
  );
}

/** If this call was a mock being awaited, and its answer would leave it pending for ever, settles it. */
export function settleAwait(trace: Trace, result: unknown): void {
  const { member, args, receiver, stub } = trace.call;
  const mock = registry.mocks.get(receiver as object);
  if (!mock || !areResolvers(args) || mock.lacks("then") || mock.peek("then") !== member.face) return;
  const [resolve, reject] = args;
  if (stub && !trace.ranUserCode && result !== receiver) return resolve(result);
  // Code that has the two functions may call them later. It has said otherwise only if it gives a value or fails.
  if (result instanceof Promise) return void result.then((value) => value === undefined || resolve(value), reject);
  if (trace.ranUserCode && (stub || typeof member.options.unstubbed !== "function")) return;
  reject(
    misuse(
      `${mockName(mock)} was awaited, but nothing answers its then(), so it would never settle.`,
      `Say what it gives: doResolve(value).when(${mockName(mock)}).then(anyRest()).`,
    ),
  );
}

/**
 * Lets a chain go on past the promise that a deep mock's call gave, as it can past a query builder. The promise stays
 * a real one. Only its prototype changes, to one that finds other names on the deep mock that the call leads to.
 */
export function leadOnFrom(promise: Promise<unknown>, trace: Trace): void {
  if (getPrototypeOf(promise) !== Promise.prototype && !registry.standIns.has(promise)) return;
  const { call } = trace;
  const { stub } = call;
  const passThrough = (): AnyFunction => {
    const wasPassed = call.ledTo !== undefined;
    const { face } = call.member.behind.deepResult!(call, false);
    if (!wasPassed) ignoreRejection(promise);
    if (flow.expiryIsScheduled) flow.returnedBy.set(face, trace);
    // The chain only passed by, so the answer is still there for a call that is awaited.
    if (!wasPassed && flow.last === trace && call.stub) [call.stub, stub!.uses] = [undefined, stub!.uses - 1];
    return face;
  };
  // A builder runs only when awaited, so one that may be extended later must not be reported meanwhile.
  if (call.member.results && leadsToStubs(call.member)) ignoreRejection(promise);
  const prototype = new Proxy(create(Promise.prototype), {
    get(inherited: object, key, receiver): unknown {
      if (typeof key === "string" && !(key in inherited) && !isProbe(key)) return getProperty(passThrough(), key);
      // `await` and `then` both read this, so the answer has been taken after all.
      if (key === "constructor" && stub && !call.stub && !trace.undone) [call.stub, stub.uses] = [stub, stub.uses + 1];
      return getProperty(inherited, key, receiver);
    },
  });
  if (Reflect.setPrototypeOf(promise, prototype)) registry.standIns.set(promise, passThrough);
}
