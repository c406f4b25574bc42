// The `values` of `mock` and `mockDeep`: a literal, a real object or another mock.

import { callReal } from "../calls/implementation.ts";
import { emitThrough, isStream, releaseEvents } from "../compat/node-streams.ts";
import type { AnyFunction } from "../host.ts";
import {
  apply,
  defineProperty,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  isReference,
  ownKeys,
  setPrototypeOf,
  sourceOf,
} from "../intrinsics.ts";
import { levelsOf, ownValue } from "../reflection.ts";
import { state } from "../runtime/state.ts";
import { isClass } from "../values/kinds.ts";
import { createFunctionSpy } from "./function-spy.ts";
import type { MockObject } from "./mock-object.ts";
import { isMocksOwnKey } from "./traps.ts";

/** What the engines and compilers say when a method gets a `this` that lacks its private fields or internal slots. */
const WRONG_RECEIVER = /private|receiver|illegal invocation|"this"|is not an? \w+ object/i;

/** Sets the given values. A plain function becomes a spy that calls it. */
export function provide(mock: MockObject, values: object): void {
  const other = state.mocks.get(values) as MockObject | undefined;
  const source = other?.store ?? values;
  // The mock stands in for a real object, so it is an instance of the same class, unless it has a class already.
  const isInstance = levelsOf(source).length > 1;
  if (isInstance && levelsOf(mock.store).length === 1) setPrototypeOf(mock.store, getPrototypeOf(source));
  if (other) return shareMembers(mock, other);
  const isRealStream = isInstance && isStream(values);
  if (isRealStream) releaseEvents(values);
  for (const level of levelsOf(values).toReversed()) {
    for (const key of ownKeys(level)) {
      if ((key === "constructor" && level !== values) || (isInstance && isMocksOwnKey(key))) continue;
      const descriptor = { ...getOwnPropertyDescriptor(level, key), configurable: true };
      const { value, get, set } = descriptor;
      const onOwner = (code: AnyFunction): AnyFunction => (level === values ? code : fallingBackOn(values, code));
      if (isPlainFunction(value)) descriptor.value = watched(mock, key, value, onOwner(value));
      if (get) descriptor.get = onOwner(get);
      if (set) descriptor.set = onOwner(set);
      defineProperty(mock.store, key, "value" in descriptor ? { ...descriptor, writable: true } : descriptor);
    }
  }
  if (isRealStream) emitThrough((mock.stream = values), mock.proxy as never);
}

/** Both mocks then have the same values and the same spies, so either can be stubbed or verified. */
function shareMembers(mock: MockObject, other: MockObject): void {
  for (const key of ownKeys(other.store).filter((one) => !isMocksOwnKey(one))) {
    defineProperty(mock.store, key, { ...getOwnPropertyDescriptor(other.store, key), configurable: true });
  }
  mock.sharesWith(other);
}

function watched(mock: MockObject, key: PropertyKey, given: AnyFunction, code: AnyFunction): AnyFunction {
  const settings = { ...mock.settingsFor(key), fallbacks: { real: code, answer: callReal } };
  return createFunctionSpy(given, settings).proxy;
}

/** Runs a method on the mock, so that its own calls reach the stubs. If it needs private state, it runs again on `instance`. */
function fallingBackOn(instance: object, code: AnyFunction): AnyFunction {
  return function (this: unknown, ...args: unknown[]): unknown {
    const retry = (error: unknown): unknown => {
      const { name, message } = (error ?? {}) as Error;
      if (name === "TypeError" && WRONG_RECEIVER.test(message)) return apply(code, instance, args);
      throw error;
    };
    try {
      const result: unknown = apply(code, this, args);
      return result instanceof Promise && /^async\b/.test(sourceOf(code)) ? result.catch(retry) : result;
    } catch (error) {
      return retry(error);
    }
  };
}

function isPlainFunction(value: unknown): value is AnyFunction {
  if (typeof value !== "function" || "_isMockFunction" in value || state.labels.has(value)) return false;
  return !isClass(value) && !isCompiledClass(value as AnyFunction);
}

/** Below ES2015 a class is a function with a capital name that has methods, a parent, a `this` or an empty body. */
function isCompiledClass(fn: AnyFunction): boolean {
  const prototype: unknown = ownValue(fn, "prototype");
  if (!isReference(prototype) || ownValue(prototype, "constructor") !== fn) return false;
  if (ownKeys(prototype).length > 1 || levelsOf(prototype).length > 1) return true;
  return /^function\s+_?[A-Z][\w$]*\s*\([^)]*\)\s*\{(?:\s*\}$|[^]*\bthis\b)/.test(sourceOf(fn));
}
