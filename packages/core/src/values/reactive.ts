// Reading reactive state subscribes the running effect to it, so it is copied and compared through a plain stand-in.

import {
  create,
  defineProperty,
  getOwnPropertyDescriptor,
  getOwnPropertySymbols,
  getPrototypeOf,
  hasOwn,
  isArray,
  Map,
  ownKeys,
  Set,
  WeakSet,
} from "../intrinsics.ts";
import type { Foreign } from "../model/values.ts";
import { isProxy } from "../platform.ts";
import { ownValue } from "../reflection.ts";
import { state } from "../runtime/state.ts";
import { kindOf } from "./kinds.ts";

/** A plain object with what a reactive one holds now, one level deep. Any other object is given back. */
export function plainOf(object: object): object {
  if (state.values.seenThroughVue?.has(object)) return vueStandIn(object, true);
  if (!isProxy(object)) return isMobx(object) ? mobxStandIn(object) : object;
  if (!isVueProxy(object)) return withoutMobxTracking(() => (isMobx(object, true) ? mobxStandIn(object) : object));
  return vueStandIn(rawOf(object), !(object as Foreign).__v_isShallow);
}

/** Whether merely listing an object's keys could be tracked, or could give the wrong ones. */
export function isWrapped(object: object): boolean {
  return isProxy(object) || state.values.seenThroughVue?.has(object) === true;
}

/** Whether this is one of Vue's proxies. Vue answers these names without tracking them. */
export function isVueProxy(object: Foreign): boolean {
  if (!isProxy(object)) return false;
  try {
    const wasAsked = hasOwn(object, "__v_isReadonly");
    if (typeof object.__v_isReadonly === "boolean") return true;
    // Another library's mock has made the member up, and would keep it.
    if (!wasAsked && hasOwn(object, "__v_isReadonly")) delete object.__v_isReadonly;
  } catch {
    // A proxy that refuses unknown names.
  }
  return false;
}

/** The object behind Vue's proxies. */
export function rawOf(object: Foreign): object {
  return isVueProxy(object) && object.__v_raw ? rawOf(object.__v_raw) : object;
}

/** Whether a value was taken out of Vue's state, where the code would have got this proxy for it. */
export function isBehindProxy(value: unknown, proxy: unknown): boolean {
  return (
    isObject(value) && isObject(proxy) && state.values.seenThroughVue?.has(value) === true && rawOf(proxy) === value
  );
}

function vueStandIn(raw: object, isDeep: boolean): object {
  const kind = kindOf(raw);
  if (kind === "map" || kind === "set") {
    if (isDeep) (raw as Set<unknown>).forEach(seeThroughVue);
    return raw;
  }
  return standIn(raw, (descriptor) => {
    const { value } = descriptor;
    if (!isDeep || !isObject(value)) return descriptor;
    if (kind === "array" || ownValue(rawOf(value), "__v_isRef") !== true) {
      seeThroughVue(value);
      return descriptor;
    }
    // A computed ref has no value until it is asked.
    const ref: Foreign = rawOf(value);
    if (!hasOwn(ref, "_rawValue")) return { get: () => ref.value, enumerable: true, configurable: true };
    return { ...descriptor, value: ref._value };
  });
}

function seeThroughVue(value: unknown): void {
  if (!isObject(value) || state.labels.has(value) || isProxy(value) || ownValue(value, "__v_skip")) return;
  if (["object", "array", "map", "set"].includes(kindOf(value)))
    (state.values.seenThroughVue ??= new WeakSet()).add(value);
}

function isMobx(object: object, mayBeArray = false): boolean {
  const symbols = getOwnPropertySymbols(object);
  for (let index = 0; index < symbols.length; index++) if (isAdministration(symbols[index]!)) return true;
  return mayBeArray && isArray(object) && typeof (object as Foreign).spliceWithArray === "function";
}

function isAdministration(key: PropertyKey): boolean {
  return typeof key === "symbol" && key.description === "mobx administration";
}

function mobxStandIn(object: Foreign): object {
  return withoutMobxTracking(() => {
    if (isArray(object)) return object.slice();
    if (object.isMobXObservableMap) return new Map(object);
    if (object.isMobXObservableSet) return new Set(object);
    // What is not enumerable is MobX's own, an action or a computed value.
    return standIn(object, ({ enumerable }, key) =>
      enumerable && !isAdministration(key)
        ? { value: object[key], enumerable, writable: true, configurable: true }
        : undefined,
    );
  });
}

/** What MobX's `untracked` does, through the state that its copies share. */
function withoutMobxTracking<Result>(read: () => Result): Result {
  const shared = (globalThis as Foreign).__mobxGlobals;
  if (!shared) return read();
  const { trackingDerivation, allowStateReads } = shared;
  Object.assign(shared, { trackingDerivation: null, allowStateReads: true });
  try {
    return read();
  } finally {
    Object.assign(shared, { trackingDerivation, allowStateReads });
  }
}

type Translate = (descriptor: PropertyDescriptor, key: PropertyKey) => PropertyDescriptor | undefined;

function standIn(object: object, translate: Translate): object {
  const copy: object = isArray(object) ? [] : create(getPrototypeOf(object));
  for (const key of ownKeys(object)) {
    const descriptor = translate(getOwnPropertyDescriptor(object, key)!, key);
    if (descriptor) defineProperty(copy, key, descriptor);
  }
  state.originals.set(copy, object);
  return copy;
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}
