import { apply, isReference, noop, Promise } from "../intrinsics.ts";

/** Keeps a promise that nobody will see from being an unhandled rejection. Says whether it was a promise. */
export function ignoreRejection(value: unknown): boolean {
  if (!isReference(value)) return false;
  try {
    // Only real promises: calling `then` on a query builder would run the query.
    void apply(Promise.prototype.then, value, [undefined, noop]);
    return true;
  } catch {
    return false;
  }
}
