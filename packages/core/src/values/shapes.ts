// Values of the platform and of libraries whose fields are the wrong thing to compare. Each is known by the shape of
// its class, so that nothing is imported and any version, copy or polyfill is recognised. The next one is one more row.

import { getPrototypeOf, hasOwn, Map, Set, Symbol } from "../intrinsics.ts";
import type { Foreign, Shape } from "../model/values.ts";
import { functionName, ownValue } from "../reflection.ts";
import { state } from "../runtime/state.ts";
import { BLOB, FORM_DATA, HEADERS, REQUEST, RESPONSE, UNCHANGING } from "./web-values.ts";

interface Row extends Shape {
  /** The class's name, where its members alone would not tell. */
  name?: string;
  /** Members of the class. The first is its own, and the others may be inherited. */
  members: string[];
}

const ROWS: Row[] = [
  { name: "Headers", members: ["append", "entries"], ...HEADERS },
  { name: "FormData", members: ["append", "entries"], ...FORM_DATA },
  { name: "Request", members: ["clone", "arrayBuffer"], ...REQUEST },
  { name: "Response", members: ["clone", "arrayBuffer"], ...RESPONSE },
  { name: "Blob", members: ["slice", "size", "type"], ...BLOB },
  // An AWS SDK v3 command. Its other fields are functions made anew for each instance.
  {
    members: ["resolveMiddleware"],
    parts: (command) => (command.middlewareStack ? { input: command.input } : { ...command }),
  },
  // A Kysely query or expression, whose state is all private.
  { members: ["toOperationNode"], parts: (builder) => ({ node: builder.toOperationNode() }) },

  // The rest keep caches or subscribers among their fields, so that using one of two twins would make them differ.
  // Luxon's DateTime and Duration.
  {
    members: ["toISOWeekDate", "toMillis"],
    parts: (time) => ({ time: time.toMillis(), zone: time.zoneName, ...luxonSettings(time) }),
    copy: UNCHANGING,
  },
  {
    members: ["shiftTo", "toObject"],
    parts: (span) => ({ ...span.toObject(), ...luxonSettings(span) }),
    copy: UNCHANGING,
  },
  // Moment, which also keeps the text that it was parsed from.
  {
    members: ["creationData", "utcOffset"],
    parts: (time) => ({ time: +time, offset: time.utcOffset() + 0, zone: time._z?.name, locale: time.locale() }),
  },
  // A collection of Immutable.js.
  { members: ["@@__IMMUTABLE_ITERABLE__@@", "toArray"], parts: immutableItems },
  // A Mongoose document.
  {
    members: ["$isDefault", "toObject"],
    parts: (document) => document.toObject({ transform: false, virtuals: false, getters: false, minimize: false }),
    className: (document) => document.constructor.modelName,
  },
  // Angular's HttpHeaders and HttpParams.
  { members: ["applyUpdate", "getAll", "keys"], parts: (list) => valuesByKey(list, true), copy: UNCHANGING },
  { members: ["appendAll", "getAll", "keys"], parts: (list) => valuesByKey(list, false), copy: UNCHANGING },
  // A Preact signal, and a Vue ref.
  { members: ["peek", "subscribe", "brand"], parts: (signal) => ({ value: signal.peek() }) },
  { name: "RefImpl", members: ["value"], parts: ({ _value }) => ({ value: _value }) },
];

function luxonSettings({ locale, numberingSystem, outputCalendar, invalidReason }: Foreign): object {
  return { locale, numberingSystem, outputCalendar, invalidReason };
}

function immutableItems(collection: Foreign): object {
  if (collection.size === Infinity) return { range: String(collection) };
  const items = collection.toArray();
  if (collection["@@__IMMUTABLE_ORDERED__@@"]) return { items };
  return { items: collection["@@__IMMUTABLE_KEYED__@@"] ? new Map(items) : new Set(items) };
}

function valuesByKey(list: Foreign, ignoresCase: boolean): object {
  return Object.fromEntries(
    list.keys().map((key: string) => [ignoresCase ? key.toLowerCase() : key, list.getAll(key)]),
  );
}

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
  let shape = state.values.shapes.get(prototype);
  if (shape === undefined) {
    shape = declaredShape(prototype) ?? inheritedShape(getPrototypeOf(prototype));
    state.values.shapes.set(prototype, shape);
  }
  return shape;
}

function namesOf(prototype: object): unknown[] {
  const constructor = ownValue(prototype, "constructor");
  return [ownValue(prototype, Symbol.toStringTag), typeof constructor === "function" && functionName(constructor)];
}
