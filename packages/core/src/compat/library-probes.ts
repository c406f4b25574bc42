// A mock cannot look the same to everyone: RxJS takes whatever has a `schedule` for a scheduler, while a user may stub
// a method of that name. Only the stack shows who is looking. It is read only for symbols, the libraries' own names and
// reflection, never for an ordinary member. A package that no library names is the user's code.
// In each function, `trap` is the proxy trap that is running.

import { callersOf } from "../runtime/sites.ts";
import { state } from "../runtime/state.ts";
import { knownLibraries } from "./libraries.ts";
import { isAmong, librariesAt } from "./packages.ts";
import { anyOfNames } from "./probed-names.ts";

/** Whether some library reads this name only to learn what a value is, so that it matters who reads it. */
export function isAmbiguous(key: PropertyKey): boolean {
  if (typeof key === "symbol") return true;
  const { probes } = state.values;
  probes.asked ??= anyOfNames(knownLibraries().flatMap(({ markers, duckTyped }) => [markers, duckTyped]));
  return probes.asked.test(key as string);
}

/** What a library that is only asking gets for an ambiguous name, or `undefined` if the reader wants the member. */
export function answerToLibrary(key: PropertyKey, trap: object): { value: unknown } | undefined {
  const callers = callersOf(trap);
  const names = callers.map(({ name }) => name);
  const isTypeTest = /(?:^|\.)_?is(?:[A-Z]|$)/.test(names[0] ?? "");
  for (const { markers, duckTyped, answer, packages } of callers[0] ? librariesAt(callers[0]) : []) {
    const isAsking =
      typeof key === "symbol"
        ? isTypeTest && packages !== "node:"
        : isAmong(markers, key as string) || (isTypeTest && isAmong(duckTyped, key as string));
    const given = answer?.(key, names) ?? (isAsking && { value: undefined });
    if (given) return given;
  }
  return undefined;
}

/** The value of a name that a mock does not invent. */
export function probedValue(key: PropertyKey): unknown {
  return knownLibraries().find(({ reservedValues }) => reservedValues?.[key as string])?.reservedValues![key as string];
}

/**
 * Whether the code that lists the mock's properties may be copying it, as a spread does, and so must get only its data.
 * A tool that compares or prints must find the key that tells one mock from another.
 */
export function isUserCopying(trap: object): boolean {
  return !isLibrarySearching(trap);
}

/** Whether a tool is looking at the mock's descriptors, as Vitest's `spyOn` does along the prototypes. */
export function isLibrarySearching(trap: object): boolean {
  const [reader] = callersOf(trap);
  return !reader || librariesAt(reader).some(({ inspects }) => inspects);
}

/** Whether Vitest has just read an export of a mocked module. It throws unless the name is `in` the module. */
export function isVitestCheckingExport(trap: object): boolean {
  const [reader] = callersOf(trap);
  return reader?.name === "get" && /[\\/]node_modules[\\/]@?vitest[\\/]/.test(reader.file);
}
