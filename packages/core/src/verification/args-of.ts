import { isWrittenInside, rollBackPath } from "../calls/position.ts";
import { forgetLast } from "../calls/progress.ts";
import { callText, nameOf } from "../calls/text.ts";
import { defineProperty, is } from "../intrinsics.ts";
import { LOOKS_LIKE_A_MATCHER } from "../matching/broken-matchers.ts";
import { demand } from "../matching/matcher.ts";
import { anyRest } from "../matching/type-matchers.ts";
import type { Mode } from "../model/checks.ts";
import type { Call } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import type { Subject } from "../model/targets.ts";
import { misuse } from "../printing/errors.ts";
import { accessText } from "../printing/layout.ts";
import { captureSite } from "../runtime/sites.ts";
import { state } from "../runtime/state.ts";
import { requireTarget } from "../spies/call-builder.ts";
import { concreteSubjects, timeline } from "../spies/finders.ts";
import { targetName, targetOf } from "../spies/targets.ts";
import type { Callable, ReceivedArguments } from "../types/arguments.ts";
import { fail } from "./failing.ts";
import { findLostCalls, rejectStrayMatchers } from "./judge.ts";

/**
 * The arguments of one of a spy's calls, by default the last. An index counts from 0, or if negative from the end.
 * They are the very values that the code passed. If there is no such call, the test fails with a list of the calls.
 *
 * @example
 * const [address, text] = argsOf(mailer.send);
 * expect(argsOf(users.save, 0)[0].name).toBe("Ann");
 */
export function argsOf<Spy extends Callable>(spy: Spy, index?: number): ReceivedArguments<Spy>;
export function argsOf(spy: unknown, index: unknown = -1): unknown[] {
  const subject = takeSpy(spy, index, captureSite(argsOf));
  demand(Number.isInteger(index), "argsOf", "a whole number as the index", index, "argsOf(mailer.send, 0)");
  rejectStrayMatchers([subject]);
  const lost = findLostCalls([subject]);
  if (lost) fail(lost);
  // Like the runner's `mock.calls`, this counts a curried call by its first parameter list.
  const calls = concreteSubjects(subject)
    .flatMap(timeline)
    .filter((call) => !call.parent)
    .sort((a, b) => a.order - b.order);
  return [...(calls.at(index as number) ?? failAt(index as number, subject, calls)).args];
}

/** The calls that led to a deep mock's member inside the parentheses are taken back, as they are by `verify`. */
defineProperty(argsOf, LOOKS_LIKE_A_MATCHER, { value: true });

function takeSpy(given: unknown, index: unknown, site: Site): Subject {
  const { last, returnedBy } = state.progress;
  const self = targetOf(given)?.self;
  if (!self && last && "call" in last && is(last.result, given) && isWrittenInside(last.call.site, site)) {
    throw misuse(
      `argsOf(${callText(last.call)}) was given the result of the call, not the spy.`,
      `Leave out the call: argsOf(${nameOf(last.call.member)}).`,
    );
  }
  if (!self) {
    const name = targetName(requireTarget(given, "argsOf()"));
    const member = typeof index === "string" ? accessText(index) : ".method";
    throw misuse(`argsOf() needs one spy, but ${name} is an object.`, `Name the method: argsOf(${name}${member}).`);
  }
  rollBackPath(returnedBy.get(given) ?? returnedBy.get(self.member.holder), site, false);
  self.member.deep?.markUsed();
  forgetLast();
  return self;
}

function failAt(index: number, subject: Subject, calls: Call[]): never {
  const { owner, proxy } = subject.member;
  const text = index === -1 ? "a call" : `a call at index ${index}`;
  const mode: Mode = { kind: "atLeast", min: index < 0 ? -index : index + 1, max: Infinity, text };
  const target = targetOf(owner?.proxy ?? proxy)!;
  return fail({ kind: "count", check: { subject, target, wanted: [[anyRest()]], mode }, matched: calls, calls });
}
