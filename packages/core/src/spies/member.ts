import { allSpiesWereReset, createCall } from "../calls/log.ts";
import { givenName, isNativeSpy } from "../calls/runner-quirks.ts";
import { createTrace, enter, framesToCaller, leave } from "../calls/trace.ts";
import type { AnyFunction, NativeSpy } from "../host.ts";
import { apply, construct, Proxy, WeakRef } from "../intrinsics.ts";
import { CALLS_WITH_A_LINE } from "../limits.ts";
import { plainText } from "../reporting/layout.ts";
import { captureSite, markHot } from "../reporting/sites.ts";
import type { Call, CallLog, Member } from "../state/model.ts";
import { host, state, withQuiet } from "../state/shared.ts";
import { record } from "../stubbing/recording.ts";
import { arm, logOf } from "./dispatcher.ts";
import { nativeMethodsOf, wrapNativeMethods } from "./native-methods.ts";

/** What distinguishes one member from another when it is made. */
export type MemberSettings = Pick<Member, "name" | "options"> &
  Partial<Pick<Member, "key" | "role" | "holder" | "owner" | "real" | "route" | "scope" | "isShared">> &
  Partial<Pick<Member, "defaultAnswer" | "deepResult">>;

function register(native: NativeSpy, settings: MemberSettings): Member {
  const member: Member = {
    name: settings.name,
    key: settings.key,
    role: settings.role ?? "method",
    native,
    face: native,
    holder: settings.holder,
    owner: settings.owner,
    options: settings.options,
    real: settings.real,
    defaultAnswer: settings.defaultAnswer,
    deepResult: settings.deepResult,
    raw: nativeMethodsOf(native),
    dispatcher: undefined,
    armed: false,
    fallback: undefined,
    once: [],
    entering: undefined,
    stubs: undefined,
    fewestLists: 1,
    mostLists: 1,
    route: settings.route,
    results: undefined,
    patternResults: undefined,
    scope: settings.scope,
    isShared: settings.isShared ?? false,
  };
  wrapNativeMethods(member);
  state.members.set(native, member);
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
 * the spy's records, note the caller's line, and arm the spy again after a reset.
 */
export function createMember(
  native: NativeSpy,
  settings: MemberSettings,
  traps?: Pick<ProxyHandler<NativeSpy>, "get" | "set">,
): Member {
  const member = register(native, settings);
  const handler: Handler = { apply: onCall, construct: onNew, get: traps?.get, set: traps?.set, member };
  member.face = new Proxy(native, handler);
  state.members.set(member.face, member);
  return member;
}

type Handler = ProxyHandler<NativeSpy> & { member: Member };

function onCall(this: Handler, _native: NativeSpy, receiver: unknown, args: unknown[]): unknown {
  const { member } = this;
  if (member.isShared && state.quiet) return apply(member.real!, receiver, args);
  const call = createCall(member, args, receiver);
  const log = logOf(member);
  // Captured here, since V8 also pays for each frame that it skips.
  if (log.calls.length < CALLS_WITH_A_LINE) call.site = captureSite(onCall, framesToCaller(call));
  return invoke(call, log, undefined, onCall);
}
markHot(onCall);

function onNew(this: Handler, native: NativeSpy, args: unknown[], newTarget: object): object {
  if (native.prototype?.constructor === native) native.prototype.constructor = this.member.face;
  return invoke(
    createCall(this.member, args, undefined),
    logOf(this.member),
    newTarget as AnyFunction,
    onNew,
  ) as object;
}

function invoke(call: Call, log: CallLog, newTarget: AnyFunction | undefined, entry: object): unknown {
  const { member, receiver } = call;
  const { native } = member;
  const args = call.args as unknown[];
  if (member.defaultAnswer) arm(member);
  const index = log.calls.length;
  const trace = createTrace(call, log, index, entry, member.holder);
  trace.newTarget = newTarget;
  let returned = false;
  enter(trace, trace.isRecording ? -1 : index);
  try {
    if (trace.isRecording) trace.result = record(trace);
    else {
      member.entering = trace;
      trace.result = newTarget ? construct(native, args, newTarget) : apply(native, receiver, args);
    }
    returned = true;
    return trace.result;
  } finally {
    // The runner answered with an implementation that the dispatcher is not in front of.
    if (member.entering) trace.ranUserCode = member.raw.getMockImplementation() !== undefined;
    member.entering = undefined;
    leave(trace, returned);
  }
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
  logOf(member);
  return member;
}

const UNNAMED_SPY = "spy";

/** Makes sure that the dispatcher sees the member's next call. */
export function watch(member: Member): void {
  logOf(member);
  if (member.face === member.native && !member.dispatcher && !member.armed) state.adopted.add(new WeakRef(member));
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
