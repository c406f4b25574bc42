import { CALLS_WITH_A_LINE, LISTED_CALLS, PRINTED_CALL_LENGTH } from "../limits.ts";
import type { Call, Member, Stub } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import type { Args } from "../model/values.ts";
import { accessText, clip, expanded, indented, inline, plural } from "../printing/layout.ts";
import { mockName } from "../printing/names.ts";
import { argumentsDoc } from "../printing/print.ts";
import { locationOf } from "../runtime/sites.ts";
import { asAtCall } from "../values/as-at-call.ts";

/** `users.save`, or for a deep mock the whole way there: `db.byId(1).save`. */
export function nameOf(member: Member): string {
  const { deep, role, key } = member;
  if (!deep?.parent) return mockName(member);
  return deep.call
    ? callText(deep.call)
    : `${role === "getter" ? "get " : ""}${nameOf(deep.parent)}${accessText(key!)}`;
}

/** The arguments of each of a call's parameter lists, as they were at the call. */
export function argumentListsOf(call: Call): Args[] {
  return [...(call.parent ? argumentListsOf(call.parent) : []), asAtCall(call)];
}

/** A call on one line: `users.save({ id: 1 })`. */
export function wantedText(member: Member, lists: readonly Args[]): string {
  const text = lists.map((args) => inline(argumentsDoc(args))).join("");
  return clip(nameOf(member), PRINTED_CALL_LENGTH) + clip(text, PRINTED_CALL_LENGTH);
}

/** A call with one value on each line, for a diff with the `other` call. */
export function expandedText(member: Member, lists: readonly Args[], other: readonly Args[]): string {
  const texts = lists.map((args, place) => {
    const doc = argumentsDoc(args, true);
    // A lone object shares its lines with the parentheses, unless that would make every line of the two differ.
    const only = args.length === 1 && other[place]?.length === 1 ? doc.items[0]?.[1] : undefined;
    return typeof only === "object" ? `(${expanded(only)})` : expanded(doc);
  });
  return nameOf(member) + texts.join("");
}

/** A call that was made, on one line. */
export function callText(call: Call): string {
  return wantedText(call.member, argumentListsOf(call));
}

/** The call that a stub answers, on one line. */
export function stubText(stub: Stub): string {
  return wantedText(stub.member, stub.lists.map(asAtCall));
}

/** Text followed by its file and line, if they are known. */
export function located(text: string, site: Site | undefined): string {
  const location = locationOf(site);
  return location ? `${text}  at ${location}` : text;
}

/** A heading over an indented list, cut to the first few items. Nothing, if there are no items. */
export function section<Item>(
  heading: string,
  items: readonly Item[],
  line: (item: Item) => string,
  most: number = LISTED_CALLS,
): string[] {
  if (items.length === 0) return [];
  const lines = items.slice(0, most).map(line);
  if (items.length > lines.length) lines.push(`… and ${items.length - lines.length} more`);
  return [`${heading}:`, indented(lines.join("\n"))];
}

/** A heading over calls, each with its line. */
export function callSection(heading: string, calls: readonly Call[]): string[] {
  return section(heading, calls, (call) => located(callText(call), call.site));
}

/** What a reader must know about how the shown calls were recorded. */
export function recordingNotes(calls: readonly Call[]): string[] {
  const shown = calls.slice(0, LISTED_CALLS + 1);
  const notes = shown
    .filter((call) => asAtCall(call) !== call.args)
    .slice(0, 3)
    .map((call) => {
      const now = wantedText(call.member, [...argumentListsOf(call).slice(0, -1), call.args]);
      return `An argument of ${callText(call)} has changed since the call, and counts as it was then. Now it is ${now}.`;
    });
  if (shown.some((call) => call.snapshot?.truncated)) {
    notes.push(
      "An argument was too large to copy in full, so part of it counts as it is now, not as it was at the call.",
    );
  }
  if (shown.some((call) => call.snapshot?.holdsProxy)) {
    notes.push(
      "An argument is or holds a proxy. Copying it would have run its traps, so it counts as it is now, not as it was at the call.",
    );
  }
  const unplaced = shown.filter((call) => !call.site);
  if (
    unplaced.some(
      ({ member }) => member.proxy === member.native && member.native.mock.calls.length <= CALLS_WITH_A_LINE,
    )
  ) {
    notes.push(
      "The runner's own spies record no lines. To get them, use fn(), or call spy(theSpy) before the code runs.",
    );
  } else if (unplaced.length > 0) {
    notes.push(`Only the first ${plural(CALLS_WITH_A_LINE, "call")} of each member keep their line.`);
  }
  return notes;
}
