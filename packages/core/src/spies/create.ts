import type { Behind } from "../calls/implementation.ts";
import { noteUse } from "../calls/ledger.ts";
import { allSpiesWereReset, type Call, type CallLog, createCall } from "../calls/log.ts";
import { repeat } from "../calls/loop.ts";
import { type Member, registry } from "../calls/member.ts";
import { perform } from "../calls/path.ts";
import { givenName, isNativeSpy } from "../calls/runner-quirks.ts";
import { createTrace, framesToCaller, type Trace } from "../calls/trace.ts";
import { Wiring } from "../calls/wiring.ts";
import type { AnyFunction, NativeSpy } from "../host.ts";
import { apply, assign, construct, getProperty, Promise, Proxy, WeakRef } from "../intrinsics.ts";
import { CALLS_WITH_A_LINE } from "../limits.ts";
import { plainText } from "../printing/layout.ts";
import { endCapture, markHot, stackAbove, startCapture } from "../printing/sites.ts";
import { host, state, withQuiet } from "../state/shared.ts";
import { leadOnFrom, settleAwait } from "./awaiting.ts";
import { adopted, arm, logOf } from "./dispatcher.ts";
import { expose, wrapClearing } from "./native-methods.ts";

/** What distinguishes one member from another when it is made. */
export type MemberSettings = Pick<Member, "name" | "options"> &
  Partial<Pick<Member, "origin" | "key" | "role" | "holder" | "owner" | "scope" | "behind" | "route">>;

const NOTHING_BEHIND: Behind = {};

function register(native: NativeSpy, settings: MemberSettings): Member {
  const member: Member = {
    name: settings.name,
    origin: settings.origin,
    key: settings.key,
    role: settings.role ?? "method",
    native,
    face: native,
    holder: settings.holder,
    owner: settings.owner,
    scope: settings.scope,
    lastUsedIn: undefined,
    options: settings.options,
    behind: settings.behind ?? NOTHING_BEHIND,
    wiring: new Wiring(native),
    stubs: undefined,
    route: settings.route,
    results: undefined,
  };
  wrapClearing(member);
  noteUse(member);
  return member;
}

/** A new native spy, for `createMember`. */
export function createNativeSpy(nativeName: string | undefined, implementation?: AnyFunction): NativeSpy {
  const native = withQuiet(true, () => host().createSpy(implementation));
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
  member.face = new Proxy(target as AnyFunction, traps ? assign(traps, handler, { get: traps.get }) : handler);
  registry.members.set(member.face, member);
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
  if (member.behind.isShared && state.quiet) return apply(member.behind.real!, receiver, args);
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
  if (native.prototype?.constructor === native) native.prototype.constructor = this.member.face;
  return invoke(
    createCall(this.member, args, undefined),
    logOf(this.member),
    newTarget as AnyFunction,
    onNew,
  ) as object;
}

function invoke(call: Call, log: CallLog, newTarget: AnyFunction | undefined, entry: object): unknown {
  const { member } = call;
  if (member.behind.answer) arm(member);
  const index = log.calls.length;
  const trace = createTrace(call, log, index, entry, member.holder);
  trace.newTarget = newTarget;
  return perform(trace, trace.isRecording ? -1 : index, throughNativeSpy);
}

/** The runner's spy records the call, and hands it to its implementation, which is the dispatcher if it is armed. */
function throughNativeSpy(trace: Trace): unknown {
  const { member, receiver, args } = trace.call;
  const { native, behind, wiring } = member;
  trace.isInTransit = true;
  const result: unknown = trace.newTarget ? construct(native, args, trace.newTarget) : apply(native, receiver, args);
  // The runner answered with an implementation that the dispatcher is not in front of.
  if (trace.isInTransit) trace.ranUserCode = wiring.raw.getMockImplementation() !== undefined;
  if (args.length === 2 && typeof args[0] === "function") settleAwait(trace, result);
  if (behind.deepResult && result instanceof Promise) leadOnFrom(result, trace);
  return result;
}

/** The member behind any spy, or `undefined` for anything else. The runner's own spies get one here. */
export function memberOf(value: unknown, nameHint?: string): Member | undefined {
  if (typeof value !== "function") return undefined;
  const known = registry.members.get(value);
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
  if (member.face === member.native && !member.wiring.dispatcher && !member.wiring.armed)
    adopted.members.add(new WeakRef(member));
  arm(member);
}

/** Arms again the adopted spies that a reset has disarmed. */
export function watchAdopted(): void {
  if (adopted.members.size === 0) return;
  if (allSpiesWereReset() || adopted.wasReset) adoptedMembers().forEach(watch);
  adopted.wasReset = false;
}

/** The runner's own spies that are being watched. They have no proxy to arm them again after a reset. */
export function adoptedMembers(): Member[] {
  const members: Member[] = [];
  for (const reference of adopted.members) {
    const member = reference.deref();
    if (member) members.push(member);
    else adopted.members.delete(reference);
  }
  return members;
}
