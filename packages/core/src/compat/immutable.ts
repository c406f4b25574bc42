import { getPrototypeOf, Map, Set } from "../intrinsics.ts";
import type { Foreign, Library } from "../model/values.ts";
import { equalsByIdentity } from "./answers.ts";

const INTERNAL =
  /^(?:size$|__|_(?:root|origin|capacity|level|tail|map|list|head|array|object|keys|collection|cache|iter|useKeys|wrappedIterables|start|end|step|value)$)/;

/** Two equal collections of Immutable.js may have different trees. */
export const immutable: Library = {
  packages: "immutable",
  markers: "equals|hashCode",
  answer: equalsByIdentity,
  shapes: [
    {
      members: ["@@__IMMUTABLE_ITERABLE__@@", "toArray"],
      // A lazy sequence has methods of its own.
      isInternal: (key, collection) => INTERNAL.test(key) || key in getPrototypeOf(collection),
      parts: itemsOf,
    },
  ],
};

function itemsOf(collection: Foreign): object {
  if (collection.size === Infinity) return { range: String(collection) };
  const items = collection.toArray();
  if (collection["@@__IMMUTABLE_ORDERED__@@"]) return { items };
  return { items: collection["@@__IMMUTABLE_KEYED__@@"] ? new Map(items) : new Set(items) };
}
