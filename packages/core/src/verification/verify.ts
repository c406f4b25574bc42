import { rollBack } from "../calls/active-call.ts";
import { isWrittenInside } from "../calls/position.ts";
import { forgetLast } from "../calls/progress.ts";
import { callText, nameOf, wantedText } from "../calls/text.ts";
import { is } from "../intrinsics.ts";
import { createAttempt } from "../matching/attempt.ts";
import { listCount, matchesSoFar, wantedArgs } from "../matching/match-call.ts";
import type { Check, Mode } from "../model/checks.ts";
import type { Call } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import type { Target } from "../model/targets.ts";
import { misuse } from "../printing/errors.ts";
import { accessText } from "../printing/layout.ts";
import { mockName } from "../printing/names.ts";
import { openPending, settle } from "../runtime/scopes.ts";
import { endCapture, markHot, stackAbove, startCapture } from "../runtime/sites.ts";
import { host, state } from "../runtime/state.ts";
import { callBuilder, type CallRequest, openEnded, requireTarget } from "../spies/call-builder.ts";
import { interactionsOf, timeline } from "../spies/finders.ts";
import { takeBackPath } from "../spies/paths.ts";
import { targetName, targetOf, unwrap } from "../spies/targets.ts";
import type { VerificationMode, Verifier, WaitingMode, WaitingVerifier } from "../types/verifying.ts";
import { fail } from "./failing.ts";
import { findLostCalls, type Judge, judgeCount, rejectStrayMatchers } from "./judge.ts";
import { readMode } from "./modes.ts";
import { waitFor } from "./waiting.ts";
import { requirePossible, requireWatched } from "./watching.ts";

/**
 * Checks the calls that a mock, a spy or an object of spies has had. The default mode is `once()`.
 *
 * @example
 * verify(users).save(like({ name: "ann" }));
 * verify(onDone, times(2))(anyNumber());
 */
export function verify<T extends object>(mock: T, mode?: VerificationMode): Verifier<T>;
/**
 * Waits for the calls that a mock, a spy or an object of spies will have.
 *
 * @example
 * await verify(mailer, timeout(500)).send("ann@example.com");
 */
export function verify<T extends object>(mock: T, mode: WaitingMode): WaitingVerifier<T>;
export function verify(value: unknown, givenMode?: unknown): unknown {
  const site = endCapture(stackAbove(startCapture(verify)));
  const target = takeTarget(value, site);
  const mode = readMode(givenMode, "verify()");
  if (mode.kind === "calls" || mode.kind === "first") {
    const inOrder = `inOrder(mock).verify(mock, ${mode.kind === "calls" ? "calls(n)" : "first()"})`;
    throw misuse(`${mode.kind}() works only in order.`, `Use times() or atLeast(), or ${inOrder}.`);
  }
  return startVerification(target, mode, site, judgeCount);
}

markHot(verify);

/** The target of a verification. The calls that led to a deep mock inside the parentheses are taken back. */
export function takeTarget(given: unknown, site: Site): Target {
  const { last } = state.progress;
  const value = unwrap(given);
  const target = targetOf(value);
  if (!target && last && "call" in last && is(last.result, value) && last.call.member.role === "method") {
    const isInside = last.isRecording || isWrittenInside(last.call.site, site);
    if (isInside) rollBack(last);
    if (isInside !== false) throw callInsideVerify(last.call);
  }
  const member = target?.self?.member;
  if (state.progress.returnedBy.size > 0)
    takeBackPath(state.progress.returnedBy.get(value) ?? state.progress.returnedBy.get(member?.holder), site, false);
  member?.deep?.markUsed();
  forgetLast();
  return target ?? requireTarget(value, "verify()");
}

function callInsideVerify(call: Call): Error {
  const { owner, key } = call.member;
  const text = callText(call);
  const args = text.slice(nameOf(call.member).length);
  const fixed =
    owner && key !== undefined ? `verify(${mockName(owner)})${accessText(key)}` : `verify(${nameOf(call.member)})`;
  return misuse(
    `verify(${text}) was given the result of the call, not the mock.`,
    `Close the parenthesis first: ${fixed}${args}.`,
  );
}

/** The builder on which the user names the wanted call. */
export function startVerification(target: Target, mode: Mode, site: Site, judge: Judge): unknown {
  const request: CallRequest = {
    form: (name) => `verify(${name})`,
    pending: openPending(() => unfinished(target, request.reached, site)),
    reached: undefined,
    givesMembers: false,
    onCall: (subject, args) =>
      proceed({ subject, target, wanted: [wantedArgs(subject.member, args)], mode }, site, judge),
  };
  return callBuilder(target, request);
}

function unfinished(target: Target, reached: Target | undefined, site: Site): Error {
  const name = targetName(target);
  if (!reached) {
    const fix = `Add the wanted call: verify(${name})${target.self ? "" : ".method"}(…).`;
    return misuse(`Unfinished verification: verify(${name}) names no call, so it checked nothing.`, fix, site);
  }
  return misuse(
    `Unfinished verification: ${targetName(reached)} was named but never called, so nothing was checked.`,
    `Add the parentheses and the wanted arguments. For a property, write verify(getter(${name}, key))().`,
    site,
  );
}

/** A member stubbed with several parameter lists is verified with all of them. */
function proceed(check: Check, site: Site, judge: Judge): unknown {
  const { subject, wanted } = check;
  if ((subject.member.stubs?.mostLists ?? 1) <= wanted.length || endsHere(check)) return conclude(check, site, judge);
  const text = (): string => wantedText(subject.member, wanted);
  const fix = "Give every list: verify(service).register(name)(tenant). Use anyRest() for one that does not matter.";
  const pending = openPending(() =>
    misuse(`Unfinished verification: ${text()} takes another parameter list.`, fix, site),
  );
  return (...args: unknown[]) => {
    settle(pending);
    rejectUnwatched(check);
    return proceed({ ...check, wanted: [...wanted, wantedArgs(subject.member, args)] }, site, judge);
  };
}

function callsSoFar({ subject, wanted }: Check): Call[] {
  const matchesWanted = (call: Call): boolean => {
    let list = call;
    while (listCount(list) > wanted.length) list = list.parent!;
    return listCount(list) === wanted.length && matchesSoFar(list, wanted, createAttempt(list));
  };
  return interactionsOf([subject]).filter(matchesWanted);
}

/** A member may have stubs of different lengths. Then the calls themselves say where this one ends. */
function endsHere(check: Check): boolean {
  const calls = callsSoFar(check);
  if (calls.length === 0) return check.subject.member.stubs!.fewestLists <= check.wanted.length;
  return calls.every((call) => listCount(call) === check.wanted.length && !call.expectsMore && !call.returnedUnwatched);
}

function rejectUnwatched(check: Check): void {
  const isUnwatched = (call: Call): boolean => call.returnedUnwatched && listCount(call) === check.wanted.length;
  if (callsSoFar(check).some(isUnwatched)) throw laterListsUnrecorded(check);
}

function laterListsUnrecorded({ subject: { member }, wanted }: Check): Error {
  const name = nameOf(member);
  const fix = member.deep?.resultOf
    ? `Put the way there inside the parentheses: verify(${name}(…)).member(…).`
    : `Stub it with all its lists before the code runs: when(${name}(any())(any())), with thenCallReal() to keep real code.`;
  return misuse(
    `The verification ended at ${wantedText(member, wanted)}: what was done with its result is not recorded.`,
    fix,
  );
}

function conclude(check: Check, site: Site, judge: Judge): unknown {
  const subjects = [check.subject];
  rejectStrayMatchers(subjects);
  requirePossible(check);
  if (check.subject.member.watching) requireWatched(subjects, site, !!check.mode.wait, judge !== judgeCount);
  host().countAssertion();
  const lost = check.mode.kind === "atLeast" || check.mode.kind === "calls" ? undefined : findLostCalls(subjects);
  if (check.mode.wait) return waitFor(check, site, lost ? () => ({ failure: () => lost, isFinal: true }) : judge);
  const failure = lost ?? judge(check)?.failure();
  if (failure) fail(findLostCalls(subjects) ?? failure);
  return mayGoOn(check) ? afterTheEnd(check) : undefined;
}

/** Whether the user's line could have a further list or member, which deserves better than a TypeError. */
function mayGoOn({ subject, mode }: Check): boolean {
  return mode.min === 0 || timeline(subject).at(-1)?.returnedUnwatched === true;
}

function afterTheEnd(check: Check): unknown {
  const goOn = (): unknown => {
    // If no call matches the start of the chain, none matches the whole of it either.
    if (callsSoFar(check).length > 0) throw laterListsUnrecorded(check);
    return afterTheEnd(check);
  };
  return openEnded(goOn, goOn);
}
