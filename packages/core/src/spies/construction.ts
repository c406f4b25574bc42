// Tells `new` from a call. Only Vitest 4 and later pass `new.target` on to a spy's implementation.

import { hasProxy } from "../calls/member.ts";
import { keyHolding, lineageOf } from "../calls/receivers.ts";
import { callText } from "../calls/text.ts";
import { hidesOriginal } from "../compat/runner-spies.ts";
import type { AnyFunction } from "../host.ts";
import { getPrototypeOf, isReference } from "../intrinsics.ts";
import type { ActiveCall, Call } from "../model/records.ts";
import { misuse } from "../printing/errors.ts";

/** Whether the call's `this` is an instance of the spy. An ES5 subclass constructs its base with such a call. */
function isOnOwnInstance({ member: { original, native }, receiver }: Call): boolean {
  return lineageOf(receiver).indexOf((original ?? native).prototype) > 0;
}

/** The target of `new`, if the running call is a construction. */
export function newTargetOf({ call, newTarget }: ActiveCall): AnyFunction | undefined {
  const { member, receiver } = call;
  if (newTarget || hasProxy(member) || !isOnOwnInstance(call)) return newTarget;
  const prototype = getPrototypeOf(receiver);
  return prototype === member.native.prototype ? member.proxy : prototype.constructor;
}

/** Whether a finished call was a construction. */
export function isConstruction(call: Call): boolean {
  const { member, receiver, parent } = call;
  if (parent) return isConstruction(parent);
  if (call.newTarget || isOnOwnInstance(call)) return true;
  if (hasProxy(member) || call.site || !hidesOriginal(member.native)) return false;
  // The engine did not see this call. Vitest records what a construction gave as its `this`, as a fluent method's is.
  const { results, invocationCallOrder } = member.native.mock;
  const { type, value } = results[invocationCallOrder.indexOf(call.order)] as { type: string; value: unknown };
  if (type === "return" || receiver !== undefined) {
    const holdsSpy = (level: object): boolean => keyHolding(level, member) !== undefined;
    return isReference(value) && value === receiver && !lineageOf(receiver).some(holdsSpy);
  }
  throw misuse(
    `${callText(call)} did not return, and the runner keeps no record of whether it was made with new.`,
    "Make the spy with fn(), or call spy(theSpy) before the code runs.",
  );
}

/** Most spies record the `this` that they made, whatever the construction gives. This puts the instance in its place. */
export function recordInstance({ call, index }: ActiveCall, instance: unknown): unknown {
  const records = call.member.native.mock;
  const { calls, contexts, instances } = records as typeof records & { instances?: unknown[] };
  for (const list of index in calls ? [contexts, instances] : []) {
    if (list) list[list.length - calls.length + index] = instance;
  }
  return instance;
}
