import type { Foreign, Library } from "../model/values.ts";
import { UNCHANGING } from "./copies.ts";

/** Angular's `HttpHeaders` and `HttpParams` apply their changes only when they are read. */
export const angular: Library = {
  reserved: "ng(?:On(?:Changes|Init|Destroy)|DoCheck|After(?:Content|View)(?:Init|Checked))",
  packages: "@angular/.+",
  duckTyped: "subscribe",
  shapes: [
    {
      members: ["applyUpdate", "getAll", "keys"],
      field: "normalizedNames",
      isInternal: (key) => /^(?:headers|normalizedNames|lazyInit|lazyUpdate)$/.test(key),
      parts: (list) => valuesByKey(list, true),
      copy: UNCHANGING,
    },
    {
      members: ["appendAll", "getAll", "keys"],
      field: "cloneFrom",
      isInternal: (key) => /^(?:map|encoder|updates|cloneFrom)$/.test(key),
      parts: (list) => valuesByKey(list, false),
      copy: UNCHANGING,
    },
  ],
};

function valuesByKey(list: Foreign, ignoresCase: boolean): object {
  return Object.fromEntries(
    list.keys().map((key: string) => [ignoresCase ? key.toLowerCase() : key, list.getAll(key)]),
  );
}
