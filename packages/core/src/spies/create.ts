import { createActiveCall, framesToCaller } from "../calls/active-call.ts";
import { createInterceptor } from "../calls/interceptor.ts";
import { allSpiesWereReset, createCall } from "../calls/log.ts";
import { repeat } from "../calls/loop.ts";
import { perform } from "../calls/path.ts";
import { noteUse } from "../calls/test-record.ts";
import { givenName, isNativeSpy } from "../compat/runner-spies.ts";
import type { AnyFunction, NativeSpy } from "../host.ts";
import { apply, assign, construct, getProperty, Promise, Proxy, WeakRef } from "../intrinsics.ts";
import { CALLS_WITH_A_LINE } from "../limits.ts";
import type { ActiveCall, Call, CallLog, Member, MemberSettings } from "../model/records.ts";
import { plainText } from "../printing/layout.ts";
import { endCapture, markHot, stackAbove, startCapture } from "../runtime/sites.ts";
import { bypassingSpies, host, state } from "../runtime/state.ts";
import { settleAwait } from "./awaiting.ts";
import { arm, logOf } from "./dispatcher.ts";
import { expose, wrapClearing } from "./native-methods.ts";

function register(native: NativeSpy, settings: MemberSettings): Member {
  const member: Member = {
    name: settings.name,
    origin: settings.origin,
    key: settings.key,
    role: settings.role ?? "method",
    native,
    proxy: native,
    holder: settings.holder,
    owner: settings.owner,
    scope: settings.scope,
    lastUsedIn: undefined,
    options: settings.options,
    fallbacks: settings.fallbacks ?? {},
    interceptor: createInterceptor(native),
    stubs: undefined,
    deep: undefined,
  };
  wrapClearing(member);
  noteUse(member);
  return member;
}

/** A new native spy, for `createMember`. */
export function createNativeSpy(nativeName: string | undefined, implementation?: AnyFunction): NativeSpy {
  const native = bypassingSpies(true, () => host().createSpy(implementation));
  if (nativeName !== undefined) native.mockName(nativeName);
  return native;
}

/**
 * Puts a thin proxy in front of a new native spy. The proxy sees each call first, so it can keep a recording out of
 * the spy's records, note the caller's line, and arm the spy again after a reset. With `traps`, its properties come
 * from elsewhere.
 */
export function createMember(
  native: NativeSpy,
  settings: MemberSettings,
  traps?: ProxyHandler<object>,
  target: object = native,
): Member {
  const member = register(native, settings);
  const handler: Handler = { apply: onCall, construct: onNew, get: onFirstRead, member };
  if (traps) expose(member);
  member.proxy = new Proxy(target as AnyFunction, traps ? assign(traps, handler, { get: traps.get }) : handler);
  state.members.set(member.proxy, member);
  return member;
}

type Handler = ProxyHandler<AnyFunction> & { member: Member };

function onFirstRead(this: Handler, native: AnyFunction, key: PropertyKey, receiver: unknown): unknown {
  expose(this.member);
  this.get = undefined;
  return getProperty(native, key, receiver);
}

function onCall(this: Handler, _target: AnyFunction, receiver: unknown, args: unknown[]): unknown {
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
  const call = createCall(member, args, receiver);
  call.site = site;
  return invoke(call, log, undefined, onCall);
}
markHot(onCall);

function onNew(this: Handler, _target: AnyFunction, args: unknown[], newTarget: object): object {
  const { native } = this.member;
  if (native.prototype?.constructor === native) native.prototype.constructor = this.member.proxy;
  return invoke(
    createCall(this.member, args, undefined),
    logOf(this.member),
    newTarget as AnyFunction,
    onNew,
  ) as object;
}

function invoke(call: Call, log: CallLog, newTarget: AnyFunction | undefined, entry: object): unknown {
  const { member } = call;
  if (member.fallbacks.answer) arm(member);
  const index = log.calls.length;
  const activeCall = createActiveCall(call, log, index, entry, member.holder);
  activeCall.newTarget = newTarget;
  return perform(activeCall, activeCall.isRecording ? -1 : index, throughNativeSpy);
}

/** The runner's spy records the call, and hands it to its implementation, which is the dispatcher if it is armed. */
function throughNativeSpy(activeCall: ActiveCall): unknown {
  const { member, receiver, args } = activeCall.call;
  const { native, deep, interceptor } = member;
  activeCall.isInTransit = true;
  const result: unknown = activeCall.newTarget
    ? construct(native, args, activeCall.newTarget)
    : apply(native, receiver, args);
  // The runner answered with an implementation that the dispatcher is not in front of.
  if (activeCall.isInTransit) activeCall.ranUserCode = interceptor.raw.getMockImplementation() !== undefined;
  if (args.length === 2 && typeof args[0] === "function") settleAwait(activeCall, result);
  if (deep?.resultOf && result instanceof Promise) deep.chainOn(result, activeCall);
  return result;
}

/** The member behind any spy, or `undefined` for anything else. The runner's own spies get one here. */
export function memberOf(value: unknown, nameHint?: string): Member | undefined {
  if (typeof value !== "function") return undefined;
  const known = state.members.get(value);
  if (known && nameHint && known.name === UNNAMED_SPY) known.name = nameHint;
  if (known || !isNativeSpy(value)) return known;
  const name = nameHint ?? plainText(givenName(value) ?? UNNAMED_SPY);
  const { strict, byName } = state.defaults;
  const member = register(value, { name, options: { strict, byName } });
  expose(member);
  logOf(member);
  return member;
}

const UNNAMED_SPY = "spy";

/** Makes sure that the dispatcher sees the member's next call. */
export function watch(member: Member): void {
  logOf(member);
  if (member.proxy === member.native && !member.interceptor.dispatcher && !member.interceptor.armed)
    state.adopted.add(new WeakRef(member));
  arm(member);
}

/** Arms again the adopted spies that a reset has disarmed. */
export function watchAdopted(): void {
  if (state.adopted.size === 0) return;
  if (allSpiesWereReset() || state.adoptedWasReset) adoptedMembers().forEach(watch);
  state.adoptedWasReset = false;
}

/** The runner's own spies that are being watched. They have no proxy to arm them again after a reset. */
export function adoptedMembers(): Member[] {
  const members: Member[] = [];
  for (const reference of state.adopted) {
    const member = reference.deref();
    if (member) members.push(member);
    else state.adopted.delete(reference);
  }
  return members;
}
