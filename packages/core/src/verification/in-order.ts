import { nameOf } from "../calls/text.ts";
import { Set } from "../intrinsics.ts";
import type { Check, Failure, Matches } from "../model/checks.ts";
import type { Call, Member } from "../model/records.ts";
import type { Subject, Target } from "../model/targets.ts";
import { misuse } from "../printing/errors.ts";
import { captureSite } from "../runtime/sites.ts";
import { host } from "../runtime/state.ts";
import { concreteSubjects, findMatches, interactionsOf, timeline, tryCall } from "../spies/finders.ts";
import { isInteraction, subjectsOf, targetName } from "../spies/targets.ts";
import type { InOrder } from "../types/verifying.ts";
import { shareCounter } from "./counters.ts";
import { fail } from "./failing.ts";
import { requireTargets, trustworthySubjects } from "./interactions.ts";
import { markVerified, undecidedVerdict, type Verdict } from "./judge.ts";
import { readMode } from "./modes.ts";
import { startVerification, takeTarget } from "./verify.ts";

interface Sequence {
  targets: Target[];
  /** The last call that this verifier matched. The next step looks only at later calls, which are its window. */
  last: Call | undefined;
  /** The members whose calls are known to be numbered by one counter. */
  ordered: Set<Member>;
}

/**
 * Makes a verifier that checks the order of calls, across all the given mocks and spies.
 *
 * @example
 * const order = inOrder(db, mailer);
 * order.verify(db).commit();
 * order.verify(mailer).send(anyString());
 */
export function inOrder(...mocks: [object, ...object[]]): InOrder {
  const sequence: Sequence = { targets: requireTargets(mocks, "inOrder"), last: undefined, ordered: new Set() };
  return {
    verify: function verifyInOrder(value: unknown, givenMode?: unknown): unknown {
      const site = captureSite(verifyInOrder);
      const target = takeTarget(value, site);
      const mode = readMode(givenMode, "verify()");
      if (mode.kind === "atMost" || mode.kind === "only") {
        throw misuse(
          `${mode.kind}() cannot be used in order.`,
          "In order, use times(), never(), atLeast() or calls(). Use plain verify() for the others.",
        );
      }
      requireIncluded(sequence, target);
      return startVerification(target, mode, site, (check) => judgeInOrder(sequence, check));
    },
    verifyNoMoreInteractions(): void {
      const subjects = trustworthySubjects(sequence.targets);
      host().countAssertion();
      requireOneCounter(sequence);
      const rest = interactionsOf(subjects).filter((call) => isInWindow(call, sequence));
      if (rest.length > 0) fail({ kind: "unverified", targets: sequence.targets, calls: rest, after: sequence.last });
    },
  } as InOrder;
}

function requireIncluded({ targets }: Sequence, target: Target): void {
  if (targets.some(({ value }) => value === target.value)) return;
  const included = new Set<Member>(targets.flatMap((one) => subjectsOf(one, true)).map(({ member }) => member));
  const own = target.self ? [target.self] : subjectsOf(target);
  if (own.length > 0 && own.every(({ member }) => included.has(member))) return;
  const name = targetName(target);
  throw misuse(
    `${name} was not given to this inOrder().`,
    `Add it: inOrder(${[...targets.map(targetName), name].join(", ")}).`,
  );
}

function requireOneCounter({ targets, ordered }: Sequence): void {
  for (const { member } of targets.flatMap((target) => subjectsOf(target)).flatMap(concreteSubjects)) {
    if (ordered.has(member) || member.native.mock.calls.length === 0) continue;
    const [first] = ordered;
    if (first && !shareCounter(first, member)) {
      throw misuse(
        `inOrder() cannot order ${nameOf(first)}() and ${nameOf(member)}(): their calls are counted apart. One is a spy of another library, such as Storybook or node:test.`,
        "Make both with Stubito's fn() or mock(), or both with the other library. For node:test, call spy(theSpy) before its calls.",
      );
    }
    ordered.add(member);
  }
}

function isInWindow(call: Call, { last }: Sequence): boolean {
  return !call.ignored && call.order > (last?.order ?? -1);
}

function judgeInOrder(sequence: Sequence, check: Check): Verdict | undefined {
  const { mode } = check;
  requireOneCounter(sequence);
  const earlier = mode.kind === "first" ? earlierMatches(sequence, check) : undefined;
  if (earlier?.calls[0])
    return { failure: () => failureOf(sequence, check, { calls: [], attempts: [] }), isFinal: true };
  const matches =
    (mode.kind !== "atLeast" && mode.min > 0 && nextMatches(sequence, check)) || allMatches(sequence, check);
  const count = matches.calls.length;
  if (count < mode.min || count > mode.max)
    return { failure: () => failureOf(sequence, check, matches), isFinal: false };
  // Such a call might also be the one that the next step has to follow.
  const undecided = earlier?.undecided ?? matches.undecided;
  if (undecided) return undecidedVerdict(check, undecided);
  markVerified(check, matches);
  sequence.last = matches.calls.at(-1) ?? sequence.last;
  return undefined;
}

function earlierMatches(sequence: Sequence, { subject, wanted }: Check): Matches {
  const earlier = interactionsOf([subject]).filter((call) => !call.ignored && !isInWindow(call, sequence));
  return findMatches(earlier, wanted);
}

function allMatches(sequence: Sequence, { subject, wanted }: Check): Matches {
  const window = interactionsOf([subject]).filter((call) => isInWindow(call, sequence));
  return findMatches(window, wanted);
}

/**
 * For `calls(n)`, the next n matches. For `times(n)`, the first unbroken run of matches, if it is n long.
 * It looks no further than it must, so that verifying a long sequence call by call takes linear time.
 */
function nextMatches(sequence: Sequence, { subject, wanted, mode }: Check): Matches | undefined {
  const own = concreteSubjects(subject);
  const all = mode.kind === "times" ? [...own, ...sequence.targets.flatMap((target) => subjectsOf(target))] : own;
  const matches: Matches = { calls: [], attempts: [] };
  let after = sequence.last?.order ?? -1;
  while (matches.calls.length < mode.min + (mode.kind === "times" ? 1 : 0)) {
    const isInRun = mode.kind === "times" && matches.calls.length > 0;
    const call = nextCall(isInRun ? all : own, after);
    if (!call) break;
    after = call.order;
    const isOwn = own.some((one) => one.member === call.member && isInteraction(call, one));
    if (!(isOwn && tryCall(call, wanted, matches)) && isInRun) break;
  }
  return matches.calls.length === mode.min ? matches : undefined;
}

function nextCall(subjects: readonly Subject[], after: number): Call | undefined {
  let next: Call | undefined;
  for (const subject of subjects) {
    const calls = timeline(subject);
    let index = firstAfter(calls, after);
    while (index < calls.length && (calls[index]!.ignored || !isInteraction(calls[index]!, subject))) index++;
    const call = calls[index];
    if (call && (!next || call.order < next.order)) next = call;
  }
  return next;
}

function firstAfter(calls: readonly Call[], order: number): number {
  let [low, high] = [0, calls.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (calls[middle]!.order > order) high = middle;
    else low = middle + 1;
  }
  return low;
}

function failureOf(sequence: Sequence, check: Check, matches: Matches): Failure {
  const { last } = sequence;
  const calls = interactionsOf([check.subject]);
  if (last && matches.calls.length === 0 && earlierMatches(sequence, check).calls[0]) {
    const all = interactionsOf(sequence.targets.flatMap((target) => subjectsOf(target)));
    return { kind: "outOfOrder", check, calls: all, after: last };
  }
  const inWindow = calls.filter((call) => isInWindow(call, sequence));
  return { kind: "count", check, matched: matches.calls, calls: inWindow, after: last };
}
