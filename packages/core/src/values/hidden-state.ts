import {
  apply,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  isReference,
  keys,
  ownKeys,
  sourceOf,
  Symbol,
  WeakMap,
} from "../intrinsics.ts";
import { liveValue } from "./as-at-call.ts";
import { kindOf, levelsOf, ownValue } from "./kinds.ts";

interface ClassFacts {
  getters: [key: PropertyKey, get: () => unknown][];
  declaresPrivate: boolean;
}

/** Two events or files that a user would call equal differ in these. */
const CREATION_TIMES = ["timeStamp", "lastModified"];

const factsByPrototype = new WeakMap<object, ClassFacts>();

/**
 * What an instance shows of its `#private` state: the values of its public getters. To `toEqual`, two instances that
 * differ only in private fields are equal, so a verification with the wrong one would pass.
 */
export function hiddenState(instance: object): [key: PropertyKey, value: unknown][] {
  const prototype: object | null = getPrototypeOf(instance);
  if (prototype === null) return [];
  let facts = factsByPrototype.get(prototype);
  if (!facts) factsByPrototype.set(prototype, (facts = factsOf(prototype)));
  // A compiler turns private fields into WeakMaps, and then all that shows is an instance with no properties.
  if (facts.getters.length === 0 || (!facts.declaresPrivate && keys(instance).length > 0)) return [];

  return facts.getters.flatMap(([key, get]): [PropertyKey, unknown][] => {
    try {
      const value: unknown = apply(get, liveValue(instance), []);
      // A getter may make a new function or promise at each read, and those would never be equal.
      const hasOnlyIdentity = isReference(value) && (typeof value === "function" || kindOf(value) === "identity");
      return hasOnlyIdentity ? [] : [[key, value]];
    } catch {
      return [];
    }
  });
}

function factsOf(prototype: object): ClassFacts {
  const facts: ClassFacts = { getters: [], declaresPrivate: false };
  for (const level of levelsOf(prototype)) {
    const constructor = ownValue(level, "constructor");
    if (typeof constructor === "function" && /\.#[\w$]/.test(sourceOf(constructor))) facts.declaresPrivate = true;
    // A web platform class, such as Event, keeps all its state behind getters.
    const isPlatform = typeof ownValue(level, Symbol.toStringTag) === "string";
    facts.declaresPrivate ||= isPlatform;
    for (const key of ownKeys(level)) {
      const get = getOwnPropertyDescriptor(level, key)?.get;
      if (get && typeof key === "string" && !(isPlatform && CREATION_TIMES.includes(key)))
        facts.getters.push([key, get]);
    }
  }
  return facts;
}
