// A value with a `Shape` is compared in two steps: the parts that its rule gives, and whatever was added to it.

import { getOwnPropertyDescriptor, getPrototypeOf, hasOwn, ownKeys } from "../intrinsics.ts";
import type { Foreign, Shape } from "../model/values.ts";
import { levelsOf } from "../reflection.ts";
import { readsPrivateState, readWith } from "./hidden-state.ts";
import { addedKeys } from "./kinds.ts";

/** What a rule gives in place of a value's internals. */
export function partsOf(value: object, shape: Shape): object {
  return shape.parts?.(value) ?? {};
}

/** The fields that are not the library's own, and what the getters of a subclass show of its private ones. */
export function addedFields(value: Foreign, shape: Shape): object {
  const fields = addedKeys(value, shape).map((key) => [key, value[key]]);
  for (const level of shape.isLive ? [] : levelsOf(getPrototypeOf(value))) {
    if (!shape.members || hasOwn(level, shape.members[0]!)) break;
    for (const key of ownKeys(level)) {
      const { get } = getOwnPropertyDescriptor(level, key)!;
      if (get && readsPrivateState(get) && !shape.isInternal?.(String(key), value)) {
        fields.push([key, readWith(get, value)]);
      }
    }
  }
  return Object.fromEntries(fields);
}

/** All that counts of a value, as one object: for a message, or for a literal to stand for. */
export function shownParts(value: object, shape: Shape): object {
  return { ...partsOf(value, shape), ...addedFields(value, shape) };
}
