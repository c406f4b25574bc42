import { apply, getOwnPropertyDescriptor, Map, ownKeys, Set } from "../intrinsics.ts";
import { BYTES_PER_COPIED_VALUE, COPIED_VALUES_PER_CALL } from "../limits.ts";
import { withQuiet } from "../state/shared.ts";
import { bytesOf, type Kind, kindOf } from "./kinds.ts";
import { marks } from "./marks.ts";
import { plainOf } from "./reactive.ts";
import { shapeOf } from "./shapes.ts";

/** The arguments of one parameter list. */
export type Args = readonly unknown[];

/** One level of an object, as it was at a call. */
export interface Copy {
  keys: PropertyKey[];
  /** By position in `keys`. An accessor has `undefined`. */
  values: unknown[];
  /** By position in `keys`, for those that are accessors or not enumerable. Most objects have none. */
  descriptors: PropertyDescriptor[] | undefined;
  /** What the object holds outside its properties: entries, a time, text or bytes. */
  contents: ArrayLike<unknown> | undefined;
}

/** The objects that a call's arguments reached, as they were at the call. */
export interface Snapshot {
  copies: Map<object, Copy>;
  size: number;
  truncated: boolean;
  holdsMatcher: boolean;
}

/** A parameter list, with what is needed to see it as it was. */
export interface ArgumentList {
  args: Args;
  snapshot: Snapshot | undefined;
}

const { forEach: forEachEntry } = Map.prototype;
const { forEach: forEachItem } = Set.prototype;
const { getTime } = Date.prototype;
const TOO_LARGE = "too large";

/** Wanted arguments, kept as they are now. */
export function argumentList(args: Args): ArgumentList {
  return { args, snapshot: takeSnapshot(args) };
}

/**
 * Copies each object that the arguments reach, one level at a time and nearest first, until the budget is spent.
 * It runs no getter, does not recurse, and allocates nothing for primitives.
 */
export function takeSnapshot(args: Args, budget: number = COPIED_VALUES_PER_CALL): Snapshot | undefined {
  let queue: object[] | undefined;
  for (let index = 0; index < args.length; index++) {
    const arg = args[index];
    if (typeof arg === "object" && arg !== null) (queue ??= []).push(arg);
  }
  if (!queue) return undefined;

  const snapshot: Snapshot = { copies: new Map(), size: 0, truncated: false, holdsMatcher: false };
  for (const object of queue) {
    if (marks.matchers.has(object)) snapshot.holdsMatcher = true;
    else if (!snapshot.copies.has(object) && !marks.labels.has(object)) {
      const copy = copyLevel(object, budget - snapshot.size);
      if (copy === TOO_LARGE) snapshot.truncated = true;
      else if (copy) {
        snapshot.copies.set(object, copy);
        snapshot.size += sizeOf(copy);
        pushChildren(copy, queue);
      }
    }
  }
  return snapshot;
}

/** Copies one object's own state, if it has any that can be read and it fits. */
export function copyLevel(given: object, room: number): Copy | typeof TOO_LARGE | undefined {
  let kind = kindOf(given);
  if (kind === "identity" || kind === "foreign") return undefined;
  try {
    const object = plainOf(given);
    if (object !== given) kind = kindOf(object);
    if (knownSize(object, kind) > room) return TOO_LARGE;
    const keys = copiedKeys(object, kind);
    if (keys.length > room) return TOO_LARGE;
    // A list of the right length, which growing one would not be.
    const values: unknown[] = keys.slice();
    let descriptors: PropertyDescriptor[] | undefined;
    for (let index = 0; index < keys.length; index++) {
      const descriptor = getOwnPropertyDescriptor(object, keys[index]!) ?? {};
      values[index] = descriptor.value;
      const isOrdinary = descriptor.enumerable ? descriptor.writable !== undefined : isLength(keys[index]!, kind);
      if (!isOrdinary) (descriptors ??= [])[index] = descriptor;
    }
    return { keys, values, descriptors, contents: contentsOf(object, kind) };
  } catch {
    // A proxy that refuses, or an object that only claims to be a Map: it is compared live.
    return undefined;
  }
}

/** Whether a key is an array's `length`. */
export function isLength(key: PropertyKey, kind: Kind): boolean {
  return kind === "array" && key === "length";
}

/** Adds the objects that a copy refers to. */
export function pushChildren({ values, contents }: Copy, children: object[]): void {
  pushObjects(values, children);
  if (contents && !("buffer" in contents)) pushObjects(contents, children);
}

function pushObjects(values: ArrayLike<unknown>, objects: object[]): void {
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value === "object" && value !== null) objects.push(value);
  }
}

function sizeOf({ keys, contents }: Copy): number {
  if (!contents) return keys.length + 1;
  return keys.length + 1 + ("buffer" in contents ? contents.length / BYTES_PER_COPIED_VALUE : contents.length);
}

/** What can be told without listing a million keys. */
function knownSize(object: object, kind: Kind): number {
  if (kind === "array") return (object as unknown[]).length;
  if (kind === "map" || kind === "set") return (object as Set<unknown>).size;
  return kind === "bytes" ? bytesOf(object).length / BYTES_PER_COPIED_VALUE : 0;
}

function copiedKeys(object: object, kind: Kind): PropertyKey[] {
  if (kind === "bytes" || kind === "url" || (kind === "shaped" && shapeOf(object).copy)) return [];
  // Reading an error's stack formats it, which is slow and runs the runner's source-map code.
  return kind === "error" ? ownKeys(object).filter((key) => key !== "stack") : ownKeys(object);
}

function contentsOf(object: object, kind: Kind): ArrayLike<unknown> | undefined {
  if (kind === "date") return [apply(getTime, object, [])];
  if (kind === "url") return [String(object)];
  if (kind === "shaped") return withQuiet(true, () => shapeOf(object).copy?.keep(object));
  if (kind === "bytes") return bytesOf(object).slice();
  if (kind !== "map" && kind !== "set") return undefined;
  const contents: unknown[] = [];
  if (kind === "map") apply(forEachEntry, object, [(value: unknown, key: unknown) => contents.push(key, value)]);
  else apply(forEachItem, object, [(value: unknown) => contents.push(value)]);
  return contents;
}
