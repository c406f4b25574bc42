// Reading MobX's state subscribes the running reaction, so it is read with the tracking turned off.

import { assign, getOwnPropertySymbols, isArray, Map, Set } from "../intrinsics.ts";
import type { Foreign, Library } from "../model/values.ts";
import { ownValue } from "../reflection.ts";
import { shallowCopy } from "./copies.ts";

/** MobX's observables. */
export const mobx: Library = {
  wrapper: {
    owns(object, target, handlers) {
      const administration = administrationOf(target);
      return administration !== undefined && (handlers.length === 0 || Object.values(administration).includes(object));
    },
    answers: (object) =>
      "__mobxGlobals" in globalThis &&
      untracked(() => (isArray(object) ? !!(object as Foreign).spliceWithArray : !!administrationOf(object))),
    plainOf: (object) => untracked(() => plainOf(object)),
  },
  packages: "mobx",
  markers: "isMob[Xx]\\w+",
  // MobX copies a plain object unless it is observable already. Its toJS copies it only if it is.
  answer: (key, callers) =>
    isAdministration(key) ? { value: callers.includes("toJSHelper") ? undefined : {} } : undefined,
  advice: (target) =>
    administrationOf(target) &&
    "MobX locks the members of a store. Call MobX's configure({ safeDescriptors: false }) before the store is made.",
};

function isAdministration(key: PropertyKey): boolean {
  return typeof key === "symbol" && key.description === "mobx administration";
}

function administrationOf(object: object): object | undefined {
  const key = getOwnPropertySymbols(object).find(isAdministration);
  return key && (ownValue(object, key) as object | undefined);
}

function plainOf(object: Foreign): object {
  if (isArray(object)) return object.slice();
  if (object.isMobXObservableMap) return new Map(object);
  if (object.isMobXObservableSet) return new Set(object);
  // What is not enumerable is MobX's own, an action or a computed value.
  return shallowCopy(object, ({ enumerable }, key) =>
    enumerable && !isAdministration(key)
      ? { value: object[key], enumerable, writable: true, configurable: true }
      : undefined,
  );
}

/** What MobX's `untracked` does, through the state that its copies share. */
function untracked<Result>(read: () => Result): Result {
  const shared = (globalThis as Foreign).__mobxGlobals;
  if (!shared) return read();
  const { trackingDerivation, allowStateReads } = shared;
  assign(shared, { trackingDerivation: null, allowStateReads: true });
  try {
    return read();
  } finally {
    assign(shared, { trackingDerivation, allowStateReads });
  }
}
