// A mock cannot look the same to everyone: RxJS takes whatever has a `schedule` for a scheduler, while a user may stub
// a method of that name. Only the stack shows who is looking, so all that depends on it is in this file. It is read
// only for symbols, the names below and reflection, never for an ordinary member. `trap` is the proxy trap that is running.

import { Map } from "../intrinsics.ts";
import { callersOf } from "../runtime/sites.ts";

/** Names that only say what an object is. A library that reads one is asking, wherever it does so. */
const MARKERS = new RegExp(
  `^(?:${[
    "isAxiosError|__CANCEL__", // axios
    "_bsontype|\\$__|\\$isMongoose\\w+|isMongoose\\w+|toBSON", // MongoDB and Mongoose
    "isLuxon\\w+|_isAMomentObject|\\$isDayjsObject", // dates
    "_isBigNumber|_isDecimal|toStringTag", // decimals
    "isJoi|isBoom|__isYupSchema__|_zod", // validation
    "isMobX\\w+|isMobx\\w+|_isVue", // state
    "toPostgres|toSqlString|isRawInstance|isKnex|@instanceof", // SQL
    "_isBuffer|_isScalar|fantasy-land/\\w+",
  ].join("|")})$`,
);
/** Methods that a library both calls and tests for. It is asking for one, or for a symbol, only inside `isScheduler` or the like. */
const DUCK_TYPED = /^(?:schedule|subscribe|lift|getReader|pipe|getSQL|toOperationNode|is[A-Z]\w*)$/;
const TYPE_TEST = /(?:^|\.)_?is[A-Z]/;
/** Everyday names, with the packages that look for them on any value, and what those get. */
const ASKED_BY = new Map<PropertyKey, [packages: RegExp, value: unknown]>([
  ["equals", [inPackages("immutable|ramda|rambda"), isItself]],
  ["hashCode", [inPackages("immutable"), undefined]],
  ["setHeader", [inPackages("pino"), undefined]],
  ["socket", [inPackages("pino"), undefined]],
]);
const COPYING_HELPERS = /[\\/](?:tslib|@swc[\\/]helpers|@babel[\\/]runtime|@oxc-project[\\/]runtime)[\\/]/;
const MOBX_ADMINISTRATION = "mobx administration";

function inPackages(names: string): RegExp {
  return new RegExp(`[\\\\/]node_modules[\\\\/](?:${names})[\\\\/]`);
}

function isItself(this: unknown, other: unknown): boolean {
  return this === other;
}

/** Whether this name is worth asking who reads it. */
export function isAmbiguous(key: PropertyKey): boolean {
  if (typeof key === "symbol" || ASKED_BY.has(key)) return true;
  return DUCK_TYPED.test(key as string) || MARKERS.test(key as string);
}

/** What a library that is only asking gets for an ambiguous name, or `undefined` if the reader wants the member. */
export function answerToLibrary(key: PropertyKey, trap: object): { value: unknown } | undefined {
  const callers = callersOf(trap);
  const [reader] = callers;
  if (!reader?.isLibrary || reader.file.startsWith("node:")) return undefined;
  const [packages, value] = ASKED_BY.get(key) ?? [];
  if (packages) return packages.test(reader.file) ? { value } : undefined;
  // MobX copies a plain object unless it is observable already. Its toJS copies it only if it is.
  if (typeof key === "symbol" && key.description === MOBX_ADMINISTRATION)
    return { value: callers.some(({ name }) => name === "toJSHelper") ? undefined : {} };
  const isMarker = typeof key === "string" && MARKERS.test(key);
  return isMarker || TYPE_TEST.test(reader.name) ? { value: undefined } : undefined;
}

/** The value of a name that a mock does not invent. Vue leaves alone whatever has `__v_skip`. */
export function probedValue(key: PropertyKey): unknown {
  return key === "__v_skip" ? true : undefined;
}

/**
 * Whether the user's code is listing the mock's properties, as a spread does, and so must get only its data.
 * Everyone else may be comparing or printing, and must find the key that tells one mock from another.
 */
export function isUserCopying(trap: object): boolean {
  const [reader] = callersOf(trap);
  return reader !== undefined && (!reader.isLibrary || COPYING_HELPERS.test(reader.file));
}

/** Whether a library is looking for a descriptor along the prototypes, as Vitest's `spyOn` does before it gives up. */
export function isLibrarySearching(trap: object): boolean {
  return callersOf(trap)[0]?.isLibrary ?? true;
}

/** Whether Vitest has just read an export of a mocked module. It throws unless the name is `in` the module. */
export function isVitestCheckingExport(trap: object): boolean {
  const [reader] = callersOf(trap);
  return reader?.name === "get" && /[\\/]node_modules[\\/]@?vitest[\\/]/.test(reader.file);
}
