// Finds the methods and getters of a real object, for `spy`.

import { isProbe } from "../compat/probed-names.ts";
import { getOwnPropertyDescriptor, Map, ownKeys, sourceOf, Symbol } from "../intrinsics.ts";
import { isStorage } from "../mocks/patches.ts";
import { levelsOf } from "../reflection.ts";
import { isModule } from "../spies/targets.ts";

const BINDS_THIS = /\bbind\((?:\w+,\s*)?this\)/;

/** A property that `spy` may replace. */
export interface Found {
  key: PropertyKey;
  descriptor: PropertyDescriptor;
  isOwn: boolean;
  /** The function, for a method. */
  value: unknown;
}

/** Own and inherited properties, nearest first. The only getters that are run are a module's, and those that bind a method. */
export function propertiesOf(target: object): Found[] {
  const found = new Map<PropertyKey, Found>();
  const runsGetters = isModule(target);
  for (const level of levelsOf(target)) {
    for (const key of ownKeys(level)) {
      // The runner prints and compares through these, which must not count as calls.
      if (key === "constructor" || found.has(key) || (typeof key === "symbol" && isProbe(key) && !isIteration(key)))
        continue;
      const descriptor = getOwnPropertyDescriptor(level, key)!;
      const value: unknown = runsGetters ? target[key as keyof object] : descriptor.value;
      const isOwn = level === target;
      found.set(key, (!isOwn && lazilyBound(target, key, descriptor)) || { key, descriptor, isOwn, value });
    }
  }
  return [...found.values()];
}

/** Zod and `@autobind` make a method a getter, which puts a bound copy on the object when it is first read. */
function lazilyBound(target: object, key: PropertyKey, { get }: PropertyDescriptor): Found | undefined {
  if (!get || !BINDS_THIS.test(sourceOf(get)) || !Object.isExtensible(target)) return undefined;
  try {
    const value: unknown = target[key as keyof object];
    const descriptor = getOwnPropertyDescriptor(target, key);
    return descriptor && typeof value === "function" ? { key, descriptor, isOwn: true, value } : undefined;
  } catch {
    return undefined;
  }
}

function isIteration(key: symbol): boolean {
  return [Symbol.iterator, Symbol.asyncIterator].includes(key as never);
}

/** A getter is watched so that `when(object.property)` works, but one that cannot be is no reason to refuse. */
export function isPlainGetter(target: object, { descriptor, isOwn }: Found): boolean {
  return (
    !isModule(target) && !isStorage(target) && (isOwn ? descriptor.configurable === true : Object.isExtensible(target))
  );
}
