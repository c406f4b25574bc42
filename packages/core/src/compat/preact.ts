import { hasOwn } from "../intrinsics.ts";
import type { Library } from "../model/values.ts";

/** Preact's elements and signals. Its build shortens the names of their internals. */
export const preact: Library = {
  shapes: [
    {
      field: "__k",
      fits: (element) => hasOwn(element, "constructor") && hasOwn(element, "props"),
      isInternal: (key) => /^(?:__[a-z]?|__source|__self|constructor)$/.test(key),
      className: () => "JSX",
    },
    {
      members: ["peek", "subscribe", "brand"],
      isInternal: (key) => /^(?:[vintlWZxsgf]|name)$/.test(key),
      parts: (signal) => ({ value: signal.peek() }),
    },
  ],
};
