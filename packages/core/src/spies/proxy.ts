// The thin proxy in front of a native spy. It sees each call first, so it can keep a recording out of the spy's
// records, note the caller's line, and arm the spy again after a reset.

import { createActiveCall, framesToCaller } from "../calls/active-call.ts";
import { createCall, shareWithPrototype } from "../calls/log.ts";
import { repeat } from "../calls/loop.ts";
import { enter, leave } from "../calls/path.ts";
import { record } from "../calls/recording.ts";
import { noteUse } from "../calls/test-record.ts";
import type { AnyFunction } from "../host.ts";
import { apply, assign, construct, getProperty, Promise, Proxy, setProperty } from "../intrinsics.ts";
import { CALLS_WITH_A_LINE } from "../limits.ts";
import type { ActiveCall, CallLog, Member } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import type { Args } from "../model/values.ts";
import { captureSite, endCapture, markHot, stackAbove, startCapture } from "../runtime/sites.ts";
import { state } from "../runtime/state.ts";
import { settleAwait } from "./awaiting.ts";
import { arm, logOf } from "./dispatcher.ts";
import { expose } from "./native-methods.ts";

/** The traps of a member's proxy. */
export type SpyTraps = ProxyHandler<AnyFunction> & { member: Member };

/** The proxy for a member. `traps` may take over anything but calls. */
export function createProxy(member: Member, target: object, traps: ProxyHandler<object> | undefined): AnyFunction {
  if (!traps) {
    const handler: SpyTraps = {
      apply: onCall,
      construct: onNew,
      get: onRead,
      defineProperty: onDefine,
      preventExtensions: onFreeze,
      member,
    };
    return new Proxy(target as AnyFunction, handler);
  }
  expose(member);
  return new Proxy(
    target,
    assign(traps, { apply: onCall, construct: traps.construct ?? onNew, member }),
  ) as AnyFunction;
}

/** Only a mock's member needs this trap after the first read, since its `prototype` is made on demand. */
function onRead(this: SpyTraps, native: AnyFunction, key: PropertyKey, receiver: unknown): unknown {
  const { member } = this;
  const { asClass } = member.fallbacks;
  expose(member);
  if (!asClass) this.get = undefined;
  else if (key === "prototype") return asClass(member);
  return getProperty(native, key, receiver);
}

/** A spy that is not exposed has been given no members, so a check on a whole mock need not look for any. */
function onDefine(this: SpyTraps, native: AnyFunction, key: PropertyKey, descriptor: PropertyDescriptor): boolean {
  expose(this.member);
  return Reflect.defineProperty(native, key, descriptor);
}

/** The methods of a frozen spy can no longer be wrapped. */
function onFreeze(this: SpyTraps, native: AnyFunction): boolean {
  expose(this.member);
  return Reflect.preventExtensions(native);
}

/** The native spy records the call, and hands it to its implementation, which is the dispatcher if it is armed. */
function onCall(this: SpyTraps, _target: AnyFunction, receiver: unknown, args: unknown[]): unknown {
  const { member } = this;
  if (state.bypassesSpies && member.fallbacks.isShared) return apply(member.fallbacks.real!, receiver, args);
  let activeCall = repeat(member, receiver, args);
  if (activeCall) return activeCall.result;
  const log = logOf(member);
  // Captured here and first, since V8 also pays for each frame that it skips, and for what that frame holds.
  const site =
    log.calls.length < CALLS_WITH_A_LINE
      ? endCapture(stackAbove(startCapture(onCall, framesToCaller(member, receiver))))
      : undefined;
  activeCall = begin(member, receiver, args, log, site);
  try {
    activeCall.result = activeCall.isRecording ? record(activeCall) : apply(member.native, receiver, args);
  } catch (error) {
    finish(activeCall, false);
    throw error;
  }
  return finish(activeCall, true);
}
markHot(onCall);

function onNew(this: SpyTraps, _target: AnyFunction, args: unknown[], newTarget: object): object {
  return constructMember(this.member, args, newTarget, onNew);
}

/** What `new` does on a member's proxy. `entry` is the trap that the user's code called. */
export function constructMember(member: Member, args: unknown[], newTarget: object, entry: object): object {
  const { native, proxy } = member;
  if (native.prototype?.constructor === native) setProperty(native.prototype, "constructor", proxy);
  member.fallbacks.asClass?.(member);
  const log = logOf(member);
  const site = log.calls.length < CALLS_WITH_A_LINE ? captureSite(entry, 3) : undefined;
  const activeCall = begin(member, undefined, args, log, site);
  activeCall.newTarget = newTarget as AnyFunction;
  try {
    activeCall.result = activeCall.isRecording ? record(activeCall) : construct(native, args, activeCall.newTarget);
  } catch (error) {
    finish(activeCall, false);
    throw error;
  }
  return finish(activeCall, true) as object;
}

// The test may be spying on a built-in that the bookkeeping uses, so `begin` and `finish` bypass such spies. Both have
// returned while the user's code runs, which leaves the stack to a recursive spy.

function begin(member: Member, receiver: unknown, args: Args, log: CallLog, site: Site | undefined): ActiveCall {
  const { bypassesSpies } = state;
  state.bypassesSpies = true;
  try {
    if (member.fallbacks.answer) arm(member);
    const index = log.calls.length;
    const activeCall = createActiveCall(
      createCall(member, args, receiver, undefined, site),
      log,
      index,
      onCall,
      member.holder,
    );
    activeCall.isInTransit = !activeCall.isRecording;
    enter(activeCall, activeCall.isRecording ? -1 : index);
    return activeCall;
  } finally {
    state.bypassesSpies = bypassesSpies;
  }
}

function finish(activeCall: ActiveCall, returned: boolean): unknown {
  const { call, result, isRecording } = activeCall;
  const { member, args } = call;
  const { deep, interceptor, prototypeSpy } = member;
  const { bypassesSpies } = state;
  state.bypassesSpies = true;
  try {
    // The runner answered with an implementation that the dispatcher is not in front of.
    if (activeCall.isInTransit)
      activeCall.ranUserCode = member.wrapsRealCode || interceptor.raw.getMockImplementation() !== undefined;
    leave(activeCall, returned);
    if (isRecording) return result;
    if (prototypeSpy) {
      noteUse(prototypeSpy);
      shareWithPrototype(call, prototypeSpy, logOf(prototypeSpy));
    }
    if (returned && args.length === 2 && typeof args[0] === "function") settleAwait(activeCall, result);
    if (deep?.resultOf && result instanceof Promise) deep.chainOn(result, activeCall);
    return result;
  } finally {
    state.bypassesSpies = bypassesSpies;
  }
}
