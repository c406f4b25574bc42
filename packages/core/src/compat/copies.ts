// Ways to make an object that stands for a library's value.

import {
  create,
  defineProperty,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  isArray,
  isReference,
  ownKeys,
} from "../intrinsics.ts";
import type { Foreign, Shape } from "../model/values.ts";
import { levelsOf } from "../reflection.ts";
import { state } from "../runtime/state.ts";

type Translate = (descriptor: PropertyDescriptor, key: PropertyKey) => PropertyDescriptor | undefined;

/** For a value in which only added fields can change. */
export const UNCHANGING: NonNullable<Shape["copy"]> = { keep: () => [], rebuild: forwardingTo };

/** An object of the same class that passes every read and call on to this one. It has no enumerable field. */
export function forwardingTo(live: Foreign): object {
  const copy: object = create(getPrototypeOf(live));
  for (const key of levelsOf(live).flatMap(ownKeys)) {
    const get = (): unknown => (typeof live[key] === "function" ? live[key].bind(live) : live[key]);
    if (key !== "constructor") defineProperty(copy, key, { get, configurable: true });
  }
  return copy;
}

/** An object of the same class with the same properties, each as `translate` has it. */
export function shallowCopy(object: object, translate: Translate = (descriptor) => descriptor): object {
  const copy: object = isArray(object) ? [] : create(getPrototypeOf(object));
  for (const key of ownKeys(object)) {
    const descriptor = translate(getOwnPropertyDescriptor(object, key)!, key);
    if (descriptor) defineProperty(copy, key, descriptor);
  }
  return copy;
}

/** The object that the code really passed, given a value that may have been rebuilt. */
export function liveValue(value: unknown): unknown {
  return (isReference(value) && state.originals.get(value)) || value;
}
