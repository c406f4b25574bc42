// A library that tracks reads must not notice ours, so its objects are copied and compared through plain ones.

import { knownLibraries } from "../compat/libraries.ts";
import { isProxy, partsOfProxy, seesProxies } from "../compat/proxies.ts";
import { getOwnPropertySymbols, isReference } from "../intrinsics.ts";
import type { Wrapper } from "../model/values.ts";
import { state } from "../runtime/state.ts";
import { kindOf } from "./kinds.ts";

/** How to read an object, if it is a known library's proxy or reactive object. It runs no trap, where that can be helped. */
export function wrapperOf(object: object): Wrapper | undefined {
  const marked = state.values.wrapped?.get(object);
  if (marked) return marked;
  if (!seesProxies) return findWrapper((wrapper) => wrapper.answers?.(object));
  // What is reactive without a proxy is marked by a symbol.
  if (!isProxy(object) && getOwnPropertySymbols(object).length === 0) return undefined;
  const [target, ...handlers] = isProxy(object) ? partsOfProxy(object) : [object];
  return target && findWrapper((wrapper) => wrapper.owns(object, target, handlers));
}

function findWrapper(fits: (wrapper: Wrapper) => boolean | undefined): Wrapper | undefined {
  return knownLibraries().find(({ wrapper }) => wrapper && fits(wrapper))?.wrapper;
}

/** A plain object with what a reactive one holds now, one level deep. Any other object is given back. */
export function plainOf(object: object): object {
  const wrapper = wrapperOf(object);
  if (!wrapper) return object;
  const plain = wrapper.plainOf(object, kindOf);
  const raw = wrapper.rawOf?.(object) ?? object;
  if (plain !== raw) state.originals.set(plain, raw);
  return plain;
}

/** The object behind a known library's proxy, if the code can hold that one too. */
export function rawOf(object: object): object {
  return wrapperOf(object)?.rawOf?.(object) ?? object;
}

/** Whether a value was taken out of reactive state, where the code would have got this proxy for it. */
export function isBehindProxy(value: unknown, proxy: unknown): boolean {
  return isReference(proxy) && state.values.wrapped?.has(value as object) === true && rawOf(proxy) === value;
}
