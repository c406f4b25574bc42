// Names that tools read to learn what an object is. A mock that had them all would be taken for everything.

import { getOwnPropertyDescriptor, Symbol } from "../intrinsics.ts";
import { state } from "../runtime/state.ts";
import { knownLibraries } from "./libraries.ts";

/** What the language and the module systems read, and the protocols that are spelt `@@name`. */
const RESERVED = "then|toJSON|prototype|__esModule|@@.*";

/** One expression for whole names, from the sources of several. */
export function anyOfNames(sources: (string | undefined)[]): RegExp {
  return new RegExp(`^(?:${sources.filter(Boolean).join("|")})$`);
}

/** Whether tools look for this key, so that a mock must not invent it. */
export function isProbe(key: PropertyKey): boolean {
  const reserved = (state.values.probes.reserved ??= anyOfNames([
    RESERVED,
    ...knownLibraries().map((one) => one.reserved),
  ]));
  if (typeof key !== "symbol") return reserved.test(key as string);
  const isWellKnown = getOwnPropertyDescriptor(Symbol, key.description?.slice("Symbol.".length) ?? "")?.value === key;
  return isWellKnown ? !isDisposal(key) : reserved.test(`#${Symbol.keyFor(key)}`);
}

/** Whether `using` or `await using` calls this key. */
export function isDisposal(key: PropertyKey): boolean {
  return typeof key === "symbol" && /^(?:Symbol|nodejs)\.(?:asyncD|d)ispose$/.test(key.description ?? "");
}
