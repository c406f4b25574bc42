import { createInterceptor } from "../calls/interceptor.ts";
import { allSpiesWereReset } from "../calls/log.ts";
import { hasProxy } from "../calls/member.ts";
import { noteUse } from "../calls/test-record.ts";
import { givenName, isNativeSpy } from "../compat/runner-spies.ts";
import type { AnyFunction, NativeSpy } from "../host.ts";
import { WeakRef } from "../intrinsics.ts";
import type { Member, MemberSettings } from "../model/records.ts";
import { plainText } from "../printing/layout.ts";
import { bypassingSpies, host, state } from "../runtime/state.ts";
import { arm, logOf } from "./dispatcher.ts";
import { expose, wrapClearing } from "./native-methods.ts";
import { createProxy } from "./proxy.ts";

function register(native: NativeSpy, settings: MemberSettings): Member {
  const member: Member = {
    name: settings.name,
    origin: settings.origin,
    key: settings.key,
    role: settings.role ?? "method",
    native,
    proxy: native,
    madeByRunner: false,
    wrapsRealCode: undefined,
    prototypeSpy: undefined,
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
 * Makes a member of a new native spy, and puts a proxy in front of it. With `traps`, the proxy's properties come from
 * elsewhere.
 */
export function createMember(
  native: NativeSpy,
  settings: MemberSettings,
  traps?: ProxyHandler<object>,
  target: object = native,
): Member {
  const member = register(native, settings);
  member.proxy = createProxy(member, target, traps);
  state.members.set(member.proxy, member);
  return member;
}

/** The member behind any spy, or `undefined` for anything else. The runner's own spies get one here. */
export function memberOf(value: unknown, nameHint?: string): Member | undefined {
  if (typeof value !== "function") return undefined;
  const known = state.members.get(value);
  if (known && nameHint && known.name === UNNAMED_SPY) known.name = nameHint;
  if (known) return known;
  const native = state.host?.adopt?.(value as AnyFunction) ?? (isNativeSpy(value) && value);
  if (!native) return undefined;
  const name = nameHint ?? plainText(givenName(native) ?? UNNAMED_SPY);
  const { strict, byName } = state.defaults;
  const member = register(native, { name, options: { strict, byName } });
  state.members.set(value, member);
  member.madeByRunner = true;
  expose(member);
  logOf(member);
  return member;
}

/** The name of a spy of the runner, until the engine learns where it is kept. */
export const UNNAMED_SPY = "spy";

/** Makes sure that the dispatcher sees the member's next call. */
export function watch(member: Member): void {
  logOf(member);
  if (!hasProxy(member) && !member.interceptor.dispatcher && !member.interceptor.armed)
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
