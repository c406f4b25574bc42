// A check that could never have failed is an error. That is so if its spy was not yet, or no longer, in place.

import { isWrittenInside } from "../calls/position.ts";
import { nameOf } from "../calls/text.ts";
import { abs } from "../intrinsics.ts";
import { isMatcher } from "../matching/matcher.ts";
import { catchUp } from "../mocks/accessors.ts";
import type { Check } from "../model/checks.ts";
import type { Member } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import type { Subject, Target } from "../model/targets.ts";
import { misuse } from "../printing/errors.ts";
import { levelsOf, ownValue } from "../reflection.ts";
import { currentTest } from "../runtime/scopes.ts";
import { captureSite, usersFrame } from "../runtime/sites.ts";
import { state } from "../runtime/state.ts";
import { ranNothingBetween } from "../source/questions.ts";
import { concreteSubjects } from "../spies/finders.ts";
import { targetName } from "../spies/targets.ts";

/** The source is read only if the spy was made this near the check, so that few passing tests pay for it. */
const NEAR_LINES = { mock: 20, realObject: 1 };

/** Whether the test ran nothing between making a spy and checking it. */
function isCheckedAtOnce(made: Site, checked: Site, nearLines: number): boolean {
  const [from, to] = [usersFrame(made), usersFrame(checked)];
  if (!from || !to || from.getFileName() !== to.getFileName()) return false;
  const isInside = isWrittenInside(made, checked) === true;
  if (!isInside && abs(to.getLineNumber()! - from.getLineNumber()!) > nearLines) return false;
  return ranNothingBetween(made, checked) ?? isInside;
}

function isInPlace(member: Member): boolean {
  const { owner, role, key } = member;
  return !owner || (role === "getter" ? owner.getters : owner.setters)?.get(key!) === member;
}

function hasNoCalls({ native }: Member): boolean {
  return native.mock.calls.length === 0;
}

/**
 * Counts the earlier reads or writes of a mock's property, if its spy was asked for only to check them. For a real
 * object there is nothing to count, so that is a `MisuseError`, unless the check `waits` for calls still to come.
 */
export function requireWatched(subjects: readonly Subject[], site?: Site, waits = false, needsOrder = false): void {
  const members = subjects
    .filter(({ member }) => member.watching && (member.owner || hasNoCalls(member)))
    .flatMap(concreteSubjects)
    .map(({ member }) => member);
  if (members.length === 0) return;
  const checked = (): Site => (site ??= captureSite(requireWatched, 10));
  for (const member of members) {
    const { watching } = member;
    if (watching?.earlier?.count && isCheckedAtOnce(watching.site, checked(), NEAR_LINES.mock))
      catchUp(member, needsOrder);
  }
  const detached = members.find((member) => member.watching && hasNoCalls(member) && !isInPlace(member));
  if (detached) {
    throw misuse(
      `${nameOf(detached)} has seen nothing, and no longer watches: the property was redefined or deleted, or its mock was made new.`,
      `Call ${detached.role}(mock, key) again, after that and before the code runs.`,
    );
  }
  const idle = members.filter((member) => member.watching && !member.owner && hasNoCalls(member));
  const test = currentTest();
  const undone = test && idle.find(({ watching }) => (watching!.undoneIn ?? test) !== test);
  if (undone) {
    throw misuse(
      `The spy on ${nameOf(undone)} was undone before this test, so it has seen nothing.`,
      "Make the spy in this test or in beforeEach, before the code runs.",
    );
  }
  const late = idle.find(
    ({ watching }, index) =>
      !waits &&
      watching!.site !== idle[index - 1]?.watching!.site &&
      isCheckedAtOnce(watching!.site, checked(), NEAR_LINES.realObject),
  );
  if (!late) return;
  const maker = late.role === "method" ? "spy(object)" : `${late.role}(object, key)`;
  throw misuse(
    `${nameOf(late)} was not being watched until this check, and a real object keeps no record of its earlier use.`,
    `Call ${maker} before the code under test runs.`,
  );
}

/** A read has no arguments and a write has one, so no other wanted call could match. */
export function requirePossible({ subject: { member }, wanted: [args], mode }: Check): void {
  if (member.role === "method" || mode.min > 0) return;
  const count = member.role === "getter" ? 0 : 1;
  if (args!.length >= count && args!.slice(count).every((arg) => arg === undefined || isMatcher(arg))) return;
  throw misuse(
    `${nameOf(member)} is always called with ${count ? "the one value that is written" : "no arguments"}, so this check could not fail.`,
    count
      ? "Give the value, or any(): verify(theSetter, never())(any())."
      : "Leave them out: verify(theGetter, never())().",
  );
}

/** `getter` and `setter` make a real object a target, but leave its methods unwatched. */
export function requireSpiedMethods(target: Target, subjects: Subject[]): Subject[] {
  const { value } = target;
  if (subjects.length > 0 || !state.patches.has(value)) return subjects;
  const hasMethod = (level: object): boolean =>
    Reflect.ownKeys(level).some((key) => key !== "constructor" && typeof ownValue(level, key) === "function");
  if (!levelsOf(value).some(hasMethod)) return subjects;
  const name = targetName(target);
  throw misuse(
    `No method of ${name} is a spy, so this check could not fail.`,
    `Call spy(${name}) before the code under test runs.`,
  );
}
