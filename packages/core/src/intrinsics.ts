// Built-ins as they are at load, for two reasons: a test may spy on them, and in Jest's sandbox each read of a
// global costs about as much as a whole call on a spy.

export const assign: typeof Object.assign = Object.assign;
export const create: typeof Object.create = Object.create;
export const defineProperty: typeof Object.defineProperty = Object.defineProperty;
export const getOwnPropertyDescriptor: typeof Object.getOwnPropertyDescriptor = Object.getOwnPropertyDescriptor;
export const getOwnPropertyNames: typeof Object.getOwnPropertyNames = Object.getOwnPropertyNames;
export const getOwnPropertySymbols: typeof Object.getOwnPropertySymbols = Object.getOwnPropertySymbols;
export const getPrototypeOf: typeof Object.getPrototypeOf = Object.getPrototypeOf;
export const hasOwn: typeof Object.hasOwn = Object.hasOwn;
export const is: typeof Object.is = Object.is;
export const isExtensible: typeof Object.isExtensible = Object.isExtensible;
export const keys: typeof Object.keys = Object.keys;
export const setPrototypeOf: typeof Object.setPrototypeOf = Object.setPrototypeOf;
export const apply: typeof Reflect.apply = Reflect.apply;
export const construct: typeof Reflect.construct = Reflect.construct;
export const getProperty: typeof Reflect.get = Reflect.get;
export const ownKeys: typeof Reflect.ownKeys = Reflect.ownKeys;
export const setProperty: typeof Reflect.set = Reflect.set;
export const isArray: typeof Array.isArray = Array.isArray;
export const isView: typeof ArrayBuffer.isView = ArrayBuffer.isView;
export const abs: typeof Math.abs = Math.abs;
export const max: typeof Math.max = Math.max;
export const min: typeof Math.min = Math.min;
export const Error: typeof globalThis.Error = globalThis.Error;
export const Map: typeof globalThis.Map = globalThis.Map;
export const Promise: typeof globalThis.Promise = globalThis.Promise;
export const Proxy: typeof globalThis.Proxy = globalThis.Proxy;
export const Set: typeof globalThis.Set = globalThis.Set;
export const Symbol: typeof globalThis.Symbol = globalThis.Symbol;
export const WeakMap: typeof globalThis.WeakMap = globalThis.WeakMap;
export const WeakRef: typeof globalThis.WeakRef = globalThis.WeakRef;
export const WeakSet: typeof globalThis.WeakSet = globalThis.WeakSet;
export const objectPrototype: object = Object.prototype;
export const quote: (text: string) => string = JSON.stringify;
export const resolved: Promise<void> = Promise.resolve();

const functionToString = Function.prototype.toString;

/** A function's source text, whatever its own `toString` does. */
export function sourceOf(fn: object): string {
  return apply(functionToString, fn, []);
}

/** Whether the JavaScript engine implements this function. */
export function isNativeCode(fn: object): boolean {
  return /\{\s*\[native code\]\s*\}\s*$/.test(sourceOf(fn).slice(-40));
}

/** Whether a value has an identity: an object or a function. */
export function isReference(value: unknown): value is object {
  return typeof value === "object" ? value !== null : typeof value === "function";
}

/** Does nothing. */
export function noop(): void {}

/** Removes the item at an index. It is nearly always the last, for which `pop` is many times cheaper than `splice`. */
export function removeAt(list: unknown[], index: number): void {
  if (index === list.length - 1) list.pop();
  else if (index !== -1) list.splice(index, 1);
}

/** Removes the last occurrence of an item, if there is one. */
export function removeLast<Item>(list: Item[], item: Item): void {
  removeAt(list, list[list.length - 1] === item ? list.length - 1 : list.lastIndexOf(item));
}
