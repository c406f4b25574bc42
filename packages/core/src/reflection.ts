// Looks at objects without running their getters.

import { getOwnPropertyDescriptor, getPrototypeOf, hasOwn } from "./intrinsics.ts";

/** An own property's value, or `undefined` if it is missing or an accessor. */
export function ownValue(object: object, key: PropertyKey): unknown {
  return getOwnPropertyDescriptor(object, key)?.value;
}

/** The descriptor of an own or inherited property. */
export function findDescriptor(object: object | null, key: PropertyKey): PropertyDescriptor | undefined {
  for (let level = object; level !== null; level = getPrototypeOf(level)) {
    const descriptor = getOwnPropertyDescriptor(level, key);
    if (descriptor) return descriptor;
  }
  return undefined;
}

/** An object and its prototypes, short of `Object.prototype` and `Function.prototype` of any realm. */
export function levelsOf(object: object | null): object[] {
  const levels: object[] = [];
  for (let level = object; level !== null && !isRootPrototype(level); level = getPrototypeOf(level)) levels.push(level);
  return levels;
}

function isRootPrototype(level: object): boolean {
  if (typeof level === "function")
    return hasOwn(level, "apply") && hasOwn(level, "caller") && !hasOwn(level, "prototype");
  return getPrototypeOf(level) === null && hasOwn(level, "isPrototypeOf");
}

/** A function's name, or "" if it has none that is plain text. */
export function functionName(fn: object): string {
  const name = ownValue(fn, "name");
  return typeof name === "string" ? name : "";
}
