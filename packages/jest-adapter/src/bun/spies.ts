// Bun's spies are native objects. Their methods are read-only, and they and `expect` refuse a proxy in a spy's place.

import type { NativeSpy } from "@stubito/core";
import type { AnyFunction } from "../../../core/src/host.ts";
import { defineProperty, getProperty, getPrototypeOf, ownKeys, Promise, Symbol } from "../../../core/src/intrinsics.ts";

/** Bun's shorthands go past `mockImplementation`, where the engine keeps its dispatcher in front. */
const SHORTHANDS: Record<string, (value: unknown) => AnyFunction> = {
  mockReturnValue: (value) => () => value,
  mockResolvedValue: (value) => () => Promise.resolve(value),
  mockRejectedValue: (error) => () => Promise.reject(error),
  mockThrow: (error) => () => {
    throw error;
  },
  mockReturnThis: () =>
    function (this: unknown) {
      return this;
    },
};

/** Gives one of Bun's spies methods of its own, as a Jest spy has: they can be replaced, and need no `this`. */
export function withOwnMethods(spy: NativeSpy): NativeSpy {
  const prototype = getPrototypeOf(spy) as object;
  for (const key of ownKeys(prototype)) {
    if (key === Symbol.toStringTag) continue;
    const read = (): unknown => getProperty(prototype, key, spy);
    if (key === "mock") {
      defineProperty(spy, key, { get: read, configurable: true });
      continue;
    }
    const shorthand = SHORTHANDS[String(key).replace("Once", "")];
    const setter = String(key).endsWith("Once") ? "mockImplementationOnce" : "mockImplementation";
    // `_protoImpl` would be taken for the method behind a Jest automock.
    const native = key === "_protoImpl" ? undefined : read();
    const method = shorthand
      ? (value: unknown) => spy[setter](shorthand(value))
      : typeof native === "function" && native.bind(spy);
    defineProperty(spy, key, { value: method || native, writable: true, configurable: true });
  }
  return spy;
}
