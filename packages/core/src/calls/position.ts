// Tells `when(m.f())` from `m.f(); when(somethingElse())`. Both hand `when` the same `undefined`, so only the
// place of the call in the source can.

import { readTextFile } from "../platform.ts";
import { type Frame, placeOf, usersFrame } from "../reporting/sites.ts";
import type { Site, Trace } from "../state/model.ts";
import { rollBack } from "./trace.ts";

/** `name(` and then either `undefined)` or the start of another call. */
const ARGUMENT_IS_A_CALL = /^[\w$.]*\(\s*(?:undefined\s*\)|[\w$.]+\s*\()/;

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

/** Whether the source at a site shows a call as the argument, as opposed to a variable that holds a result. */
export function argumentIsACall(site: Site): boolean {
  const place = placeOf(site);
  const lines = place && readTextFile(place.file)?.split("\n");
  if (!place || !lines) return false;
  return ARGUMENT_IS_A_CALL.test(
    lines
      .slice(place.line - 1, place.line + 3)
      .join("\n")
      .slice(place.column - 1),
  );
}

/**
 * Takes back the calls that only led to the one being stubbed or verified, like `byId(1)` in
 * `when(db.byId(1).name())`. A call from an earlier statement stays. `adjacent` decides when there is no telling.
 */
export function rollBackPath(first: Trace | undefined, site: Site, adjacent: boolean): void {
  let follows = adjacent;
  for (let step = first; step; step = step.previous) {
    if (!step.isRecording && !(isWrittenInside(step.call.site, site) ?? follows)) return;
    rollBack(step);
    follows = step.followsPrevious;
  }
}
