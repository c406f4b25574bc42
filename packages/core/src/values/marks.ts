import { WeakMap, WeakSet } from "../intrinsics.ts";
import { sharedPart } from "../state/shared.ts";
import type { Args } from "./snapshot.ts";

/** A matcher, which is also an asymmetric matcher to the runner. */
export interface Matcher {
  name: string;
  operands: Args;
  /** Shown in place of the operands. */
  description: string | undefined;
  asymmetricMatch(actual: unknown): boolean;
}

/** What the library knows about particular objects. */
class Marks {
  matchers: WeakSet<object> = new WeakSet();
  /** Mocks and placeholders, which print as this text and compare by identity. */
  labels: WeakMap<object, () => string> = new WeakMap();
  /** Mocks. `registry.mocks` is this same map, with its values' type. */
  mocks: WeakMap<object, object> = new WeakMap();
  /** Spies. `registry.members` is this same map, with its values' type. */
  spies: WeakMap<object, { name: string }> = new WeakMap();
  /** From an argument rebuilt as it was at its call to the live object. */
  originals: WeakMap<object, object> = new WeakMap();
}

/** The marks of this host. */
export let marks: Marks = sharedPart(
  "marks",
  () => new Marks(),
  (part) => (marks = part),
);
