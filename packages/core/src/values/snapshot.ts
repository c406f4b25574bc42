import { isProxy, seesProxies } from "../compat/proxies.ts";
import {
  apply,
  getOwnPropertyDescriptor,
  getOwnPropertyNames,
  getOwnPropertySymbols,
  getProperty,
  is,
  Map,
  ownKeys,
  Set,
  keys as stringKeys,
} from "../intrinsics.ts";
import { BYTES_PER_COPIED_VALUE, COPIED_VALUES_PER_CALL } from "../limits.ts";
import type { Args, ArgumentList, Copy, Kind, Layout, Shape, Snapshot } from "../model/values.ts";
import { bypassingSpies, state } from "../runtime/state.ts";
import { addedKeys, bytesOf, firstUnequalIndex, shapeOf } from "./kinds.ts";
import { plainOf } from "./reactive.ts";

const { forEach: forEachEntry } = Map.prototype;
const { forEach: forEachItem } = Set.prototype;
const { getTime } = Date.prototype;
const TOO_LARGE = "too large";
const UNKNOWN_PROXY = "unknown proxy";
/** Up to here, searching the list of objects is quicker than making a Set of them. */
const FEW_OBJECTS = 16;

/** Wanted arguments, kept as they are now. */
export function argumentList(args: Args): ArgumentList {
  return { args, snapshot: takeSnapshot(args) };
}

/**
 * Copies each object that the arguments reach, one level at a time and nearest first, until the budget is spent.
 * It runs no getter and no trap, does not recurse, and allocates nothing for primitives.
 */
export function takeSnapshot(args: Args, budget: number = COPIED_VALUES_PER_CALL): Snapshot | undefined {
  let queue: object[] | undefined;
  for (let index = 0; index < args.length; index++) {
    const arg = args[index];
    if (typeof arg === "object" && arg !== null) (queue ??= []).push(arg);
  }
  if (!queue) return undefined;

  const cells: unknown[] = [];
  const snapshot: Snapshot = { cells, size: 0, truncated: false, holdsMatcher: false, holdsProxy: false };
  let seen: Set<object> | undefined;
  let previous: Layout | undefined;
  for (let index = 0; index < queue.length; index++) {
    const object = queue[index]!;
    if (index === FEW_OBJECTS) seen = new Set(queue.slice(0, index));
    if (seen ? seen.size === seen.add(object).size : queue.indexOf(object) < index) continue;
    if (state.matchers.has(object)) snapshot.holdsMatcher = true;
    else if (!state.labels.has(object)) {
      const start = cells.length;
      cells.push(object, undefined);
      const layout = copyInto(cells, object, budget - snapshot.size, previous, queue);
      if (typeof layout === "object") {
        cells[start + 1] = previous = layout;
        snapshot.size += sizeOf(layout);
        pushContents(layout, queue);
      } else {
        cells.length = start;
        snapshot.truncated ||= layout === TOO_LARGE;
        snapshot.holdsProxy ||= layout === UNKNOWN_PROXY;
      }
    }
  }
  // A list that has grown has room to spare.
  snapshot.cells = cells.slice();
  return snapshot;
}

/** A snapshot's copies, by their objects. */
export function copiesOf({ cells }: Snapshot): Map<object, Copy> {
  const copies = new Map<object, Copy>();
  for (let at = 0; at < cells.length;) {
    const layout = cells[at + 1] as Layout;
    const end = at + 2 + layout.keys.length;
    copies.set(cells[at] as object, { ...layout, values: cells.slice(at + 2, end) });
    at = end;
  }
  return copies;
}

/** The objects that have changed since the snapshot, if any have. */
export function changedSince({ cells }: Snapshot): Set<object> | undefined {
  let changed: Set<object> | undefined;
  for (let at = 0; at < cells.length; at += 2 + (cells[at + 1] as Layout).keys.length) {
    if (hasChanged(cells, at)) (changed ??= new Set()).add(cells[at] as object);
  }
  return changed;
}

function hasChanged(cells: unknown[], at: number): boolean {
  const before = cells[at + 1] as Layout;
  const values: unknown[] = [];
  const now = copyInto(values, cells[at] as object, COPIED_VALUES_PER_CALL, before, []);
  if (typeof now !== "object" || (now !== before && !isSameLayout(before, now))) return true;
  for (let index = 0; index < values.length; index++) if (!is(values[index], cells[at + 2 + index])) return true;
  return false;
}

function isSameLayout(before: Layout, now: Layout): boolean {
  if (firstUnequalIndex(before.keys, now.keys) !== -1) return false;
  if (before.contents && firstUnequalIndex(before.contents, now.contents ?? []) !== -1) return false;
  return before.keys.every((_, index) => before.descriptors?.[index]?.get === now.descriptors?.[index]?.get);
}

/**
 * Appends one object's values, if it is data that can be read and fits, and queues the objects to copy next.
 * It gives the layout `likely` back if that is the right one.
 */
function copyInto(
  values: unknown[],
  object: object,
  room: number,
  likely: Layout | undefined,
  queue: object[],
): Layout | typeof TOO_LARGE | typeof UNKNOWN_PROXY | undefined {
  try {
    const isWrapped = !seesProxies || isProxy(object) || state.values.wrapped?.has(object);
    const source = isWrapped ? plainOf(object) : object;
    if (isWrapped && isProxy(source)) return UNKNOWN_PROXY;
    const shape = shapeOf(source);
    const { kind = "shaped" } = shape;
    if (kind === "identity" || kind === "foreign" || shape.isLive) return undefined;
    if (kind !== "object" && knownSize(source, kind) > room) return TOO_LARGE;
    const keys = kind === "object" || kind === "array" ? allKeys(source) : copiedKeys(source, shape);
    if (keys.length > room) return TOO_LARGE;
    // What is reactive without a proxy is marked by a symbol, and symbols are listed last.
    const plain = !isWrapped && typeof keys[keys.length - 1] === "symbol" ? plainOf(object) : source;
    if (plain !== source) return copyInto(values, plain, room, likely, queue);

    const isUnused = shape.parts ? undefined : shape.isInternal;
    let descriptors: PropertyDescriptor[] | undefined;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index]!;
      const descriptor = getOwnPropertyDescriptor(source, key) ?? {};
      const { value, enumerable } = descriptor;
      values.push(value);
      if (enumerable ? descriptor.writable === undefined : !isLength(key, kind))
        (descriptors ??= [])[index] = descriptor;
      // What no comparison reads is kept, but not followed: it is where objects keep their machinery.
      if (typeof value !== "object" || value === null) continue;
      if ((enumerable || kind === "error") && !isUnused?.(String(key), source)) queue.push(value);
    }
    const contents = kind === "object" || kind === "array" ? undefined : contentsOf(source, shape);
    const areOnlyKeys = likely && !(descriptors ?? contents ?? likely.descriptors ?? likely.contents);
    return areOnlyKeys && firstUnequalIndex(keys, likely.keys) === -1 ? likely : { keys, descriptors, contents };
  } catch {
    // An object that only claims to be a Map, or in a browser a proxy that refuses: it is compared as it is then.
    return undefined;
  }
}

/** Whether a key is an array's `length`. */
export function isLength(key: PropertyKey, kind: Kind): boolean {
  return kind === "array" && key === "length";
}

/** Adds the objects that a copy refers to. */
export function pushChildren(copy: Copy, children: object[]): void {
  pushObjects(copy.values, 0, children);
  pushContents(copy, children);
}

function pushContents({ contents }: Layout, children: object[]): void {
  if (contents && !("buffer" in contents)) pushObjects(contents, 0, children);
}

function pushObjects(values: ArrayLike<unknown>, start: number, objects: object[]): void {
  for (let index = start; index < values.length; index++) {
    const value = values[index];
    if (typeof value === "object" && value !== null) objects.push(value);
  }
}

function sizeOf({ keys, contents }: Layout): number {
  if (!contents) return keys.length + 1;
  return keys.length + 1 + ("buffer" in contents ? contents.length / BYTES_PER_COPIED_VALUE : contents.length);
}

/** What can be told without listing a million keys. */
function knownSize(object: object, kind: Kind): number {
  if (kind === "array") return (object as unknown[]).length;
  // A subclass may have a getter of its own.
  if (kind === "map" || kind === "set") return getProperty((kind === "map" ? Map : Set).prototype, "size", object);
  return kind === "bytes" ? bytesOf(object).length / BYTES_PER_COPIED_VALUE : 0;
}

/** What `ownKeys` gives, in a third of the time. */
function allKeys(object: object): PropertyKey[] {
  const names: PropertyKey[] = getOwnPropertyNames(object);
  const symbols = getOwnPropertySymbols(object);
  return symbols.length === 0 ? names : names.concat(symbols);
}

function copiedKeys(object: object, shape: Shape): PropertyKey[] {
  if (shape.copy) return addedKeys(object, shape);
  if (shape.kind === "bytes") return [];
  if (shape.kind === "url") return stringKeys(object);
  // Reading an error's stack formats it, which is slow and runs the runner's source-map code.
  return shape.kind === "error" ? ownKeys(object).filter((key) => key !== "stack") : ownKeys(object);
}

function contentsOf(object: object, { kind, copy }: Shape): ArrayLike<unknown> | undefined {
  if (copy) return bypassingSpies(true, () => copy.keep(object));
  if (kind === "date") return [apply(getTime, object, [])];
  if (kind === "url") return [String(object)];
  if (kind === "bytes") return bytesOf(object).slice();
  if (kind !== "map" && kind !== "set") return undefined;
  const contents: unknown[] = [];
  if (kind === "map") apply(forEachEntry, object, [(value: unknown, key: unknown) => contents.push(key, value)]);
  else apply(forEachItem, object, [(value: unknown) => contents.push(value)]);
  return contents;
}
