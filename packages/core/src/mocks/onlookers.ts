// A mock cannot look the same to everyone: RxJS takes whatever has a `schedule` for a scheduler, while a user may stub
// a method of that name. Only the stack shows who is looking, so all that depends on it is in this file. It is read
// only for the names below and for reflection, never for an ordinary member. `trap` is the proxy trap that is running.

import { callersOf } from "../printing/sites.ts";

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
    "_isBuffer|_isScalar",
  ].join("|")})$`,
);
/** Methods that a library both calls and tests for. It is asking only inside a function such as `isScheduler`. */
const DUCK_TYPED = /^(?:schedule|subscribe|lift|getReader|pipe|getSQL|toOperationNode|is[A-Z]\w*)$/;
const TYPE_TEST = /^_?is[A-Z]/;
const COPYING_HELPERS = /[\\/](?:tslib|@swc[\\/]helpers|@babel[\\/]runtime|@oxc-project[\\/]runtime)[\\/]/;
const MOBX_ADMINISTRATION = "mobx administration";

/** Whether this name is worth asking who reads it. */
export function isAmbiguous(key: PropertyKey): boolean {
  if (typeof key === "symbol") return key.description === MOBX_ADMINISTRATION;
  return DUCK_TYPED.test(key as string) || MARKERS.test(key as string);
}

/** What a library that is only asking gets for an ambiguous name, or `undefined` if the reader wants the member. */
export function answerToLibrary(key: PropertyKey, trap: object): { value: unknown } | undefined {
  const callers = callersOf(trap);
  const [reader] = callers;
  if (!reader?.isLibrary || reader.file.startsWith("node:")) return undefined;
  // MobX copies a plain object unless it is observable already. Its toJS copies it only if it is.
  if (typeof key === "symbol") return { value: callers.some(({ name }) => name === "toJSHelper") ? undefined : {} };
  return MARKERS.test(key as string) || TYPE_TEST.test(reader.name) ? { value: undefined } : undefined;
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
