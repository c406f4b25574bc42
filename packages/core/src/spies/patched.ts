import type { AnyFunction } from "../host.ts";
import { WeakMap } from "../intrinsics.ts";
import type { Scope } from "../state/scopes.ts";
import { sharedPart } from "../state/shared.ts";

/** The properties that `spy`, `getter` and `setter` replaced on one real object. */
export interface Patch {
  replaced: Map<PropertyKey, Replacement>;
  /** A prototype put in for this one object, if its own properties are not the place for spies. */
  layer: object | undefined;
}

/** One replaced property. */
interface Replacement {
  /** `undefined` if the property was inherited. */
  original: PropertyDescriptor | undefined;
  /** The spy that took a method's place. An object that is a proxy may not show it among its properties. */
  spy: AnyFunction | undefined;
  /** The tests that need it. `undefined` stands for the code outside any test. */
  users: Set<Scope | undefined>;
}

/** The real objects that have replaced properties now. */
export let patches: WeakMap<object, Patch> = sharedPart(
  "patches",
  () => new WeakMap<object, Patch>(),
  (part) => (patches = part),
);
