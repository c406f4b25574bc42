import { Map, Set } from "../intrinsics.ts";
import type { Kind } from "../model/values.ts";
import { state } from "../runtime/state.ts";

/** A Map or a Set. */
export type Collection = Map<unknown, unknown> | Set<unknown>;
type IsMatch = (actual: unknown, wanted: unknown) => boolean;

/** Whether two Maps, or two Sets, hold matching items in any order. */
export function haveSameItems(actual: Collection, wanted: Collection, kind: Kind, isMatch: IsMatch): boolean {
  if (actual.size !== wanted.size) return false;
  const shared = new Set<unknown>();
  for (const [key, value] of wanted.entries()) {
    if (!actual.has(key)) continue;
    if (kind === "set" || isMatch((actual as Map<unknown, unknown>).get(key), value)) shared.add(key);
  }
  const rest = (collection: Collection): unknown[] =>
    [...collection.entries()].filter(([key]) => !shared.has(key)).map((entry) => (kind === "set" ? entry[0] : entry));
  return canBePaired(rest(actual), rest(wanted), isMatch);
}

/** Gives each wanted item an actual item of its own, moving earlier choices aside when a matcher took too much. */
function canBePaired(actual: unknown[], wanted: unknown[], isMatch: IsMatch): boolean {
  const partners = new Map<number, number>();
  const place = (item: number, tried: Set<number>): boolean => {
    // Starting at its own position makes collections in the same order linear.
    for (let offset = 0; offset < actual.length; offset++) {
      const candidate = (item + offset) % actual.length;
      if (tried.has(candidate) || !isMatch(actual[candidate], wanted[item])) continue;
      tried.add(candidate);
      const rival = partners.get(candidate);
      if (rival !== undefined && !place(rival, tried)) continue;
      partners.set(candidate, item);
      return true;
    }
    return false;
  };
  const captures = state.values.attempt?.captures ?? [];
  const captured = captures.length;
  if (!wanted.every((_, item) => place(item, new Set()))) return false;
  if (captures.length > captured) {
    // Captors saw the trials too. Only the final pairs count.
    captures.length = captured;
    for (const [candidate, item] of partners) isMatch(actual[candidate], wanted[item]);
  }
  return true;
}
