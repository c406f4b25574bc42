// Values of the platform and of libraries whose fields are the wrong thing to compare. Each is known by the shape of
// its class, so that nothing is imported and any version, copy or polyfill is recognised. The next one is one more row.

import { getPrototypeOf, hasOwn, Symbol, WeakMap } from "../intrinsics.ts";
import { functionName, ownValue } from "./properties.ts";
import { BLOB, FORM_DATA, HEADERS, REQUEST, RESPONSE } from "./web-values.ts";

/** A value of a class that is not imported. */
// oxlint-disable-next-line no-explicit-any
export type Foreign = any;

/** How to treat the instances of a class. */
export interface Shape {
  /** What is compared and printed in place of the fields. */
  parts(value: Foreign): object;
  /** What can change after a call, and how to get a value that has it again. Without this, the fields are copied. */
  copy?: { keep(value: Foreign): unknown[]; rebuild(value: Foreign, kept: unknown[]): object };
  /** Whether it has bytes that `parts` lacks, because they can only be read asynchronously. */
  hasUnreadBytes?(value: Foreign): boolean;
  readBytes?(value: Foreign): Promise<Uint8Array>;
}

interface Row extends Shape {
  /** The class's name, for one that the web platform defines. */
  name?: string;
  /** Members of the class. The first is its own, and the others may be inherited. */
  members: string[];
}

const ROWS: Row[] = [
  { name: "Headers", members: ["append", "entries"], ...HEADERS },
  { name: "FormData", members: ["append", "entries"], ...FORM_DATA },
  { name: "Request", members: ["clone", "arrayBuffer"], ...REQUEST },
  { name: "Response", members: ["clone", "arrayBuffer"], ...RESPONSE },
  { name: "Blob", members: ["slice", "size"], ...BLOB },
  // An AWS SDK v3 command. Its other fields are functions made anew for each instance.
  { members: ["resolveMiddleware"], parts: ({ input }) => ({ input }) },
];

const shapesByPrototype = new WeakMap<object, Shape | null>();

/** The shape that this very prototype declares. */
export function declaredShape(prototype: object): Shape | undefined {
  return ROWS.find(
    ({ name, members }) =>
      hasOwn(prototype, members[0]!) &&
      members.every((member) => member in prototype) &&
      (name === undefined || namesOf(prototype).includes(name)),
  );
}

/** The shape of a value whose kind is "shaped". */
export function shapeOf(value: object): Shape {
  return inheritedShape(getPrototypeOf(value))!;
}

function inheritedShape(prototype: object | null): Shape | null {
  if (prototype === null) return null;
  let shape = shapesByPrototype.get(prototype);
  if (shape === undefined) {
    shape = declaredShape(prototype) ?? inheritedShape(getPrototypeOf(prototype));
    shapesByPrototype.set(prototype, shape);
  }
  return shape;
}

function namesOf(prototype: object): unknown[] {
  const constructor = ownValue(prototype, "constructor");
  return [ownValue(prototype, Symbol.toStringTag), typeof constructor === "function" && functionName(constructor)];
}
