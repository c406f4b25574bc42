import {
  getOwnPropertyDescriptor,
  getPrototypeOf,
  hasOwn,
  isArray,
  isNativeCode,
  isView,
  Map,
  Symbol,
} from "../intrinsics.ts";
import type { Kind } from "../model/values.ts";
import { findDescriptor, functionName, ownValue } from "../reflection.ts";
import { state } from "../runtime/state.ts";
import { declaredShape } from "./shapes.ts";

const BUILT_IN_KINDS = new Map<string, Kind>([
  ["Map", "map"],
  ["Set", "set"],
  ["Date", "date"],
  ["Error", "error"],
  ["ArrayBuffer", "bytes"],
  ["SharedArrayBuffer", "bytes"],
  ["Promise", "identity"],
  ["WeakMap", "identity"],
  ["WeakSet", "identity"],
  ["WeakRef", "identity"],
  ["RegExp", "foreign"],
  ["String", "foreign"],
  ["Number", "foreign"],
  ["Boolean", "foreign"],
  ["BigInt", "foreign"],
  ["Symbol", "foreign"],
]);

/** Classifies an object of any realm, running none of its getters. A revoked proxy has only its identity. */
export function kindOf(value: object): Kind {
  try {
    if (isArray(value)) return "array";
    if (isView(value)) return "bytes";
    return kindOfInstances(getPrototypeOf(value));
  } catch {
    return "identity";
  }
}

function kindOfInstances(prototype: object | null): Kind {
  if (prototype === null) return "object";
  let kind = state.values.kinds.get(prototype);
  if (kind === undefined) {
    kind = declaredKind(prototype) ?? kindOfInstances(getPrototypeOf(prototype));
    state.values.kinds.set(prototype, kind);
  }
  return kind;
}

function declaredKind(prototype: object): Kind | undefined {
  if (hasOwn(prototype, "nodeType") && hasOwn(prototype, "isEqualNode")) return "foreign";
  if (hasOwn(prototype, "next") && (Symbol.iterator in prototype || Symbol.asyncIterator in prototype)) {
    return "identity";
  }
  const tag = ownValue(prototype, Symbol.toStringTag);
  if (tag === "URL" || tag === "URLSearchParams") return "url";
  if (declaredShape(prototype)) return "shaped";
  const constructor = ownValue(prototype, "constructor");
  if (typeof constructor !== "function") return undefined;
  // Another library's promise. A query builder has `then` too, but its class cannot resolve and reject.
  if (hasOwn(prototype, "then") && "resolve" in constructor && "reject" in constructor) return "identity";
  // Fake timers put their own class in place of Date's constructor.
  if (hasOwn(prototype, "getUTCMilliseconds") && hasOwn(prototype, "getTime")) return "date";
  return isNativeCode(constructor) ? BUILT_IN_KINDS.get(functionName(constructor)) : undefined;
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
