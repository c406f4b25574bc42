// The lines that several notes share.

import type { Node } from "@babel/types";
import type { CallRecord, Entry, MemberRecord, Tools } from "../model/diagnosis.ts";
import type { Failure } from "./failure.ts";
import { dottedName, isCall, placeOf } from "./syntax/tree.ts";

const LONGEST_CALL = 160;

/** An indented call or stub, with its file and line if they are known. */
export function entryLine({ text, place }: Entry, tools: Tools): string {
  const clipped = text.length > LONGEST_CALL ? `${text.slice(0, LONGEST_CALL)}…` : text;
  return `  ${clipped}${place ? `  at ${tools.placeText(place)}` : ""}`;
}

/** `entryLine` for a call. A spy that has no name takes the one that it is called by. */
export function callLine(call: CallRecord, failure: Failure): string {
  const { member, isIndirect } = call;
  const place = failure.placeOf(call);
  const node = ["fn", "default"].includes(member.name) && !isIndirect && call.place ? failure.nodeOf(call) : undefined;
  const name = (isCall(node) && dottedName(node.callee)) || member.name.replace(/^get /, "");
  return entryLine(
    { text: name + (member.role === "getter" ? "" : call.text.slice(member.name.length)), place },
    failure.tools,
  );
}

/** `entryLine` for code that Stubito has no record of. */
export function nodeLine(text: string, node: Node, tools: Tools): string {
  return entryLine({ text, place: placeOf(node) }, tools);
}

/** A heading over the first few entries. Nothing, if there are none. */
export function section(heading: string, entries: readonly Entry[], tools: Tools, most: number): string[] {
  const lines = entries.slice(0, most).map((entry) => entryLine(entry, tools));
  if (entries.length > most) lines.push(`  … and ${entries.length - most} more`);
  return lines[0] ? [`${heading}:`, ...lines] : [];
}

/** The name of the mock that a member is reached through: `db` for `db.byId(1).save`. */
export function rootName({ name }: MemberRecord): string {
  return /^(?:[gs]et )?([^.[(]*)/.exec(name)![1]!;
}

/** Says that `what` went elsewhere than to `member`. */
export function elsewhereLines(
  what: string,
  member: MemberRecord | undefined,
  calls: readonly CallRecord[],
  tools: Tools,
): string[] {
  const other = calls[0]!.member;
  const [where, advice] =
    member?.name === other.name
      ? [
          "another mock of the same name",
          "The code under test may have been built before this mock was made. Build it from the mock that the test holds.",
        ]
      : member && rootName(member) === rootName(other)
        ? [`another member of ${rootName(other)}`, "Either the test or the code names the wrong member."]
        : ["another mock", "Give the code under test the mock that the test holds."];
  return [...section(`Stubito: ${what} went to ${where}`, calls.slice(0, 2), tools, 2), advice];
}
