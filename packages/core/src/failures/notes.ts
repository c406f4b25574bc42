import { unusedStubs } from "../calls/ledger.ts";
import { bounded } from "../printing/errors.ts";
import type { Scope } from "../state/scopes.ts";
import { nearMissNote } from "./stub-reports.ts";

/** What to add to the error of a test that has failed, if anything. */
export function noteFor(scope: Scope): string | undefined {
  try {
    const note = nearMissNote(unusedStubs(scope));
    return note && bounded(note);
  } catch {
    // A hint must never take the place of the test's own error.
    return undefined;
  }
}
