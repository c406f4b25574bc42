import { Map } from "../intrinsics.ts";
import { CALLS_WITH_A_LINE } from "../limits.ts";
import type { EarlierUses } from "../model/records.ts";
import { currentTest } from "../runtime/scopes.ts";

/** The reads, or the writes, of a mock's properties that have no spy for them. */
export class UnwatchedUses extends Map<PropertyKey, EarlierUses> {
  /** Counts one use, and gives the record for its key. A read has no `written`. */
  note(key: PropertyKey, written?: [value: unknown]): EarlierUses {
    let uses = this.get(key);
    if (!uses) this.set(key, (uses = { test: currentTest(), count: 0, values: [] }));
    if (uses.count++ < CALLS_WITH_A_LINE && written) uses.values.push(written[0]);
    return uses;
  }
}
