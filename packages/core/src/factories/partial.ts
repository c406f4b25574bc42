import { misuse } from "../printing/errors.ts";
import type { Unchecked } from "../types/basics.ts";
import type { DeepPartial, Shown } from "../types/partial.ts";

/**
 * Gives the value back, typed as the whole that its place needs. The compiler checks the parts that are given.
 *
 * @example
 * when(http.get("/users/1")).thenResolve(partial({ data: { id: 1 } }));
 */
export function partial<T = Unchecked>(value: NoInfer<DeepPartial<Shown<T>>>): Shown<T>;
export function partial(...values: unknown[]): unknown {
  if (values.length === 1) return values[0];
  throw misuse(
    `partial() takes one value, but got ${values.length}.`,
    "Wrap each value by itself: thenReturn(partial({ id: 1 }), partial({ id: 2 })). For no properties, write partial({}).",
  );
}
