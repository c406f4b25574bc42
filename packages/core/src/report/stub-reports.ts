// The wording for stubs and calls that missed each other.

import { instancesOf } from "../calls/member.ts";
import { historyOf } from "../calls/test-record.ts";
import { callSection, callText, located, nameOf, section, stubText } from "../calls/text.ts";
import { Set } from "../intrinsics.ts";
import { LISTED_CALLS } from "../limits.ts";
import type { Call, Scope, Stub } from "../model/records.ts";
import type { FailureText } from "../printing/errors.ts";
import { indented, plural } from "../printing/layout.ts";
import { stackLines } from "../runtime/sites.ts";
import { askSource } from "../source/diagnosis.ts";
import { findMatches, interactionsOf } from "../spies/finders.ts";
import { asAtCall } from "../values/as-at-call.ts";
import { closestCall } from "./closest.ts";
import { mismatchHints, thrownHints } from "./hints.ts";
import { callsElsewhere, otherMockLines } from "./other-mock.ts";
import { textDiffs } from "./text-diff.ts";
import { compose } from "./verifications.ts";

function stubLine(stub: Stub): string {
  return located(stubText(stub), stub.site);
}

/** The stub's member's calls, split by whether the stub could have answered them. */
function callsBeside(stub: Stub): { missed: Call[]; taken: Call[] } {
  const calls = interactionsOf([{ member: stub.member, receiver: stub.receiver }]);
  const taken = new Set(findMatches(calls, stub.lists.map(asAtCall)).calls);
  return { missed: calls.filter((call) => !taken.has(call)), taken: [...taken] };
}

function nearMiss(stub: Stub, missed: Call[]): string[] {
  if (missed.length === 0) return [];
  const wanted = stub.lists.map(asAtCall);
  const closest = closestCall(stub.member, wanted, missed);
  const hints = [...mismatchHints(closest, wanted), ...thrownHints([closest], wanted)];
  return [
    ...callSection("Called with other arguments", [closest, ...missed.filter((call) => call !== closest)]),
    ...textDiffs(closest, wanted),
    ...hints,
  ];
}

/** Stubs that answered no call, each with the calls that came nearest. Those on other mocks are from `test`. */
export function unusedStubsFailure(stubs: readonly Stub[], test: Scope | undefined): FailureText {
  const unstubbed = test ? historyOf(test).outcomes.flatMap(({ call }) => (call.stub ? [] : call)) : [];
  const shown = stubs.slice(0, LISTED_CALLS);
  const body = shown.flatMap((stub) => {
    const { missed, taken } = callsBeside(stub);
    const overridden = callSection("Matching calls that came earlier, or that something newer answered", taken);
    const elsewhere = missed[0] || taken[0] ? [] : callsElsewhere(stub.member, stub.lists.map(asAtCall), unstubbed);
    const nearest = elsewhere[0] ? otherMockLines(stub.member, elsewhere, "Its call") : nearMiss(stub, missed);
    return ["Unused stub:", indented(stubLine(stub)), ...nearest, ...overridden];
  });
  if (stubs.length > shown.length) body.push(`… and ${stubs.length - shown.length} more unused stubs`);
  const uncalled = shown.find(({ member, receiver }) => interactionsOf([{ member, receiver }]).length === 0);
  // Waiting for a promise that the test left behind would change the verdict, so it is only named.
  const unawaited =
    uncalled?.site && askSource((diagnosis) => diagnosis.unawaitedIn(stackLines(uncalled.site!).join("\n")));
  if (unawaited) body.push(unawaited);
  const title = `${plural(stubs.length, "stub")} ${stubs.length === 1 ? "was" : "were"} never used.`;
  const message = compose(title, body, ["Fix the arguments, remove the stub, or mark it .lenient()."]);
  return { message, expected: shown.map(stubText).join("\n"), actual: "no call that used it" };
}

/**
 * For a test that failed for another reason: its unused stubs that sit beside a call which no stub answered, or whose
 * call went to another mock. `told` are those calls.
 */
export function missedStubsNote(stubs: readonly Stub[], calls: readonly Call[]): { note: string; told: Call[] } {
  const unstubbed = calls.filter((call) => !call.stub && call.continuations === 0);
  const notes: string[] = [];
  const told: Call[] = [];
  for (const stub of stubs.slice(0, 10 * LISTED_CALLS)) {
    const wanted = stub.lists.map(asAtCall);
    const members = instancesOf(stub.member);
    const own = unstubbed.filter((call) => members.includes(call.member));
    const taken = new Set(findMatches(own, wanted).calls);
    const missed = own.filter((call) => !taken.has(call));
    // Several stubs of one member would each repeat its calls.
    if (missed[0] && missed.every((call) => told.includes(call))) continue;
    const elsewhere = own.length > 0 ? [] : callsElsewhere(stub.member, wanted, unstubbed);
    const lines = elsewhere[0] ? otherMockLines(stub.member, elsewhere, "Its call") : nearMiss(stub, missed);
    const alike = missed[0] ? stubs.filter(({ member }) => member === stub.member) : [stub];
    if (lines.length > 0)
      notes.push([...section(alike[1] ? "Unused stubs" : "Unused stub", alike, stubLine, 3), ...lines].join("\n"));
    told.push(...missed, ...elsewhere);
    if (notes.length === 3) break;
  }
  return { note: told[0] ? ["Stubito: a near miss may explain this failure.", ...notes].join("\n") : "", told };
}

/** A call that `unstubbed: "fail"` forbids. */
export function unstubbedCallFailure(call: Call, allStubs: readonly Stub[]): FailureText {
  const stubs = allStubs.filter(({ hidden }) => !hidden).reverse();
  const title = `${nameOf(call.member)}() was called, but no stub answered, and this mock has unstubbed: "fail".`;
  const body = [...callSection("Unstubbed call", [call]), ...section("Its stubs", stubs, stubLine)];
  const hints = stubs.length === 1 ? mismatchHints(call, stubs[0]!.lists.map(asAtCall)) : [];
  const expected = stubs.slice(0, LISTED_CALLS).map(stubText).join("\n") || "no call";
  return { message: compose(title, body, hints), expected, actual: callText(call) };
}
