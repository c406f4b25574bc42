import { lineageOf } from "../calls/receivers.ts";
import { visibleStubs } from "../calls/stub-table.ts";
import { callText, located, nameOf, section, stubText } from "../calls/text.ts";
import { DETAILED_LINES } from "../limits.ts";
import { listsOf } from "../matching/match-call.ts";
import type { Call, Stub } from "../model/records.ts";
import type { Target } from "../model/targets.ts";
import { plural } from "../printing/layout.ts";
import { withGivenNames } from "../printing/names.ts";
import { locationOf } from "../runtime/sites.ts";
import { logOf } from "../spies/dispatcher.ts";
import { interactionsWith } from "../spies/finders.ts";
import { subjectsOf, targetName, targetOf } from "../spies/targets.ts";
import type { MockingDetails } from "../types/verifying.ts";
import { asAtCall } from "../values/as-at-call.ts";

/** The stubs that a target has now, oldest first. */
export function stubsOf(target: Target): Stub[] {
  const stubs = subjectsOf(target, true).flatMap(({ member, receiver }) => {
    // A reset by Jest shows only when the log is looked at.
    logOf(member);
    return visibleStubs(member).filter(
      (stub) => !receiver || !stub.receiver || lineageOf(receiver).includes(stub.receiver),
    );
  });
  return stubs.sort((a, b) => a.id - b.id);
}

/**
 * A mock's calls and stubs as they are now, for debugging. Asking is no interaction.
 *
 * @example
 * console.log(String(mockingDetails(users)));
 */
export function mockingDetails(value: unknown): MockingDetails {
  return withGivenNames(() => detailsOf(value));
}

function detailsOf(value: unknown): MockingDetails {
  const target = targetOf(value);
  const calls = target ? interactionsWith(target) : [];
  const stubs = target ? stubsOf(target) : [];
  const name = target ? targetName(target) : "";
  const details: MockingDetails = {
    isMock: target !== undefined,
    name,
    calls: calls.map((call) => ({
      member: nameOf(call.member),
      args: listsOf(call).flatMap(asAtCall),
      location: locationOf(call.site),
      stubbed: call.stub !== undefined,
      verified: call.verified,
    })),
    stubs: stubs.map((stub) => ({
      member: nameOf(stub.member),
      args: stub.lists.flatMap(asAtCall),
      location: locationOf(stub.site),
      uses: stub.uses,
    })),
  };
  const text = target ? describe(name, calls, stubs) : "Not a mock.";
  const printed = { value: () => text };
  return Object.defineProperties(details, { toString: printed, [Symbol.for("nodejs.util.inspect.custom")]: printed });
}

function describe(name: string, calls: Call[], stubs: Stub[]): string {
  const callLine = (call: Call): string => {
    const marks = [call.stub && "stubbed", call.verified && "verified"].filter(Boolean).join(", ");
    return located(callText(call), call.site) + (marks && `  (${marks})`);
  };
  const stubLine = (stub: Stub): string => `${located(stubText(stub), stub.site)}  (${plural(stub.uses, "use")})`;
  return [
    `${name}: ${plural(calls.length, "call")}, ${plural(stubs.length, "stub")}`,
    ...section("Calls", calls, callLine, DETAILED_LINES),
    ...section("Stubs", stubs, stubLine, DETAILED_LINES),
  ].join("\n");
}
