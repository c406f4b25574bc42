import {
  apply,
  create,
  defineProperty,
  Error,
  getPrototypeOf,
  isView,
  Map,
  Set,
  setPrototypeOf,
  Symbol,
} from "../intrinsics.ts";
import type { Args, ArgumentList, Copy, Kind } from "../model/values.ts";
import { state } from "../runtime/state.ts";
import { kindOf, shapeOf } from "./kinds.ts";
import { plainOf } from "./reactive.ts";
import { changedSince, copiesOf, isLength, pushChildren } from "./snapshot.ts";

const RealDate = Date;
const ORDINARY = { enumerable: true, writable: true, configurable: true };

/**
 * The arguments as they were at the call. If nothing has changed, that is the very same array. Otherwise only the
 * changed objects, and those that lead to them, are rebuilt: everything else keeps its identity and private state.
 */
export function asAtCall({ args, snapshot }: ArgumentList): Args {
  if (!snapshot) return args;
  const changed = changedSince(snapshot);
  if (!changed) return args;

  const copies = copiesOf(snapshot);
  addHolders(changed, copies);
  const rebuilt = new Map<unknown, object>();
  for (const object of changed) {
    const shell = emptyLike(object, copies.get(object)!);
    rebuilt.set(object, shell);
    state.originals.set(shell, object);
  }
  const past = (value: unknown): unknown => rebuilt.get(value) ?? value;
  for (const object of changed) fill(rebuilt.get(object)!, object, copies.get(object)!, past);
  return args.map(past);
}

function addHolders(changed: Set<object>, copies: Map<object, Copy>): void {
  const holders = new Map<object, object[]>();
  for (const [object, copy] of copies) {
    const children: object[] = [];
    pushChildren(copy, children);
    for (const child of children) {
      const known = holders.get(child);
      if (known) known.push(object);
      else holders.set(child, [object]);
    }
  }
  // A Set's iterator also visits what is added on the way.
  for (const object of changed) for (const holder of holders.get(object) ?? []) changed.add(holder);
}

function emptyLike(given: object, copy: Copy): object {
  const { contents = [], keys } = copy;
  try {
    const object = plainOf(given);
    const [kind, prototype] = [kindOf(object), getPrototypeOf(object)];
    if (kind === "shaped") return shapeOf(object).copy?.rebuild(object, contents as unknown[]) ?? create(prototype);
    if (kind === "object") return create(prototype);
    if (kind === "url") return new prototype.constructor(contents[0]);
    return setPrototypeOf(emptyBuiltIn(object, kind, contents), prototype);
  } catch {
    // The object has since become unreadable: in a browser, a proxy that was revoked.
    return keys.includes("length") ? [] : {};
  }
}

function emptyBuiltIn(object: object, kind: Kind, contents: ArrayLike<unknown>): object {
  if (kind === "array") return [];
  if (kind === "map") return new Map();
  if (kind === "set") return new Set();
  if (kind === "date") return new RealDate(contents[0] as number);
  if (kind === "error") return new Error();
  const { buffer } = (contents as Uint8Array).slice();
  if (!isView(object)) return buffer;
  const type = (object as Uint8Array)[Symbol.toStringTag];
  return new globalThis[type](buffer);
}

function fill(shell: object, object: object, copy: Copy, past: (value: unknown) => unknown): void {
  const kind = kindOf(shell);
  copy.keys.forEach((key, index) => {
    const value = past(copy.values[index]);
    const descriptor = copy.descriptors?.[index] ?? (isLength(key, kind) ? { value } : { ...ORDINARY, value });
    const { get } = descriptor;
    if (get) defineProperty(shell, key, { ...descriptor, get: () => apply(get, object, []) });
    else defineProperty(shell, key, "value" in descriptor ? { ...descriptor, value } : descriptor);
  });
  const contents = copy.contents ?? [];
  if (kind === "set") {
    for (let index = 0; index < contents.length; index++) apply(Set.prototype.add, shell, [past(contents[index])]);
  } else if (kind === "map") {
    for (let index = 0; index < contents.length; index += 2) {
      apply(Map.prototype.set, shell, [past(contents[index]), past(contents[index + 1])]);
    }
  }
}
