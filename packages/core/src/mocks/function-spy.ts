// A spy in the place of a real function, which must still look like that function.

import { originalOf, usesPrivateNames } from "../calls/receivers.ts";
import type { AnyFunction } from "../host.ts";
import {
  apply,
  getOwnPropertyDescriptor,
  getProperty,
  hasOwn,
  isExtensible,
  isView,
  ownKeys,
  Promise,
  Proxy,
  setProperty,
  Symbol,
  WeakMap,
} from "../intrinsics.ts";
import type { Fallbacks, Member, MemberSettings } from "../model/records.ts";
import type { Args } from "../model/values.ts";
import { functionName, ownValue } from "../reflection.ts";
import { state } from "../runtime/state.ts";
import { createMember, createNativeSpy } from "../spies/create.ts";
import { isClass } from "../values/kinds.ts";
import { ignoreRejection } from "../values/promises.ts";

const PROMISIFY = Symbol.for("nodejs.util.promisify.custom");

/** A spy that keeps the function's name, its arity, its own members and, for `instanceof`, its prototype. */
export function createFunctionSpy(original: AnyFunction, settings: MemberSettings & { fallbacks: Fallbacks }): Member {
  const native = createNativeSpy(settings.name);
  const isSpys = (key: PropertyKey): boolean =>
    hasOwn(native, key) && key !== "name" && key !== "length" && !(key === "prototype" && original.prototype);
  const holderOf = (key: PropertyKey): object => (isSpys(key) ? native : original);
  const isOriginals = (key: PropertyKey): boolean => !hasOwn(native, key) && key !== PROMISIFY && isExtensible(native);
  const custom: unknown =
    ownValue(original, PROMISIFY) ?? getOwnPropertyDescriptor(original, PROMISIFY)?.get?.call(original);
  let promisified: AnyFunction | undefined;
  let statics: WeakMap<object, AnyFunction> | undefined;
  /** A static method that uses a #private name needs the real class as its `this`. */
  const staticAt = (key: PropertyKey): unknown => {
    const value = getProperty(original, key) as AnyFunction;
    if (typeof value !== "function" || isClass(value) || state.members.has(value) || !usesPrivateNames(value))
      return value;
    const onOriginal: ProxyHandler<AnyFunction> = { apply: (code, self, args) => apply(code, originalOf(self), args) };
    if (!(statics ??= new WeakMap()).has(value)) statics.set(value, new Proxy(value, onOriginal));
    return statics.get(value);
  };

  const member = createMember(native, settings, {
    get: (_native, key) => (key === PROMISIFY ? promisified : isSpys(key) ? getProperty(native, key) : staticAt(key)),
    set: (_native, key, value) => setProperty(holderOf(key), key, value),
    has: (_native, key) => key in native || key in original,
    ownKeys: () => [...ownKeys(native), ...ownKeys(original).filter(isOriginals)],
    getOwnPropertyDescriptor(_native, key): PropertyDescriptor | undefined {
      const descriptor = isOriginals(key) && getOwnPropertyDescriptor(original, key);
      return descriptor ? { ...descriptor, configurable: true } : getOwnPropertyDescriptor(native, key);
    },
  });
  member.original = original;
  // `promisify` marks its result as its own custom form.
  if (typeof custom === "function" && custom !== original)
    promisified = promisifiedThrough(member, custom as AnyFunction);
  else if (custom) promisified = member.proxy;
  return member;
}

/**
 * `util.promisify` prefers a function's custom form, which would go round the spy. This one calls the spy with a
 * callback, as the usual form does. If no stub answers, the custom form runs in place of the real function.
 */
function promisifiedThrough(member: Member, custom: AnyFunction): AnyFunction {
  const real = member.fallbacks.real!;
  const takeOvers = new WeakMap<object, (promise: unknown) => void>();
  member.fallbacks.real = function (this: unknown, ...args: unknown[]): unknown {
    const takeOver = takeOvers.get(args.at(-1) as object);
    return takeOver ? takeOver(apply(custom, this, args.slice(0, -1))) : apply(real, this, args);
  };
  return function (this: unknown, ...args: unknown[]): unknown {
    let original: unknown;
    const stubbed = new Promise((resolve, reject) => {
      const callback = (error: unknown, ...values: unknown[]): void =>
        error ? reject(error) : resolve(promisedValue(real, values));
      takeOvers.set(callback, (promise) => resolve((original = promise)));
      apply(member.proxy, this, [...args, callback]);
    });
    // The custom form's own promise may have members, such as `child`.
    if (original) ignoreRejection(stubbed);
    return original ?? stubbed;
  };
}

/** Node's `exec` and `execFile` call back with two texts, and promise them as one object. */
function promisedValue(real: AnyFunction, values: Args): unknown {
  const [stdout, stderr = ""] = values;
  const isOutput = /^exec(?:File)?$/.test(functionName(real)) && (typeof stdout === "string" || isView(stdout));
  return isOutput ? { stdout, stderr } : stdout;
}
