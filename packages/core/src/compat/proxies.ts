// Tells whose a proxy is without running one of its traps. Only Node and its kin can.

import { getOwnPropertyDescriptor, getPrototypeOf, sourceOf } from "../intrinsics.ts";
import type { Foreign } from "../model/values.ts";
import { state } from "../runtime/state.ts";

const { types, inspect } = (globalThis as Foreign).process?.getBuiltinModule?.("util") ?? {};

/** Whether this platform can tell a proxy from another object. */
export const seesProxies: boolean = types !== undefined;

/** Whether a value is known to be a proxy. */
export const isProxy: (value: unknown) => boolean = types?.isProxy ?? (() => false);

/**
 * A proxy's innermost target, and then its handlers. A revoked proxy has none.
 *
 * `inspect` can reach them, but gives only text, and runs the target's getters to make it. So this goes past its public
 * API: it asks its list of visited objects about each one before reading it, and here that list keeps the object and
 * calls it visited. If Node stops doing so the result is empty, and every proxy counts as unknown.
 */
export function partsOfProxy(proxy: object): object[] {
  let parts = state.values.proxies.get(proxy);
  if (parts) return parts;
  const found: object[] = (parts = []);
  function stylize(this: Foreign): string {
    if (this?.seen) this.seen.includes = (part: object) => found.push(part);
    return "";
  }
  inspect([null, proxy], { showProxy: true, depth: 8, customInspect: false, stylize });
  state.values.proxies.set(proxy, parts);
  return parts;
}

/** The descriptor of an own or inherited property, looking no further than the first proxy. */
export function findQuietly(object: object | null, key: PropertyKey): PropertyDescriptor | undefined {
  if (object === null || isProxy(object)) return undefined;
  return getOwnPropertyDescriptor(object, key) ?? findQuietly(getPrototypeOf(object), key);
}

/** Whether these are handlers whose `get` traps all know a name, as a library's know its own markers. */
export function handlersKnow(handlers: object[], name: string): boolean {
  const knows = (trap: unknown): boolean => typeof trap === "function" && sourceOf(trap).includes(name);
  return handlers.length > 0 && handlers.every((handler) => knows(findQuietly(handler, "get")?.value));
}
