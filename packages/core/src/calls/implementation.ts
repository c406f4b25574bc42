// The code behind the stubs: a native implementation, or the real method.

import {
  eraseRecord,
  findPrototypeRecord,
  givenName,
  hidesOriginal,
  readableOriginal,
} from "../compat/runner-spies.ts";
import { hideNextCall } from "../compat/storybook.ts";
import type { AnyFunction } from "../host.ts";
import { apply, construct } from "../intrinsics.ts";
import { listsOf } from "../matching/match-call.ts";
import type { ActiveCall, Member } from "../model/records.ts";
import type { Args } from "../model/values.ts";
import { state } from "../runtime/state.ts";
import { runFor } from "./active-call.ts";
import { isAdopted } from "./member.ts";
import { originalOf, usesPrivateNames } from "./receivers.ts";
import { relay } from "./relay.ts";

/** Whether there is anything for `thenCallReal` to call. */
export function hasReal(member: Member): boolean {
  if (member.fallbacks.real) return true;
  if (!isAdopted(member)) return false;
  return member.native.getMockImplementation() !== undefined || givenName(member.native) !== undefined;
}

/** Answers with the real method. */
export function callReal(activeCall: ActiveCall): unknown {
  const { member } = activeCall.call;
  const { real } = member.fallbacks;
  if (!real) return isAdopted(member) ? callNative(activeCall) : undefined;
  const { newTarget, call } = activeCall;
  const target = newTarget && real.prototype && (newTarget === member.proxy ? real : newTarget);
  const self = originalOf(call.receiver);
  return throughLists(activeCall, (args) => {
    if (state.members.has(real)) return relay(activeCall, real, () => runFor(activeCall, real, args, target));
    // Only the real class has its static #private members. The spy in its place does not.
    return runFor(activeCall, self !== call.receiver && usesPrivateNames(real) ? real.bind(self) : real, args, target);
  });
}

/** Answers as the spy would if it had no stubs. */
export function callNative(activeCall: ActiveCall): unknown {
  const { member } = activeCall.call;
  const implementation = member.interceptor.implementation ?? runnersOriginal(member);
  if (implementation)
    return throughLists(activeCall, (args) => runFor(activeCall, implementation, args, activeCall.constructedAs));
  if (!isAdopted(member) || !hidesOriginal(member.native)) return undefined;
  return throughLists(activeCall, (args) => callHiddenOriginal(activeCall, args));
}

/** After a reset, Vitest 3 reports no implementation for `fn(real)`, but calls `real`. */
function runnersOriginal(member: Member): AnyFunction | undefined {
  const original = readableOriginal(member.native);
  return isAdopted(member) || original === member.fallbacks.real ? original : undefined;
}

/** A curried call whose earlier lists a stub intercepted gives them to the implementation now. */
function throughLists(activeCall: ActiveCall, callFirst: (args: Args) => unknown): unknown {
  if (!activeCall.call.parent) return callFirst(activeCall.call.args);
  const [first, ...rest] = listsOf(activeCall.call);
  const next = (result: unknown, args: Args): unknown =>
    typeof result === "function" ? runFor(activeCall, result as AnyFunction, args) : undefined;
  return rest.reduce((result, { args }) => next(result, args), callFirst(first!.args));
}

/**
 * Reaches an original that only the spy can call, by calling the spy again with the dispatcher off. The once queue
 * puts the dispatcher back for a recursive call: an empty entry lets this call through, and the next entry is ours.
 */
function callHiddenOriginal(activeCall: ActiveCall, args: Args): unknown {
  const { member, receiver } = activeCall.call;
  const { native } = member;
  const { raw, dispatcher } = member.interceptor;
  const { constructedAs } = activeCall;
  const erase = (index: number): void => {
    const twin = findPrototypeRecord(native, index);
    eraseRecord(native, index);
    if (twin) eraseRecord(...twin);
  };
  let phase: "off" | "draining" | "back" = "off";
  raw.mockImplementation(undefined);
  raw.mockImplementationOnce(undefined);
  raw.mockImplementationOnce(function (this: unknown, ...nested: unknown[]) {
    const isDraining = phase === "draining";
    phase = "back";
    raw.mockImplementation(dispatcher);
    if (isDraining) return undefined;
    return new.target ? construct(dispatcher!, nested, new.target) : apply(dispatcher!, this, nested);
  });

  // The second record takes the place of the first. A later parameter list has no record to replace.
  const hasRecord = activeCall.index !== -1;
  if (hasRecord) erase(activeCall.index);
  const index = native.mock.calls.length;
  try {
    hideNextCall(native);
    return runFor(activeCall, native, args, constructedAs);
  } finally {
    if (phase === "off") {
      phase = "draining";
      hideNextCall(native);
      apply(native, receiver, []);
      // That call took a number from the runner's counter, which `when` must not take for a call on an unknown spy.
      const [own, draining] = native.mock.invocationCallOrder.slice(-2);
      if (draining === own! + 1) state.progress.lastOrder = draining;
      erase(native.mock.calls.length - 1);
    }
    if (!hasRecord) erase(index);
  }
}
