// Tells `when(m.f())` from `m.f(); when(somethingElse())`. Both hand `when` the same `undefined`, so only the
// place of the call in the source can.

import { max } from "../intrinsics.ts";
import type { ActiveCall } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import { readTextFile } from "../platform.ts";
import { type Frame, placeOf, usersFrame } from "../runtime/sites.ts";
import { bypassingSpies } from "../runtime/state.ts";
import { rollBack } from "./active-call.ts";

const OPENS_A_CALL = /^[\w$.]*\(/;
const TAKES_A_VARIABLE = /^[\w$.]*\(\s*(?!undefined\b)[a-z_$][\w$]*\s*(?:!?\s*,?\s*\)|as\b)/i;
/** The end of the text before a call that is a whole statement: `…; users.` */
const STARTS_A_STATEMENT = /(?:^|[;{}])\s*[\w$.]*$/;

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
 * For a call that is not written inside the one at `outer`: whether its result may have got there in a variable.
 * It may, unless the source shows otherwise.
 */
export function mayBeHandedOver(inner: Site, outer: Site): boolean {
  const [, from = ""] = sourceAround(outer);
  if (OPENS_A_CALL.test(from) && !TAKES_A_VARIABLE.test(from)) return false;
  const [upTo] = sourceAround(inner);
  return upTo === undefined || !STARTS_A_STATEMENT.test(upTo);
}

/** A few lines of source before a site, and a few from it on. Nothing, if the file cannot be read. */
function sourceAround(site: Site): [before?: string, from?: string] {
  const place = placeOf(site);
  const lines = place && bypassingSpies(true, () => readTextFile(place.file))?.split("\n");
  const line = place && lines?.[place.line - 1];
  if (!place || !lines || line === undefined) return [];
  return [
    [...lines.slice(max(place.line - 4, 0), place.line - 1), line.slice(0, place.column - 1)].join("\n"),
    [line.slice(place.column - 1), ...lines.slice(place.line, place.line + 3)].join("\n"),
  ];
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
