// The call inside `when` is a real one, so what answers it can throw before `when` is reached.

import { pastableLists, spell } from "../advice.ts";
import type { Failure } from "../failure.ts";
import { expressionOf } from "../syntax/parse.ts";
import { calleeName, callTaking, isMember } from "../syntax/tree.ts";
import { entryLine, section } from "../wording.ts";

/** The note for a test that failed while it was stubbing. */
export function thrownInsideWhenNote(failure: Failure): string[] | undefined {
  const { symptom, calls, tools } = failure;
  if (symptom.kind === "assertion") return undefined;
  const call = calls.find((one) => {
    const node = one.threw && failure.nodeOf(one);
    return node && calleeName(callTaking(node)) === "when";
  });
  if (!call) return undefined;
  const { stub, member } = call;
  const name = spell(member, failure);
  const parsed = name && member.key !== undefined ? expressionOf(name) : undefined;
  const holder = isMember(parsed) ? name!.slice(0, parsed.object.end!) : name;
  const rest = name && name.slice(holder!.length) + (member.role === "getter" ? "" : pastableLists(call));
  return [
    `Stubito: the call inside when(…) threw, as ${stub ? "an older stub" : "the code behind the spy"} answered it.`,
    entryLine(call, tools),
    ...section("The older stub", stub ? [stub] : [], tools, 1),
    `The do form makes no call: doReturn(…).when(${holder ?? "…"})${rest ?? ""}`,
  ];
}
