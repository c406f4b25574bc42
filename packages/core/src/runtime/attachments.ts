// A WeakMap that lives in its keys. A private field can be put on any object, where nobody else can see it, and it
// costs a fraction of a WeakMap's entry to add, to read and to collect.

/** One value for each of some objects, kept only as long as its object. */
export interface Attachments<Value> {
  get(holder: object): Value | undefined;
  set(holder: object, value: Value): void;
}

// oxlint-disable-next-line typescript/no-extraneous-class
class Existing {
  /** A subclass adds its fields to whatever this gives. */
  constructor(holder: object) {
    return holder;
  }
}

class Attached extends Existing {
  #value: unknown;

  static get(holder: object): unknown {
    return #value in holder ? holder.#value : undefined;
  }

  static set(holder: object, value: unknown): void {
    (#value in holder ? holder : new Attached(holder)).#value = value;
  }
}

/** The attachments of this copy of the library. There is one set, so it can serve one purpose. */
export const attachments: Attachments<unknown> = Attached;
