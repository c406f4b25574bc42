// A cheaper WeakMap. The value is stored in a private field on the key itself, where nobody else can see it, which
// costs a fraction of a WeakMap's entry to add, to read and to collect.

/** One value for each of some objects, kept only as long as its object. */
export interface Attachments<Value> {
  get(holder: object): Value | undefined;
  set(holder: object, value: Value): void;
}

// oxlint-disable-next-line typescript/no-extraneous-class
class Existing {
  /** Returning an object makes it the `this` of a subclass, which then adds its private fields to it. */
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
