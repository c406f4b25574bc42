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
import type { ActiveCall, Call, CallLog, Member } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import { endCapture, markHot, stackAbove, startCapture } from "../runtime/sites.ts";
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
      get: onFirstRead,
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

function onFirstRead(this: SpyTraps, native: AnyFunction, key: PropertyKey, receiver: unknown): unknown {
  expose(this.member);
  this.get = undefined;
  return getProperty(native, key, receiver);
}

/** The methods of a frozen spy can no longer be wrapped. */
function onFreeze(this: SpyTraps, native: AnyFunction): boolean {
  expose(this.member);
  return Reflect.preventExtensions(native);
}

function onCall(this: SpyTraps, _target: AnyFunction, receiver: unknown, args: unknown[]): unknown {
  const { member } = this;
  if (member.fallbacks.isShared && state.bypassesSpies) return apply(member.fallbacks.real!, receiver, args);
  const repeated = repeat(member, receiver, args);
  if (repeated) return repeated.result;
  const log = logOf(member);
  // Captured here and first, since V8 also pays for each frame that it skips, and for what that frame holds.
  const site =
    log.calls.length < CALLS_WITH_A_LINE
      ? endCapture(stackAbove(startCapture(onCall, framesToCaller(member, receiver))))
      : undefined;
  return callNativeSpy(begin(createCall(member, args, receiver), site, log, undefined, onCall));
}
markHot(onCall);

function onNew(this: SpyTraps, _target: AnyFunction, args: unknown[], newTarget: object): object {
  return constructMember(this.member, args, newTarget, onNew);
}

/** What `new` does on a member's proxy. `entry` is the trap that the user's code called. */
export function constructMember(member: Member, args: unknown[], newTarget: object, entry: object): object {
  const { native, proxy } = member;
  if (native.prototype?.constructor === native) setProperty(native.prototype, "constructor", proxy);
  const call = createCall(member, args, undefined);
  return callNativeSpy(begin(call, undefined, logOf(member), newTarget as AnyFunction, entry)) as object;
}

// The test may be spying on a built-in that the bookkeeping uses, so `begin` and `finish` bypass such spies. Both have
// returned while the user's code runs, which leaves the stack to a recursive spy.

function begin(
  call: Call,
  site: Site | undefined,
  log: CallLog,
  newTarget: AnyFunction | undefined,
  entry: object,
): ActiveCall {
  const { member } = call;
  const { bypassesSpies } = state;
  state.bypassesSpies = true;
  try {
    if (member.fallbacks.answer) arm(member);
    call.site = site;
    const index = log.calls.length;
    const activeCall = createActiveCall(call, log, index, entry, member.holder);
    activeCall.newTarget = newTarget;
    activeCall.isInTransit = !activeCall.isRecording;
    enter(activeCall, activeCall.isRecording ? -1 : index);
    return activeCall;
  } finally {
    state.bypassesSpies = bypassesSpies;
  }
}

/** The native spy records the call, and hands it to its implementation, which is the dispatcher if it is armed. */
function callNativeSpy(activeCall: ActiveCall): unknown {
  const { call } = activeCall;
  let returned = false;
  try {
    if (activeCall.isRecording) activeCall.result = record(activeCall);
    else if (activeCall.newTarget) activeCall.result = construct(call.member.native, call.args, activeCall.newTarget);
    else activeCall.result = apply(call.member.native, call.receiver, call.args);
    returned = true;
    return activeCall.result;
  } finally {
    finish(activeCall, returned);
  }
}

function finish(activeCall: ActiveCall, returned: boolean): void {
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
    if (isRecording) return;
    if (prototypeSpy && call.site) {
      noteUse(prototypeSpy);
      shareWithPrototype(call, prototypeSpy, logOf(prototypeSpy));
    }
    if (returned && args.length === 2 && typeof args[0] === "function") settleAwait(activeCall, result);
    if (deep?.resultOf && result instanceof Promise) deep.chainOn(result, activeCall);
  } finally {
    state.bypassesSpies = bypassesSpies;
  }
}
