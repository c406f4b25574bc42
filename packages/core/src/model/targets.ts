// What `verify` and `doX().when` are pointed at.

import type { Member } from "./records.ts";

/** A member, seen from one object. */
export interface Subject {
  member: Member;
  /** Set for a member that this object inherits, as from a spied prototype. Only the calls on it count. */
  receiver: object | undefined;
  /** Set if the user wrote `new`, or gave a `this` with `call`, `apply` or `bind`. Only such calls count. */
  madeWith?: "new" | { self: unknown };
}

/** Something that is a spy, holds spies, or both. */
export interface Target {
  value: object;
  self: Subject | undefined;
}
