import { knownLibraries } from "../compat/libraries.ts";
import { findQuietly, isProxy } from "../compat/proxies.ts";
import {
  getOwnPropertyDescriptor,
  getPrototypeOf,
  hasOwn,
  isArray,
  isNativeCode,
  isView,
  ownKeys,
  Symbol,
} from "../intrinsics.ts";
import type { Kind, Shape } from "../model/values.ts";
import { findDescriptor, functionName, ownValue } from "../reflection.ts";
import { state } from "../runtime/state.ts";

const BUILT_IN_KINDS: Record<string, Kind> = {
  Map: "map",
  Set: "set",
  Date: "date",
  Error: "error",
  ArrayBuffer: "bytes",
  SharedArrayBuffer: "bytes",
  Promise: "identity",
  WeakMap: "identity",
  WeakSet: "identity",
  WeakRef: "identity",
  RegExp: "foreign",
  String: "foreign",
  Number: "foreign",
  Boolean: "foreign",
  BigInt: "foreign",
  Symbol: "foreign",
};
const OBJECT: Shape = { kind: "object" };
const ARRAY: Shape = { kind: "array" };
const BYTES: Shape = { kind: "bytes" };
const IDENTITY: Shape = { kind: "identity" };
const globalObject = globalThis;

/** Classifies an object of any realm, running none of its getters. */
export function kindOf(value: object): Kind {
  try {
    return shapeOf(value).kind ?? "shaped";
  } catch {
    // A revoked proxy.
    return "identity";
  }
}

/** The rule for an object. It runs no getter, and no trap unless the object itself is a proxy. */
export function shapeOf(value: object): Shape {
  if (isArray(value)) return ARRAY;
  if (isView(value)) return BYTES;
  if (value === globalObject) return IDENTITY;
  const prototype: object | null = getPrototypeOf(value);
  if (prototype === null) return OBJECT;
  const rules = rulesFor(prototype);
  for (let index = 0; ; index++) {
    const rule = rules[index]!;
    if ((rule.field === undefined || hasOwn(value, rule.field)) && (!rule.fits || rule.fits(value))) return rule;
  }
}

/** The rules that may apply to the instances of a class, nearest class first. The last one always applies. */
function rulesFor(prototype: object): Shape[] {
  let rules = state.values.rules.get(prototype);
  if (!rules) state.values.rules.set(prototype, (rules = isProxy(prototype) ? [OBJECT] : findRules(prototype)));
  return rules;
}

function findRules(prototype: object): Shape[] {
  const parent: object | null = getPrototypeOf(prototype);
  const found = ownValue(prototype, "constructor");
  const constructor = typeof found === "function" && !isProxy(found) ? found : undefined;
  const names = [ownValue(prototype, Symbol.toStringTag), constructor && functionName(constructor)];
  const isDeclared = ({ name, members }: Shape): boolean =>
    (name ? names.includes(name) : members !== undefined || parent === null) &&
    (!members || (hasOwn(prototype, members[0]!) && members.every((member) => findQuietly(prototype, member))));
  const own = knownLibraries().flatMap(({ shapes = [] }) => shapes.filter(isDeclared));
  const kind = declaredKind(prototype, constructor, names[0]);
  const inherited = kind ? [{ kind }] : parent ? rulesFor(parent) : [OBJECT];
  // The rules for literals are not inherited.
  return [...own, ...inherited.filter(({ name, members, field }) => name || members || !field)];
}

function declaredKind(prototype: object, constructor: object | undefined, tag: unknown): Kind | undefined {
  if (tag === "URL" || tag === "URLSearchParams") return "url";
  // The language's own iterators. Whether a class of the user's is one shows only when it is compared.
  const iterate = (findQuietly(prototype, Symbol.iterator) ?? findQuietly(prototype, Symbol.asyncIterator))?.value;
  if (hasOwn(prototype, "next") && typeof iterate === "function" && isNativeCode(iterate)) return "identity";
  // Fake timers put their own class in place of Date's constructor.
  if (hasOwn(prototype, "getUTCMilliseconds") && hasOwn(prototype, "getTime")) return "date";
  if (!constructor) return undefined;
  // Another library's promise. A query builder has `then` too, but its class cannot resolve and reject.
  const isPromise =
    hasOwn(prototype, "then") && findQuietly(constructor, "resolve") && findQuietly(constructor, "reject");
  if (isPromise) return "identity";
  return isNativeCode(constructor) ? (ownValue(BUILT_IN_KINDS, functionName(constructor)) as Kind) : undefined;
}

/** The enumerable keys of a value that its rule does not speak for. */
export function addedKeys(value: object, { isInternal }: Shape): PropertyKey[] {
  return ownKeys(value).filter(
    (key) => !isInternal?.(String(key), value) && getOwnPropertyDescriptor(value, key)?.enumerable,
  );
}

/** The name of an object's class, or "" for a literal. */
export function className(object: object): string {
  const constructor: unknown = findDescriptor(getPrototypeOf(object), "constructor")?.value;
  const name = typeof constructor === "function" ? functionName(constructor) : "";
  return name === "Object" || name === "Array" ? "" : name;
}

/** Whether a function can only be called with `new`. */
export function isClass(fn: object): boolean {
  return getOwnPropertyDescriptor(fn, "prototype")?.writable === false;
}

/** The bytes of a buffer or of a view of one, not copied. */
export function bytesOf(value: object): Uint8Array {
  if (isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return new Uint8Array(value as ArrayBuffer);
}

/** The first position where two sequences differ, or -1. */
export function firstUnequalIndex(first: ArrayLike<unknown>, second: ArrayLike<unknown>): number {
  const length = first.length < second.length ? first.length : second.length;
  for (let index = 0; index < length; index++) {
    const a = first[index];
    const b = second[index];
    // oxlint-disable-next-line no-self-compare -- NaN equals itself here
    if (a !== b && (a === a || b === b)) return index;
  }
  return first.length === second.length ? -1 : length;
}
