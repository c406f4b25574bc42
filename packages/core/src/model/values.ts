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
  /** It met a proxy of no known library, and left it unread. */
  holdsProxy: boolean;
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

/** A rule for the values of one class, in place of the rule for ordinary instances. */
export interface Shape {
  /** The class's name, where its members alone would not tell. */
  name?: string;
  /** Members of the class. The first is its own. A rule with neither these nor a name is for object literals. */
  members?: string[];
  /** A property that each value has, and a last test. They keep out a class that only looks alike. */
  field?: string;
  fits?(value: Foreign): boolean;

  /** The default is "shaped". */
  kind?: Kind;
  /** It is not data, so no copy is made of it or of what it leads to. */
  isLive?: true;
  /** Whether a property is one of the library's own. Any other field counts. A symbol comes as `Symbol(name)`. */
  isInternal?(key: string, value: Foreign): boolean;
  /** What is compared and printed in place of the library's own properties. */
  parts?(value: Foreign): object;
  /** Why two values differ, whatever their parts are. It continues a sentence that starts with "Argument 1". */
  difference?(actual: Foreign, wanted: Foreign): string | undefined;
  /** A name that two values must share. */
  className?(value: Foreign): string | undefined;
  /** What can change after a call, and how to get a value that has it again. Without this, the fields are copied. */
  copy?: { keep(value: Foreign): unknown[]; rebuild(value: Foreign, kept: unknown[]): object };
  /** Whether it has bytes that `parts` lacks, because they can only be read asynchronously. */
  hasUnreadBytes?(value: Foreign): boolean;
  readBytes?(value: Foreign): Promise<Uint8Array>;
  /** For another library's matcher: its verdict. */
  accepts?(matcher: Foreign, actual: unknown, isMatch: (actual: unknown, wanted: unknown) => boolean): boolean;
  /** How it prints, in place of its parts. */
  text?(value: Foreign, print: (value: unknown) => string): string;
}

/** How to read a library's proxies, or its reactive objects, without the library noticing. */
export interface Wrapper {
  /** Whether the object is the library's. One that is no proxy is its own target, and has no handlers. */
  owns(object: object, target: object, handlers: object[]): boolean;
  /** The same question where proxies cannot be told from other objects, so that the object has to be asked. */
  answers?(object: Foreign): boolean;
  /** A plain object with what it holds now, one level deep. */
  plainOf(object: Foreign, kindOf: (object: object) => Kind): object;
  /** The object behind a proxy, if the code can hold that one too. */
  rawOf?(object: Foreign): object;
}

/** All that is known of one library. */
export interface Library {
  shapes?: Shape[];
  wrapper?: Wrapper;
  /** What to do if it is this library that has made an object's properties fixed. */
  advice?(target: object): string | undefined;
  /** Its own spies, which the engine cannot read, and what it calls `fn()`, `mock()` and `spy()`. */
  spies?: { library: string; fits(fn: object): boolean; fn: string; mock: string; spy: string };

  // The rest is about mocks. Each text is the source of a regular expression for a whole name.

  /** Names that a mock invents for nobody. `#key` stands for `Symbol.for("key")`. */
  reserved?: string;
  /** What a reserved name reads as, if not `undefined`. */
  reservedValues?: Record<string, unknown>;
  /** Its packages. The properties below hold only for code in these. */
  packages?: string;
  /** Names that it reads only to learn what a value is. A mock lacks them, unless `answer` gives something. */
  markers?: string;
  /** Methods that it both calls and tests for. A mock lacks them, and symbols, inside `isScheduler` or the like. */
  duckTyped?: string;
  /** What it gets for a marker or a symbol. `callers` are the names of the innermost few functions. */
  answer?(key: PropertyKey, callers: string[]): { value: unknown } | undefined;
  /** It compares, prints or spies on objects by their keys. */
  inspects?: true;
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
  /** A library or the platform has a `Shape` for it. */
  | "shaped"
  /** Its content cannot be seen, or looking would use it up: promises, weak collections, iterators. */
  | "identity"
  /** Only the runner knows what to do with it: regular expressions and boxed primitives. */
  | "foreign";

/** The public getters and methods that show the state of a class's instances. */
export interface StateReaders {
  getters: Map<string, AnyFunction>;
  /** Those of `toJSON`, `toString` and their kin that the class has written itself. */
  conversions: Map<string, AnyFunction>;
  equals: AnyFunction | undefined;
  /** Its code keeps state outside its properties. */
  hidesState: boolean;
  /** Its constructor stores something in a `#private` field, or in native code. */
  setsPrivateField: boolean;
}
