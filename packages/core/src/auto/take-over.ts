// Makes the spies that the runner creates Stubito's. Each stays the runner's own, and only gains a proxy: nothing is
// installed in it until a test stubs it.

import { usersImplementation } from "../calls/interceptor.ts";
import { isNativeSpy, mayShareOnceQueue } from "../compat/runner-spies.ts";
import type { AnyFunction, NativeSpy } from "../host.ts";
import { apply, defineProperty, getOwnPropertyDescriptor, getProperty, hasOwn, isReference } from "../intrinsics.ts";
import type { Member } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import { accessText } from "../printing/layout.ts";
import { findDescriptor, functionName } from "../reflection.ts";
import { captureSite, endCapture, markHot, stackAbove, startCapture } from "../runtime/sites.ts";
import { bypassingSpies, state } from "../runtime/state.ts";
import { createMember, UNNAMED_SPY } from "../spies/create.ts";
import { objectName } from "../spies/targets.ts";

/**
 * Replaces one of the runner's functions until the test file ends. `wrap` gets the function that is there now.
 * The library's own spies are made with the same functions, and pass by.
 */
export function patchUntilFileEnds(holder: object, key: string, wrap: (original: AnyFunction) => AnyFunction): void {
  const target = holder as Record<string, AnyFunction>;
  const [original, wasOwn] = [target[key]!, hasOwn(holder, key)];
  target[key] = wrap(original);
  state.file!.cleanups.push(() => void (wasOwn ? (target[key] = original) : delete target[key]));
}

/** Says that `auto` is on for this file. It gives `false` if it already was: then patch nothing. */
export function startAuto(): boolean {
  if (state.isAuto) return false;
  state.file!.cleanups.push(() => void (state.isAuto = false));
  return (state.isAuto = true);
}

/** The member for a spy that the runner has just made. */
export function takeOver(spy: NativeSpy, construct?: ProxyHandler<object>["construct"]): Member {
  const known = state.members.get(spy);
  if (known) return known;
  const { strict, byName } = state.defaults;
  const settings = { name: UNNAMED_SPY, options: { strict, byName } };
  const member = bypassingSpies(true, () => createMember(spy, settings, { get: readSpy, construct }));
  member.madeByRunner = true;
  return member;
}

/** The text of a proxy would be "[native code]". */
function readSpy(native: object, key: PropertyKey, receiver: unknown): unknown {
  const value: unknown = getProperty(native, key, receiver);
  return key === "toString" && !hasOwn(native, key) ? () => apply(value as AnyFunction, native, []) : value;
}

/** Notes that the implementation which a spy has now is the runner's doing. */
export function markPreset(member: Member, wrapsRealCode: boolean): void {
  member.interceptor.preset = { implementation: usersImplementation(member) };
  member.wrapsRealCode = wrapsRealCode;
}

/** Keeps one list of once-answers for two spies, where the runner keeps one queue for them. */
export function shareOnceQueue(member: Member, original: Member | undefined): void {
  if (original && mayShareOnceQueue(member.native)) member.interceptor.once = original.interceptor.once;
}

/** Wraps `vi.fn` or `jest.fn`. */
export function wrapFn(original: AnyFunction): AnyFunction {
  function fn(this: unknown, ...args: unknown[]): unknown {
    const spy: NativeSpy = apply(original, this, args);
    const [implementation] = args;
    // Vitest 4 gives back a spy that it is handed.
    if (state.bypassesSpies || spy === implementation) return spy;
    const member = takeOver(spy);
    member.name = "fn";
    member.origin = endCapture(stackAbove(startCapture(fn)));
    // A function written in place is a fake, but one with a name may be the real thing.
    member.wrapsRealCode = typeof implementation === "function" && functionName(implementation) !== "";
    return member.proxy;
  }
  markHot(fn);
  return fn;
}

type Side = "get" | "set" | undefined;

/** Wraps `vi.spyOn` or `jest.spyOn`. */
export function wrapSpyOn(original: AnyFunction): AnyFunction {
  return function spyOn(this: unknown, ...args: unknown[]): unknown {
    const [object, key, side] = args as [object, PropertyKey, Side];
    const isOurs = state.bypassesSpies || !isReference(object) || bypassingSpies(true, () => state.mocks.has(object));
    if (isOurs) return apply(original, this, args);
    const before = findDescriptor(object, key);
    const spy: NativeSpy = apply(original, this, args);
    const placed = getOwnPropertyDescriptor(object, key);
    // A module's export is a getter that gives the spy. Web Storage has stored the spy's text, and holds no spy.
    const slot = side ?? (placed?.get ? "get" : "value");
    if (!placed || placed[slot] === before?.[slot] || (placed[slot] !== spy && !placed.get)) return spy;

    // The original goes back for a moment, since it may be a built-in that the next step calls.
    const real: unknown = before?.[side ?? "value"];
    if (real) defineProperty(object, key, { ...placed, [slot]: real });
    const { proxy } = bypassingSpies(true, () =>
      describeSpied(takeOver(spy), object, key, side, real, captureSite(spyOn)),
    );
    defineProperty(object, key, { ...placed, [slot]: placed[slot] === spy ? proxy : () => proxy });
    return proxy;
  };
}

function describeSpied(
  member: Member,
  object: object,
  key: PropertyKey,
  side: Side,
  real: unknown,
  origin: Site,
): Member {
  member.key = key;
  member.holder = object;
  member.role = side ? `${side}ter` : "method";
  member.name = (side ? `${side} ` : "") + objectName(object) + accessText(key);
  member.origin = origin;
  member.wrapsRealCode = true;
  // On Vitest 3, a second spyOn makes a new spy, which takes over the answers of the first.
  if (isNativeSpy(real)) {
    shareOnceQueue(member, state.members.get(real));
    return member;
  }
  markPreset(member, true);
  if (typeof real === "function") member.fallbacks = { real: real as AnyFunction, isShared: true };
  return member;
}
