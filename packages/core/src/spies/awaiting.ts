// A mock that has a `then` must not hang the code that awaits it.

import { isNativeCode, Promise } from "../intrinsics.ts";
import type { ActiveCall } from "../model/records.ts";
import type { Args } from "../model/values.ts";
import { misuse } from "../printing/errors.ts";
import { mockName } from "../printing/names.ts";
import { functionName } from "../reflection.ts";
import { state } from "../runtime/state.ts";

type Resolvers = [resolve: (value: unknown) => void, reject: (error: unknown) => void];

/** Whether these are the two functions that `await` hands to a `then`. */
export function areResolvers(args: Args): args is Resolvers {
  return (
    args.length === 2 && args.every((arg) => typeof arg === "function" && isNativeCode(arg) && functionName(arg) === "")
  );
}

/** If this call was a mock being awaited, and its answer would leave it pending for ever, settles it. */
export function settleAwait(activeCall: ActiveCall, result: unknown): void {
  const { member, args, receiver, stub } = activeCall.call;
  const mock = state.mocks.get(receiver as object);
  if (!mock || !areResolvers(args) || mock.lacks("then") || mock.peek("then") !== member.proxy) return;
  const [resolve, reject] = args;
  if (stub && !activeCall.ranUserCode && result !== receiver) return resolve(result);
  // An async answer may call `resolve` itself, so its promise counts only if it gives a value or rejects.
  if (result instanceof Promise) return void result.then((value) => value === undefined || resolve(value), reject);
  if (activeCall.ranUserCode && (stub || typeof member.options.unstubbed !== "function")) return;
  reject(
    misuse(
      `${mockName(mock)} was awaited, but nothing answers its then(), so it would never settle.`,
      `Say what it gives: doResolve(value).when(${mockName(mock)}).then(anyRest()).`,
    ),
  );
}
