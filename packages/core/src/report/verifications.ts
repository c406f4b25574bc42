// The wording of failed verifications.

import { instancesOf } from "../calls/member.ts";
import { historyOf } from "../calls/test-record.ts";
import {
  argumentListsOf,
  callSection,
  callText,
  located,
  nameOf,
  recordingNotes,
  section,
  wantedText,
} from "../calls/text.ts";
import { Set } from "../intrinsics.ts";
import { LISTED_CALLS } from "../limits.ts";
import type { Check, CountFailure } from "../model/checks.ts";
import type { Call, Member } from "../model/records.ts";
import type { Target } from "../model/targets.ts";
import type { FailureText } from "../printing/errors.ts";
import { indented, plural, timesText } from "../printing/layout.ts";
import { currentTest } from "../runtime/scopes.ts";
import { locationOf } from "../runtime/sites.ts";
import { interactionsWith } from "../spies/finders.ts";
import { targetName } from "../spies/targets.ts";
import { agrees, closestCall, diffSides, diffText } from "./closest.ts";
import { mismatchHints, thrownHints } from "./hints.ts";
import { otherwiseCalled } from "./how-called.ts";
import { callsElsewhere, otherMockLines } from "./other-mock.ts";
import { textDiffs } from "./text-diff.ts";

/** A title, a body, and notes below it. */
export function compose(title: string, body: string[], notes: string[] = []): string {
  return [title, body.join("\n"), notes.join("\n")].filter(Boolean).join("\n\n");
}

function listed(calls: readonly Call[]): string {
  return calls.slice(0, LISTED_CALLS).map(callText).join("\n") || "no calls";
}

function failure(
  title: string,
  check: Check,
  body: string[],
  shown: Call[],
  after?: Call,
  hints: string[] = [],
): FailureText {
  const expected = wantedText(check.subject.member, check.wanted);
  const wanted = [`Wanted ${check.mode.text}:`, indented(expected), ...callSection("After", after ? [after] : [])];
  const message = compose(
    `${nameOf(check.subject.member)}() ${title}`,
    [...wanted, ...body],
    [...hints, ...recordingNotes(shown)],
  );
  return { message, expected, actual: listed(shown) };
}

/** Too few or too many of `calls` matched. In order, `after` is the call that the window starts behind. */
export function countFailure({ check, matched, calls, after }: CountFailure): FailureText {
  const counted = wrongCount(check, matched, calls, after);
  if (check.subject.madeWith) counted.message = compose(counted.message, otherwiseCalled(check));
  const test = currentTest();
  if (!test || matched.length >= check.mode.min) return counted;
  const { subject, wanted } = check;
  const isOwn = (call: Call): boolean => instancesOf(subject.member).includes(call.member);
  const others = matched[0] ? [] : historyOf(test).outcomes.flatMap(({ call }) => (isOwn(call) ? [] : call));
  const elsewhere = callsElsewhere(subject.member, wanted, others);
  const lines = elsewhere[0] ? otherMockLines(subject.member, elsewhere, "A matching call") : [];
  return { ...counted, message: compose(counted.message, lines) };
}

function wrongCount(check: Check, matched: Call[], calls: Call[], after: Call | undefined): FailureText {
  const { mode, wanted } = check;
  const isMatched = new Set(matched);
  const others = calls.filter((call) => !isMatched.has(call));
  if (matched.length === 0)
    return others.length > 0 ? differentArguments(check, others, after) : notCalled(check, after);
  const found = callSection(`Called ${timesText(matched.length)}`, matched);
  if (matched.length > mode.max) {
    const firstExtra =
      matched.length > LISTED_CALLS && mode.max >= LISTED_CALLS
        ? callSection("The first call too many", [matched[mode.max]!])
        : [];
    const title = mode.max === 0 ? "was never wanted, but was called." : "was called too many times.";
    return failure(title, check, [...found, ...firstExtra], matched, after);
  }
  const ranked = others.length > 0 ? closestFirst(check, others) : [];
  const body = [...found, ...callSection("Other calls", ranked)];
  return failure(
    "was called too few times.",
    check,
    body,
    [...matched, ...ranked],
    after,
    thrownHints(ranked.slice(0, LISTED_CALLS), wanted),
  );
}

function closestFirst({ subject, wanted }: Check, calls: Call[]): Call[] {
  const closest = closestCall(subject.member, wanted, calls);
  return [closest, ...calls.filter((call) => call !== closest)];
}

function notCalled(check: Check, after: Call | undefined): FailureText {
  const name = targetName(check.target);
  const others = interactionsWith(check.target).filter((call) => !after || call.order > after.order);
  const body =
    others.length > 0
      ? callSection(`Other calls on ${name}`, others)
      : [`There were no ${after ? "later " : ""}calls on ${name}.`];
  return failure(
    after ? "was not called after the last verified call." : "was not called.",
    check,
    body,
    others,
    after,
  );
}

function differentArguments(check: Check, calls: Call[], after: Call | undefined): FailureText {
  const { subject, wanted } = check;
  const ranked = closestFirst(check, calls);
  const closest = ranked[0]!;
  const sides = diffSides(subject.member, wanted, closest);
  const texts = textDiffs(closest, wanted);
  const faults = wanted.flat().filter((arg, index) => !agrees(closest, argumentListsOf(closest).flat()[index], arg));
  // A text's own diff says all, unless something else differs too.
  const isOnlyText =
    texts.length > 0 && faults.length === texts.length && faults.every((arg) => typeof arg === "string");
  const diff = isOnlyText ? "" : diffText(sides);
  const location = locationOf(closest.site);
  const body =
    calls.length === 1
      ? [...callSection("The only call", ranked), ...(diff ? ["Difference:", indented(diff)] : [])]
      : [
          `Closest of ${calls.length} calls${location ? `, at ${location}` : ""}:`,
          indented(diff || callText(closest)),
          ...callSection("Other calls", ranked.slice(1)),
        ];
  const hints = [...mismatchHints(closest, wanted), ...thrownHints(ranked.slice(0, LISTED_CALLS), wanted)];
  return {
    ...failure("was called with different arguments.", check, [...body, ...texts], ranked, after, hints),
    actual: callText(closest),
  };
}

/** The wanted call was made, but before the last one that was verified in order. */
export function outOfOrderFailure(check: Check, after: Call, all: Call[]): FailureText {
  const start = all.indexOf(after) - (LISTED_CALLS - 3);
  const calls = start > 0 ? all.slice(start) : all;
  const line = (call: Call): string => located(callText(call), call.site) + (call === after ? "  (verified last)" : "");
  const heading = start > 0 ? `The calls in order, after ${start} earlier ones` : "The calls in order";
  return failure("was called out of order.", check, section(heading, calls, line), calls, after);
}

/** `only()` found the wanted call, and others too. */
export function notOnlyFailure(check: Check, others: Call[]): FailureText {
  return failure(
    `was not the only call on ${targetName(check.target)}.`,
    check,
    callSection("Other calls", others),
    others,
  );
}

/** `toHaveBeenCalledOnceWith` found the wanted call, and others too. */
export function notOnceFailure(check: Check, calls: Call[]): FailureText {
  return failure(
    "was called too many times.",
    check,
    callSection(`Called ${timesText(calls.length)} in all`, calls),
    calls,
  );
}

/** A matcher under `.not` found what it was told to deny. */
export function negatedFailure(check: Check, calls: Call[]): FailureText {
  const denied = { ...check, mode: { ...check.mode, text: `anything but ${check.mode.text}` } };
  return failure(
    "was called exactly as it should not be.",
    denied,
    callSection(`Called ${timesText(calls.length)}`, calls),
    calls,
  );
}

/** The verdict rests on calls that could not be told to match or to differ. */
export function undecidedFailure(check: Check, calls: Call[]): FailureText {
  return failure(
    "cannot be verified: Stubito cannot tell whether a call matches.",
    check,
    callSection("Could not be compared", calls),
    calls,
    undefined,
    [
      ...thrownHints(calls.slice(0, LISTED_CALLS), check.wanted, "threw"),
      "Match that argument with same(value) or any(), or check it during the call with thenAnswer(…).",
    ],
  );
}

function wholeMockFailure(
  targets: readonly Target[],
  problem: string,
  body: string[],
  calls: Call[],
  expected: string,
): FailureText {
  const title = `${targets.map(targetName).join(", ")} ${targets.length > 1 ? "have" : "has"} ${problem}`;
  return { message: compose(title, body, recordingNotes(calls)), expected, actual: listed(calls) };
}

/** Calls that no verification matched. In order, those behind `after`. */
export function unverifiedFailure(targets: readonly Target[], calls: Call[], after?: Call): FailureText {
  const line = (call: Call): string => located(callText(call), call.site) + (call.stub ? "  (stubbed)" : "");
  const body = [...callSection("After", after ? [after] : []), ...section("Unverified", calls, line)];
  if (calls.some((call) => call.stub)) body.push("To pass over the stubbed calls, call ignoreStubs(…) first.");
  return wholeMockFailure(targets, `${plural(calls.length, "unverified call")}.`, body, calls, "no more calls");
}

/** Calls on mocks that should have had none. */
export function interactionsFailure(targets: readonly Target[], calls: Call[]): FailureText {
  const problem = `${plural(calls.length, "call")}, but no interactions were wanted.`;
  return wholeMockFailure(targets, problem, callSection("Calls", calls), calls, "no calls");
}

/** The runner may have erased calls that a verification needs. */
export function lostCallsFailure(member: Member): FailureText {
  const message = compose(
    `${nameOf(member)}() cannot be verified: a concurrent test started meanwhile, and clearMocks or mockReset erased every spy's calls.`,
    ["Make the spy with fn() or adopt it with spy(theSpy), which keeps its calls, or turn those settings off."],
  );
  return { message, expected: "every call of this test", actual: "calls that may have been erased" };
}
