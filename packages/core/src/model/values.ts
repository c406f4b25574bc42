// Arguments, their copies, and matchers.

import type { AnyFunction } from "../host.ts";

/** The arguments of one parameter list. */
export type Args = readonly unknown[];

/** All that is copied of an object but its properties' values. Neighbours with the same keys share one. */
export interface Layout {
  keys: PropertyKey[];
  /** By position in `keys`, for those that are accessors or not enumerable. Most objects have none. */
  descriptors: PropertyDescriptor[] | undefined;
  /** What the object holds outside its properties: entries, a time, text or bytes. */
  contents: ArrayLike<unknown> | undefined;
}

/** One level of an object, as it was at a call. */
export interface Copy extends Layout {
  /** By position in `keys`. An accessor has `undefined`. */
  values: unknown[];
}

/** The objects that a call's arguments reached, as they were at the call. */
export interface Snapshot {
  /** For each object: itself, its layout, and its values. One flat list takes a quarter of the memory of copies. */
  cells: unknown[];
  size: number;
  truncated: boolean;
  holdsMatcher: boolean;
}

/** A parameter list, with what is needed to see it as it was. */
export interface ArgumentList {
  args: Args;
  snapshot: Snapshot | undefined;
}

/** A matcher, which is also an asymmetric matcher to the runner. */
export interface Matcher {
  name: string;
  operands: Args;
  /** Shown in place of the operands. */
  description: string | undefined;
  asymmetricMatch(actual: unknown): boolean;
}

/** A value of a class that is not imported. */
// oxlint-disable-next-line no-explicit-any
export type Foreign = any;

/** How to treat the instances of a class. */
export interface Shape {
  /** What is compared and printed in place of the fields. */
  parts(value: Foreign): object;
  /** For classes that a library makes, and gives all the same name. */
  className?(value: Foreign): string | undefined;
  /** What can change after a call, and how to get a value that has it again. Without this, the fields are copied. */
  copy?: { keep(value: Foreign): unknown[]; rebuild(value: Foreign, kept: unknown[]): object };
  /** Whether it has bytes that `parts` lacks, because they can only be read asynchronously. */
  hasUnreadBytes?(value: Foreign): boolean;
  readBytes?(value: Foreign): Promise<Uint8Array>;
}

/** How an object holds its state, which decides how it is copied, compared and printed. */
export type Kind =
  | "object"
  | "array"
  | "map"
  | "set"
  | "date"
  | "error"
  | "bytes"
  /** A URL or its search parameters: the text is the content. */
  | "url"
  /** It has a row in `shapes.ts`. */
  | "shaped"
  /** Its content cannot be seen, or looking would use it up: promises, weak collections, iterators. */
  | "identity"
  /** Only the runner knows what to do with it: DOM nodes, regular expressions, boxed primitives. */
  | "foreign";

/** The public ways into a class's state. */
export interface Windows {
  getters: Map<string, AnyFunction>;
  /** Those of `toJSON`, `toString` and their kin that the class has written itself. */
  conversions: Map<string, AnyFunction>;
  equals: AnyFunction | undefined;
  /** Its code keeps state outside its properties. */
  hidesState: boolean;
  /** Its constructor stores something in a `#private` field, or in native code. */
  setsPrivateField: boolean;
}
