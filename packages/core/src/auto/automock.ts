// Takes over the spies in an automocked module or object, and those of each instance of its classes.

import { isNativeSpy, withNativePrototype } from "../compat/runner-spies.ts";
import type { NativeSpy } from "../host.ts";
import { getOwnPropertyNames, isReference, objectPrototype, ownKeys, Set, setProperty } from "../intrinsics.ts";
import type { Member } from "../model/records.ts";
import { accessText, plainText } from "../printing/layout.ts";
import { findDescriptor, functionName, ownValue } from "../reflection.ts";
import { bypassingSpies, state } from "../runtime/state.ts";
import { UNNAMED_SPY } from "../spies/create.ts";
import { constructMember, type SpyTraps } from "../spies/proxy.ts";
import { kindOf } from "../values/kinds.ts";
import { markPreset, shareOnceQueue, takeOver } from "./take-over.ts";

/** Takes over a spy. If it is an automocked class, so will be the methods of its instances. */
export function takeOverAutomock(spy: NativeSpy): Member {
  return takeOver(spy, onNew);
}

/**
 * Puts a proxy in the place of each spy that the runner has generated, and names it after the way to it.
 * With `isSpied`, the spies call the real code. It gives the value, or its proxy if it is a spy itself.
 */
export function takeOverAll(generated: unknown, isSpied: boolean): unknown {
  const seen = new Set<object>();
  const waiting: [holder: object, path: string][] = [];
  const take = (value: unknown, name: string, key?: PropertyKey, holder?: object): unknown => {
    const member = isNativeSpy(value) && !state.mocks.has(value) ? takeOverAutomock(value) : undefined;
    // A spy that has a name was there before, and is the user's.
    const isNew = member ? member.name === UNNAMED_SPY && !member.interceptor.preset : isGenerated(value);
    if (member && isNew) describe(member, name, key, holder, isSpied);
    if (isNew && !seen.has(value as object)) {
      seen.add(value as object);
      waiting.push([member?.native ?? (value as object), name]);
    }
    return member?.proxy ?? value;
  };
  return bypassingSpies(true, () => {
    const root = take(generated, typeof generated === "function" ? plainText(functionName(generated)) : "");
    // Nearest first, so that a spy which is reached in two ways gets the shorter name.
    for (const [holder, path] of waiting) {
      const isSpy = typeof holder === "function";
      for (const key of isSpy ? getOwnPropertyNames(holder) : ownKeys(holder)) {
        const value = ownValue(holder, key);
        // Most are the runner's methods on a spy.
        if (typeof value === "function" ? !isNativeSpy(value) : !isReference(value) || (isSpy && key === "mock"))
          continue;
        const taken = take(
          value,
          nameAt(path, key, value as object),
          key,
          isSpy ? state.members.get(holder)!.proxy : holder,
        );
        if (taken !== value) setProperty(holder, key, taken);
      }
    }
    return root;
  });
}

/** The runners copy other kinds of object over as they are. */
function isGenerated(value: unknown): boolean {
  if (typeof value !== "object" || value === null || state.labels.has(value)) return false;
  const kind = kindOf(value);
  return kind === "object" || kind === "array";
}

function nameAt(path: string, key: PropertyKey, value: object): string {
  if (path) return path + accessText(key);
  // In a browser, Vitest keeps the default export at a key of its own.
  if (key !== "default" && key !== "__vitest_default") return plainText(String(key));
  const declared = typeof value === "function" ? functionName(value) : "";
  // A compiler makes up a name such as `_default` for an export that it has moved, and Jest writes `$default`.
  return plainText(declared && !/^[_$]/.test(declared) ? declared : "default");
}

function describe(
  member: Member,
  name: string,
  key: PropertyKey | undefined,
  holder: object | undefined,
  isSpied: boolean,
): void {
  member.name = name || UNNAMED_SPY;
  member.key = key;
  member.holder = holder;
  markPreset(member, isSpied);
}

/** The runner gives each instance spies of its own, which fall back on those of the prototype. */
function onNew(this: SpyTraps, _target: object, args: unknown[], newTarget: object): object {
  const { member } = this;
  const prototype: unknown = member.interceptor.preset && member.native.prototype;
  if (!isReference(prototype)) return constructMember(member, args, newTarget, onNew);
  const instance = withNativePrototype(prototype, () => constructMember(member, args, newTarget, onNew));
  if (objectPrototype.isPrototypeOf.call(prototype, instance))
    bypassingSpies(true, () => takeOverInstance(instance, prototype));
  return instance;
}

function takeOverInstance(instance: object, prototype: object): void {
  for (const key of ownKeys(instance)) {
    const spy = ownValue(instance, key);
    const prototypeSpy = state.members.get(findDescriptor(prototype, key)?.value);
    if (!prototypeSpy || !isNativeSpy(spy)) continue;
    const known = state.members.get(spy);
    const member = known ?? takeOverAutomock(spy);
    setProperty(instance, key, member.proxy);
    // The constructor may have put a spy of the user's there. Jest's own have been through `takeOverAll`.
    if (known && (!known.interceptor.preset || known.key !== undefined)) continue;
    describe(member, prototypeSpy.name, key, instance, prototypeSpy.wrapsRealCode === true);
    member.prototypeSpy = prototypeSpy;
    shareOnceQueue(member, prototypeSpy);
  }
}
