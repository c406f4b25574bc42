// What an instance shows of the state that its fields do not hold. To `toEqual`, two instances that differ only there
// are equal, so a verification with the wrong one would pass.

import { liveValue } from "../compat/copies.ts";
import type { AnyFunction } from "../host.ts";
import {
  apply,
  create,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  isNativeCode,
  isReference,
  keys,
  Map,
  ownKeys,
  sourceOf,
  Symbol,
} from "../intrinsics.ts";
import type { StateReaders } from "../model/values.ts";
import { levelsOf, ownValue } from "../reflection.ts";
import { state } from "../runtime/state.ts";
import { kindOf } from "./kinds.ts";
import { ignoreRejection } from "./promises.ts";

/** Two values of the platform that a user would call equal differ in these. */
const CREATION_TIMES = ["timeStamp", "lastModified"];
const CONVERSIONS = ["toJSON", "toString", "valueOf", "resolvedOptions"];
const EQUALS: PropertyKey[] = ["equals", "isEqual", Symbol.for("effect/Equal")];

/** Only a class's source says that it has private state. */
const PRIVATE_ACCESS = anyOf(
  /\.#[\w$]/,
  // A WeakMap keyed by the instance, written by hand or by a compiler.
  /\.[gs]et\(this[,)]/,
  // A compiler's helper. A bundler may have renamed it, but not the WeakMap, and a minifier has renamed both.
  /private\w*\)?\(this\b/,
  /\(this, _[\w$]+[,)]|\(_[\w$]+, this[,)]/,
  /\b[\w$]{1,2}\(this,[\w$]{1,2}[,)]/,
);
const PRIVATE_WRITE = anyOf(/this\.#[\w$]+\s*=[^=]/, /private_?(?:field_?)?set[\w.]*\)?\(/, /\(_[\w$]+, this, /);

function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join("|"), "i");
}

/** Whether a function's own code touches private state. */
export function readsPrivateState(code: object): boolean {
  return PRIVATE_ACCESS.test(sourceOf(code));
}

/** Stands for what a getter or a conversion did not give, because it threw or gave something that has only identity. */
export const NOT_SHOWN: unique symbol = Symbol("not shown") as never;

/** The readers of an instance, if it has state that its fields may not show. Otherwise none of its code need run. */
export function readersOf(instance: object): StateReaders | undefined {
  const readers = classReaders(instance);
  if (!readers || readers.hidesState) return readers;
  if (kindOf(instance) !== "object" || !(readers.getters.size || readers.conversions.size || readers.equals)) {
    return undefined;
  }
  const isUnlisted = (key: PropertyKey): boolean => !getOwnPropertyDescriptor(instance, key)?.enumerable;
  return keys(instance).length === 0 || ownKeys(instance).some(isUnlisted) ? readers : undefined;
}

/** The readers that an instance's class has, whether or not it hides any state. */
export function classReaders(instance: object): StateReaders | undefined {
  const prototype: object | null = getPrototypeOf(instance);
  if (prototype === null) return undefined;
  let readers = state.values.readers.get(prototype);
  if (!readers) state.values.readers.set(prototype, (readers = findReaders(prototype)));
  return readers;
}

/** What a getter or a conversion gives for an instance. */
export function readWith(reader: AnyFunction, instance: object): unknown {
  try {
    const value: unknown = apply(reader, liveValue(instance), []);
    if (!isReference(value)) return value;
    // A getter may make a new function or promise at each read, and those would never be equal.
    if (typeof value === "function" || value === liveValue(instance)) return NOT_SHOWN;
    if (kindOf(value) !== "identity") return value;
    ignoreRejection(value);
  } catch {
    // It shows nothing.
  }
  return NOT_SHOWN;
}

/** The values of an instance's public getters or conversions, if it has hidden state. */
export function hiddenState(instance: object, group: "getters" | "conversions"): [key: string, value: unknown][] {
  return [...(readersOf(instance)?.[group] ?? [])]
    .map(([key, get]): [string, unknown] => [key, readWith(get, instance)])
    .filter(([, value]) => value !== NOT_SHOWN);
}

function findReaders(prototype: object): StateReaders {
  const readers: StateReaders = {
    getters: new Map(),
    conversions: new Map(),
    equals: undefined,
    hidesState: false,
    setsPrivateField: false,
  };
  // From the base class down, so that an override wins.
  for (const level of levelsOf(prototype).reverse()) {
    const constructor = ownValue(level, "constructor");
    const isBuiltIn = typeof constructor === "function" && isNativeCode(constructor);
    if (isBuiltIn && kindOf(create(level)) !== "object") continue;
    addLevel(readers, level);
    // A class written in C++, such as the handle inside a hash, has no tag and keeps everything out of sight.
    // Bun tags them all, so there it is one that shows nothing.
    const isHandle =
      "Bun" in globalThis ? readers.getters.size + readers.conversions.size === 0 : !(Symbol.toStringTag in level);
    if (isBuiltIn && isHandle) readers.hidesState = readers.setsPrivateField = true;
  }
  return readers;
}

function addLevel(readers: StateReaders, level: object): void {
  // A web platform class, such as Event, keeps all its state behind getters.
  const isPlatform = typeof ownValue(level, Symbol.toStringTag) === "string";
  readers.hidesState ||= isPlatform;
  for (const key of ownKeys(level)) {
    const { get, value } = getOwnPropertyDescriptor(level, key)!;
    const code: unknown = get ?? value;
    // Running a spy would count as a call on it.
    if (typeof code !== "function" || "_isMockFunction" in code) continue;
    readers.hidesState ||= readsPrivateState(code);
    if (key === "constructor") readers.setsPrivateField ||= PRIVATE_WRITE.test(sourceOf(code));
    if (!get && EQUALS.includes(key)) readers.equals = value;
    if (typeof key !== "string") continue;
    if (get && !(isPlatform && CREATION_TIMES.includes(key))) readers.getters.set(key, get);
    else if (CONVERSIONS.includes(key)) readers.conversions.set(key, value);
  }
}
