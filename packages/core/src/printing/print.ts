// Prints values for messages. The runners' printers call getters and `toJSON`, walk a whole 100 MB buffer and drop
// class names, so the containers are walked here, within bounds, and the runner prints the leaves.

import { isRunnersMatcher } from "../compat/runners.ts";
import { getOwnPropertyDescriptor, is, isReference, isView, ownKeys } from "../intrinsics.ts";
import { PRINTED_CALL_LENGTH, PRINTED_DEPTH, PRINTED_ITEMS, PRINTED_STRING_LENGTH, PRINTED_VALUES } from "../limits.ts";
import type { Args, Kind, Matcher } from "../model/values.ts";
import { functionName } from "../reflection.ts";
import { bypassingSpies, state, tools } from "../runtime/state.ts";
import { hiddenState } from "../values/hidden-state.ts";
import { bytesOf, className, isClass, shapeOf } from "../values/kinds.ts";
import { shownParts } from "../values/parts.ts";
import { plainOf } from "../values/reactive.ts";
import { shortForm } from "../values/short-form.ts";
import { accessText, clip, type Doc, type Group, inline, isIdentifier, plainText, stringText } from "./layout.ts";

interface Walk {
  ancestors: object[];
  remaining: number;
  sortKeys: boolean;
}

type Item = [label: string, value: unknown];

/** Text that stands in for a value. */
class Verbatim {
  readonly text: string;
  constructor(text: string) {
    this.text = text;
  }
}

function startWalk(sortKeys = false): Walk {
  return { ancestors: [], remaining: PRINTED_VALUES, sortKeys };
}

/** A value on one line. It never throws. */
export function print(value: unknown): string {
  const doc = bypassingSpies(true, () => docOf(value, startWalk()));
  return clip(inline(doc), PRINTED_CALL_LENGTH);
}

/** A matcher on one line. It also takes the copy of one that a runner makes for its diff. */
export function printMatcher(matcher: Matcher): string {
  return bypassingSpies(true, () => matcherText(matcher, startWalk()));
}

/** A parameter list, with its parentheses. Sorted keys keep their order out of a diff. */
export function argumentsDoc(args: Args, sortKeys = false): Group {
  const walk = startWalk(sortKeys);
  return bypassingSpies(true, () => group("(", ")", firstItems(args), args.length, walk));
}

function docOf(value: unknown, walk: Walk): Doc {
  walk.remaining--;
  if (typeof value === "string") return stringText(value);
  if (typeof value === "bigint") return `${value}n`;
  if (!isReference(value)) return is(value, -0) ? "-0" : plainText(String(value));
  const label = state.labels.get(value);
  if (label) return label();
  if (walk.ancestors.includes(value)) return "[Circular]";
  walk.ancestors.push(value);
  try {
    return referenceDoc(value, walk);
  } catch {
    return "[Unreadable object]";
  } finally {
    walk.ancestors.pop();
  }
}

function referenceDoc(given: object, walk: Walk): Doc {
  if (typeof given === "function") return functionText(given);
  if (given instanceof Verbatim) return given.text;
  if (state.matchers.has(given)) return matcherText(given as Matcher, walk);
  const value = plainOf(given);
  const shape = shapeOf(value);
  const { kind = "shaped" } = shape;
  const name = plainText(shape.className?.(value) || className(value));
  const isLeaf = kind === "date" || kind === "foreign" || isRunnersMatcher(value);
  const text = shape.text?.(value, print) ?? (isLeaf && tools().utils.stringify(value));
  if (text) return plainText(clip(text.replace(/\n\s*/g, " "), PRINTED_STRING_LENGTH));
  if (kind === "identity") return `[${name || ("next" in value ? "Iterator" : "Object")}]`;
  if (kind === "url") return `${name}(${stringText(String(value))})`;
  const short = kind === "object" || kind === "shaped" ? shortForm(value) : undefined;
  if (short !== undefined) return `${name || "Instance"}(${inline(docOf(short, walk))})`;
  if (walk.ancestors.length > PRINTED_DEPTH) return `[${name || (kind === "array" ? "Array" : "Object")}]`;
  return containerDoc(kind === "shaped" ? shownParts(value, shape) : value, kind, name && `${name} `, walk);
}

function containerDoc(value: object, kind: Kind, prefix: string, walk: Walk): Doc {
  if (kind === "array" || kind === "bytes") {
    const items = (kind === "array" || (isView(value) && "length" in value) ? value : bytesOf(value)) as Args;
    return group(`${prefix}[`, "]", firstItems(items), items.length, walk);
  }
  if (kind === "set" || kind === "map") {
    const items: Item[] = [];
    for (const [key, item] of (value as Map<unknown, unknown>).entries()) {
      if (items.length === PRINTED_ITEMS) break;
      items.push([kind === "map" ? `${inline(docOf(key, walk))} => ` : "", item]);
    }
    return group(`${prefix}{`, "}", items, (value as Set<unknown>).size, walk);
  }
  const keys = ownKeys(value).filter((key) => isShown(value, key, kind));
  if (walk.sortKeys) keys.sort((a, b) => (String(a) < String(b) ? -1 : 1));
  const items = keys.slice(0, PRINTED_ITEMS).map((key): Item => [keyLabel(key), propertyValue(value, key)]);
  const hidden = hiddenItems(value);
  return group(`${prefix}{`, "}", [...items, ...hidden], keys.length + hidden.length, walk);
}

/** The getters of an instance with hidden state, or else its conversions. */
function hiddenItems(instance: object): Item[] {
  const getters = hiddenState(instance, "getters").map(([key, item]): Item => [`get ${keyLabel(key)}`, item]);
  if (getters.length > 0) return getters;
  return hiddenState(instance, "conversions").map(([key, item]): Item => [`${key}(): `, item]);
}

function isShown(object: object, key: PropertyKey, kind: Kind): boolean {
  if (kind === "error" && (key === "message" || key === "cause" || key === "errors")) return true;
  return !(kind === "error" && key === "stack") && getOwnPropertyDescriptor(object, key)?.enumerable === true;
}

function keyLabel(key: PropertyKey): string {
  if (typeof key !== "string") return `${accessText(key)}: `;
  return `${isIdentifier(key) ? key : stringText(key)}: `;
}

function propertyValue(object: object, key: PropertyKey): unknown {
  const descriptor = getOwnPropertyDescriptor(object, key);
  return descriptor?.get ? new Verbatim("[Getter]") : descriptor?.value;
}

function firstItems(list: Args): Item[] {
  const items: Item[] = [];
  while (items.length < list.length && items.length < PRINTED_ITEMS)
    items.push(["", propertyValue(list, items.length)]);
  return items;
}

function group(open: string, close: string, items: Item[], total: number, walk: Walk): Group {
  const shown: Group["items"] = [];
  for (const [label, value] of items) {
    if (walk.remaining <= 0) break;
    shown.push([label, docOf(value, walk)]);
  }
  if (shown.length < total) shown.push(["", `… ${total - shown.length} more`]);
  return { open, close, items: shown };
}

function functionText(fn: object): string {
  const member = state.members.get(fn);
  if (member) return `[Spy ${member.name}]`;
  return `[${isClass(fn) ? "class" : "Function"} ${plainText(functionName(fn)) || "anonymous"}]`;
}

function matcherText({ name, operands, description }: Matcher, walk: Walk): string {
  if (description !== undefined) return `${name}(${plainText(clip(description, PRINTED_STRING_LENGTH))})`;
  return name + inline(group("(", ")", firstItems(operands), operands.length, walk));
}
