import { leadsToStubs } from "../calls/member.ts";
import { isProbe } from "../compat/probed-names.ts";
import type { AnyFunction } from "../host.ts";
import { create, getProperty, getPrototypeOf, Promise, Proxy } from "../intrinsics.ts";
import type { ActiveCall } from "../model/records.ts";
import { state } from "../runtime/state.ts";
import { ignoreRejection } from "../values/promises.ts";

/**
 * Lets a chain go on past the promise that a deep mock's call gave, as it can past a query builder. The promise stays
 * a real one. Only its prototype changes, to one that finds other names on the deep mock that the call leads to.
 */
export function chainOnPromise(promise: Promise<unknown>, activeCall: ActiveCall): void {
  if (getPrototypeOf(promise) !== Promise.prototype && !state.chainedPromises.has(promise)) return;
  const { call } = activeCall;
  const { stub } = call;
  const passThrough = (): AnyFunction => {
    const wasPassed = call.ledTo !== undefined;
    const { proxy } = call.member.deep!.resultOf!(call, false);
    if (!wasPassed) ignoreRejection(promise);
    if (state.progress.expiryIsScheduled) state.progress.returnedBy.set(proxy, activeCall);
    // The code went on with the chain rather than await this promise, so the stub keeps that answer.
    if (!wasPassed && state.progress.last === activeCall && call.stub)
      [call.stub, stub!.uses] = [undefined, stub!.uses - 1];
    return proxy;
  };
  // A real builder rejects only when awaited. If a longer chain is stubbed, this must be no unhandled rejection.
  if (leadsToStubs(call.member)) ignoreRejection(promise);
  const prototype = new Proxy(create(Promise.prototype), {
    get(inherited: object, key, receiver): unknown {
      if (typeof key === "string" && !(key in inherited) && !isProbe(key)) return getProperty(passThrough(), key);
      // `await` and `then` both read this, so the answer has been taken after all.
      if (key === "constructor" && stub && !call.stub && !activeCall.undone)
        [call.stub, stub.uses] = [stub, stub.uses + 1];
      return getProperty(inherited, key, receiver);
    },
  });
  if (Reflect.setPrototypeOf(promise, prototype)) state.chainedPromises.set(promise, passThrough);
}
