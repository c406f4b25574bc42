// Replaces properties of real objects, and puts them back exactly as they were.

import {
  defineProperty,
  getOwnPropertyDescriptor,
  isExtensible,
  Map,
  noop,
  Proxy,
  Set,
  Symbol,
} from "../intrinsics.ts";
import { misuse } from "../printing/errors.ts";
import { accessText } from "../printing/print.ts";
import { type Patch, patches } from "../spies/patched.ts";
import { objectName } from "../spies/targets.ts";
import { currentTest, type Scope } from "../state/scopes.ts";
import { host, withQuiet } from "../state/shared.ts";
import { ownValue } from "../values/kinds.ts";

const { deleteProperty } = Reflect;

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
  const mockTheModule =
    "Mock the module with the runner (vi.mock(path, { spy: true }) or jest.mock(path)), then call spy() on it.";
  if (isNamespace)
    throw misuse(`${path} cannot be replaced: a native ES module namespace is read-only.`, mockTheModule);
  if (isExtensible(target)) {
    throw misuse(
      `${path} cannot be replaced: it is not configurable.`,
      `Spy on a copy, spy({ ...object }). If it is an export: ${mockTheModule}`,
    );
  }
  throw misuse(
    `${path} cannot be replaced: the object is frozen, sealed or not extensible.`,
    "Spy on a copy, spy({ ...object }), or on its class, spy(Class.prototype), or use mock(Class).",
  );
}

/** Notes that the running test needs this object's patch, starting one if there is none. */
export function holdPatch(target: object): Patch {
  const existing = patches.get(target);
  if (existing) return existing;
  const patch: Patch = { replaced: new Map() };
  patches.set(target, patch);
  onRunnersRestore(() => patches.get(target) === patch && undoPatch(target));
  return patch;
}

/** Replaces a property until the running test, and every other that holds it, has ended. */
export function replaceProperty(target: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
  const { replaced } = holdPatch(target);
  if (!replaced.has(key)) replaced.set(key, { original: getOwnPropertyDescriptor(target, key), users: new Set() });
  defineProperty(target, key, descriptor);
  holdProperty(target, key);
}

/** Adds the running test to the users of a replaced property. */
export function holdProperty(target: object, key: PropertyKey): void {
  const replacement = patches.get(target)?.replaced.get(key);
  const user: Scope | undefined = currentTest();
  if (!replacement || replacement.users.has(user)) return;
  replacement.users.add(user);
  user?.cleanups.push(() => {
    replacement.users.delete(user);
    if (replacement.users.size === 0 && patches.get(target)?.replaced.get(key) === replacement)
      undoProperty(target, key);
  });
}

/** Puts one property back. */
export function undoProperty(target: object, key: PropertyKey): void {
  const patch = patches.get(target);
  const replacement = patch?.replaced.get(key);
  if (!patch || !replacement) return;
  patch.replaced.delete(key);
  if (patch.replaced.size === 0) patches.delete(target);
  // The test may have frozen the object since. Then nothing can be put back, and nothing should throw.
  if (replacement.original) withQuiet(true, () => Reflect.defineProperty(target, key, replacement.original!));
  else deleteProperty(target, key);
}

/** Puts every property back. */
export function undoPatch(target: object): void {
  for (const key of patches.get(target)?.replaced.keys() ?? []) undoProperty(target, key);
  patches.delete(target);
}

/** No runner has a hook for its "restore all". But it undoes a `spyOn`, and a proxy can see that happen. */
function onRunnersRestore(undo: () => void): void {
  const { spyOn, concurrency } = host();
  const isNeeded = concurrency?.runningNow();
  let isSpied = false;
  const bait = new Proxy(
    { method: noop },
    {
      defineProperty(holder, key, descriptor): boolean {
        if (isSpied && !(isNeeded?.() && concurrency?.isStartingTest())) undo();
        defineProperty(holder, key, descriptor);
        return true;
      },
    },
  );
  withQuiet(true, () => spyOn?.(bait, "method"));
  isSpied = true;
}
