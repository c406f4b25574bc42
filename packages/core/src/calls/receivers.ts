// One spy on a prototype or a base class serves many objects. The `this` of a call tells them apart.

import type { AnyFunction } from "../host.ts";
import { getOwnPropertyDescriptor, getPrototypeOf, hasOwn, isReference, ownKeys, sourceOf } from "../intrinsics.ts";
import type { Member } from "../model/records.ts";
import { state } from "../runtime/state.ts";

/** The real function behind a spy that took its place. Any other value is itself. */
export function originalOf<Value>(value: Value): Value {
  return ((typeof value === "function" && state.members.get(value)?.original) || value) as Value;
}

/** A value and all that it inherits from, nearest first. */
export function lineageOf(value: unknown): object[] {
  const lineage: object[] = [];
  for (let level = originalOf(value); isReference(level); level = originalOf(getPrototypeOf(level)))
    lineage.push(level);
  return lineage;
}

/** The key at which an object itself has this spy. */
export function keyHolding(object: object, { key, proxy, native }: Member): PropertyKey | undefined {
  return (key === undefined ? ownKeys(object) : [key]).find((one) => {
    const { value, get, set } = getOwnPropertyDescriptor(object, one) ?? {};
    return [value, get, set].some((held) => held === proxy || held === native);
  });
}

/** The value, if it has the member only by inheriting it: as an instance, a subclass or a subclass's prototype. */
export function heirOf(member: Member, value: unknown): object | undefined {
  const holder = member.owner?.proxy ?? member.holder;
  if (value === holder || !isReference(value) || state.mocks.has(value)) return undefined;
  const lineage = lineageOf(value);
  // Asking for descriptors would mislead for a mock's member: through a proxy, as Vitest puts around a mocked module,
  // the mock shows it on a prototype.
  const holds = (level: object): boolean =>
    level === holder || (!member.owner && keyHolding(level, member) !== undefined);
  const nearest = lineage.findIndex(holds);
  return nearest > 0 ? lineage[0] : undefined;
}

/** Whether a call with this `this` was made on an heir. A prototype stands for its instances. */
export function isCallOn(heir: object, receiver: unknown): boolean {
  return originalOf(receiver) === heir || (hasOwn(heir, "constructor") && lineageOf(receiver).includes(heir));
}

/** Whether a function may use a `#private` name, as it is written or through a compiler's helper. */
export function usesPrivateNames(code: AnyFunction): boolean {
  const source = sourceOf(code);
  return ["#", "rivate", "ClassBrand"].some((sign) => source.includes(sign));
}
