// Tells `when(m.f())` from `m.f(); when(somethingElse())`. Both hand `when` the same `undefined`, so only the
// place of the call in the source can.

import type { ActiveCall } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import { type Frame, usersFrame } from "../runtime/sites.ts";
import { rollBack } from "./active-call.ts";

/** Whether a call is written inside the parentheses of the one at `outer`. `undefined` if there is no telling. */
export function isWrittenInside(inner: Site | undefined, outer: Site): boolean | undefined {
  const call = usersFrame(inner);
  const around = call && usersFrame(outer);
  if (!call || !around) return undefined;
  if (!isSameFunction(call, around)) return false;
  const lines = call.getLineNumber()! - around.getLineNumber()!;
  return lines > 0 || (lines === 0 && call.getColumnNumber()! > around.getColumnNumber()!);
}

function isSameFunction(a: Frame, b: Frame): boolean {
  return (
    a.getFileName() === b.getFileName() &&
    a.getEnclosingLineNumber?.() === b.getEnclosingLineNumber?.() &&
    a.getEnclosingColumnNumber?.() === b.getEnclosingColumnNumber?.()
  );
}

/**
 * Takes back the calls that only led to the one being stubbed or verified, like `byId(1)` in
 * `when(db.byId(1).name())`. A call from an earlier statement stays. `adjacent` decides when there is no telling.
 */
export function rollBackPath(first: ActiveCall | undefined, site: Site, adjacent: boolean): void {
  let follows = adjacent;
  for (let step = first; step; step = step.previous) {
    if (!step.isRecording && !(isWrittenInside(step.call.site, site) ?? follows)) return;
    rollBack(step);
    follows = step.followsPrevious;
  }
}
