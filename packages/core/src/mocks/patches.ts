// Replaces properties of real objects, and puts them back exactly as they were.

import { libraryAdvice } from "../compat/libraries.ts";
import {
  create,
  defineProperty,
  getOwnPropertyDescriptor,
  getProperty,
  getPrototypeOf,
  hasOwn,
  isExtensible,
  Map,
  noop,
  Proxy,
  Set,
  setPrototypeOf,
  Symbol,
} from "../intrinsics.ts";
import type { Patch, Scope } from "../model/records.ts";
import { misuse } from "../printing/errors.ts";
import { accessText, plainText } from "../printing/layout.ts";
import { findDescriptor, ownValue } from "../reflection.ts";
import { currentScope, currentTest } from "../runtime/scopes.ts";
import { bypassingSpies, host, state } from "../runtime/state.ts";
import { isModule, objectName } from "../spies/targets.ts";
import { className } from "../values/kinds.ts";

const { deleteProperty } = Reflect;
const MOCK_THE_MODULE =
  "Mock the module with the runner (vi.mock(path, { spy: true }) or jest.mock(path)), then call spy() on it.";

/** Throws unless every one of these properties can be replaced, so that a target is never half spied. */
export function requireReplaceable(target: object, keys: readonly PropertyKey[], needsAccessor = false): void {
  const isNamespace = ownValue(target, Symbol.toStringTag) === "Module" && !isExtensible(target);
  const fixed = keys.find((key) => {
    const own = getOwnPropertyDescriptor(target, key);
    if (!own) return !isExtensible(target);
    return !own.configurable && (isNamespace || needsAccessor || !own.writable);
  });
  if (fixed === undefined) return;
  const path = objectName(target) + accessText(fixed);
  if (isNamespace)
    throw misuse(`${path} cannot be replaced: a native ES module namespace is read-only.`, MOCK_THE_MODULE);
  if (isExtensible(target)) throw misuse(`${path} cannot be replaced: it is not configurable.`, adviceFor(target));
  throw misuse(`${path} cannot be replaced: the object is frozen, sealed or not extensible.`, adviceFor(target));
}

/** What to do about an object whose properties are fixed depends on who fixed them. */
function adviceFor(target: object): string {
  if (isModule(target)) return MOCK_THE_MODULE;
  const advice = libraryAdvice(target);
  if (advice) return advice;
  const type = typeof target === "function" ? "" : plainText(className(target));
  if (!type) return "Spy on a copy, spy({ ...object }), and hand that to the code.";
  return `Spy on its class before it is made, spy(${type}.prototype), or use mock(${type}).`;
}

/** Whether this is a Web Storage, on which defining a property would store an entry. */
export function isStorage(target: object): boolean {
  return findDescriptor(getPrototypeOf(target), Symbol.toStringTag)?.value === "Storage";
}

/** Runs a job that replaces properties. If one cannot be replaced after all, the others are put back. */
export function replaceTogether(target: object, job: () => void): void {
  const { replaced } = holdPatch(target);
  const before = new Set(replaced.keys());
  try {
    job();
  } catch (error) {
    for (const key of replaced.keys()) if (!before.has(key)) undoProperty(target, key);
    if (before.size === 0) undoPatch(target);
    throw error;
  }
}

/** Notes that the running test needs this object's patch, starting one if there is none. */
function holdPatch(target: object): Patch {
  const existing = state.patches.get(target);
  if (existing) return existing;
  const patch: Patch = { replaced: new Map(), layer: undefined };
  state.patches.set(target, patch);
  onRunnersRestore(() => state.patches.get(target) === patch && undoPatch(target));
  return patch;
}

/** Replaces a property until the running test, and every other that holds it, has ended. */
export function replaceProperty(target: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
  const patch = holdPatch(target);
  if (!patch.layer && isStorage(target)) setPrototypeOf(target, (patch.layer = create(getPrototypeOf(target))));
  const place = patch.layer ?? target;
  const original = getOwnPropertyDescriptor(place, key);
  const replacement = patch.replaced.get(key) ?? { original, spy: undefined, users: new Set() };
  replacement.spy = descriptor.value;
  patch.replaced.set(key, replacement);
  if (!takesProperty(target, place, key, descriptor)) {
    undoProperty(target, key);
    throw misuse(
      `${objectName(target)}${accessText(key)} cannot be replaced: the object is a proxy that does not keep what is defined on it.`,
      "Spy on the object behind the proxy or on its class's prototype, or use mock().",
    );
  }
  holdProperty(target, key);
}

function takesProperty(target: object, place: object, key: PropertyKey, descriptor: PropertyDescriptor): boolean {
  try {
    defineProperty(place, key, descriptor);
    // A proxy may bind what it hands out, so a descriptor that was kept is enough.
    const { value } = descriptor;
    return !value || ownValue(place, key) === value || getProperty(target, key) === value;
  } catch {
    return false;
  }
}

/** Adds the running test to the users of a replaced property. */
export function holdProperty(target: object, key: PropertyKey): void {
  const replacement = state.patches.get(target)?.replaced.get(key);
  const user: Scope | undefined = currentTest();
  if (!replacement || replacement.users.has(user)) return;
  replacement.users.add(user);
  user?.cleanups.push(() => {
    replacement.users.delete(user);
    if (replacement.users.size === 0 && state.patches.get(target)?.replaced.get(key) === replacement)
      undoProperty(target, key, user);
  });
}

/** Puts one property back. `user` is the test that does so, or whose end does. */
export function undoProperty(target: object, key: PropertyKey, user: Scope | undefined = currentScope()): void {
  const patch = state.patches.get(target);
  const replacement = patch?.replaced.get(key);
  if (!patch || !replacement) return;
  patch.replaced.delete(key);
  const { original, spy } = replacement;
  const place = patch.layer ?? target;
  try {
    const { get, set } = getOwnPropertyDescriptor(place, key) ?? {};
    for (const undone of [spy, get, set]) {
      const watching = state.members.get(undone!)?.watching;
      if (watching) watching.undoneIn = user;
    }
    bypassingSpies(true, () => (original ? defineProperty(place, key, original) : deleteProperty(place, key)));
    // A proxy that hides its methods from `getOwnPropertyDescriptor` may not let them be deleted either.
    if (spy && !original && !hasOwn(place, key) && getProperty(target, key) === spy)
      defineProperty(place, key, findDescriptor(target, key)!);
  } catch {
    // The test may have frozen the object since. Then nothing can be put back, and nothing should throw.
  }
  if (patch.replaced.size > 0) return;
  state.patches.delete(target);
  if (patch.layer) Reflect.setPrototypeOf(target, getPrototypeOf(patch.layer));
}

/** Puts every property back. */
export function undoPatch(target: object): void {
  for (const key of state.patches.get(target)?.replaced.keys() ?? []) undoProperty(target, key);
  state.patches.delete(target);
}

/** No runner has a hook for its "restore all". But it undoes a `spyOn`, and a proxy can see that happen. */
function onRunnersRestore(undo: () => void): void {
  const { spyOn, concurrency } = host();
  const isNeeded = concurrency?.runningNow();
  let isSpied = false;
  const decoy = new Proxy(
    { method: noop },
    {
      defineProperty(holder, key, descriptor): boolean {
        if (isSpied && !(isNeeded?.() && concurrency?.isStartingTest())) undo();
        defineProperty(holder, key, descriptor);
        return true;
      },
    },
  );
  bypassingSpies(true, () => spyOn?.(decoy, "method"));
  isSpied = true;
}
