// What `verify` and `doX().when` are pointed at.

import type { Member } from "./records.ts";

/** A member, seen from one object. */
export interface Subject {
  member: Member;
  /** Set for a spy on a prototype, of whose calls only those on this instance count. */
  receiver: object | undefined;
}

/** Something that is a spy, holds spies, or both. */
export interface Target {
  value: object;
  self: Subject | undefined;
}
