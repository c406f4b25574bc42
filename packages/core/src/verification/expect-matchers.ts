import { restsOnAssumption } from "../matching/assumptions.ts";
import { wantedArgs } from "../matching/match-call.ts";
import { demand } from "../matching/matcher.ts";
import type { Check, Failure, Matches } from "../model/checks.ts";
import type { Call } from "../model/records.ts";
import type { Args } from "../model/values.ts";
import { bounded, misuse } from "../printing/errors.ts";
import { print } from "../printing/print.ts";
import { currentTest } from "../runtime/scopes.ts";
import { requireTarget } from "../spies/call-builder.ts";
import { concreteSubjects, findMatches, timeline } from "../spies/finders.ts";
import { rejectForeignSpy } from "../spies/foreign-spies.ts";
import { targetName, targetOf } from "../spies/targets.ts";
import { stubsOf } from "./details.ts";
import { fail, reportFailure } from "./failing.ts";
import { unverifiedCalls } from "./interactions.ts";
import { findLostCalls, markVerified, rejectStrayMatchers } from "./judge.ts";
import { readMode, times } from "./modes.ts";

interface Context {
  isNot?: boolean;
}

interface Result {
  pass: boolean;
  message(): string;
}

/** The check, and the calls as the runner's own matchers see them: each by its first parameter list. */
function prepare(name: string, spy: unknown, count: number, args: Args): [Check, Call[]] {
  const target = targetOf(spy);
  if (!target?.self) rejectForeignSpy(spy, `${name}()`);
  if (!target?.self)
    throw misuse(
      `${name}() needs a spy, but got ${print(spy)}.`,
      `Give expect the function itself: expect(users.save).${name}(…).`,
    );
  const subject = target.self;
  rejectStrayMatchers([subject]);
  const lost = findLostCalls([subject]);
  if (lost) fail(lost);
  const check = { subject, target, wanted: [wantedArgs(subject.member, args)], mode: readMode(times(count), name) };
  return [
    check,
    concreteSubjects(subject)
      .flatMap(timeline)
      .filter((call) => !call.parent),
  ];
}

function judge({ isNot }: Context, check: Check, calls: Call[], allowsOthers: boolean): Result {
  const matches = findMatches(calls, check.wanted);
  const hasCount = matches.calls.length === check.mode.min;
  const pass = hasCount && (allowsOthers || calls.length === 1);
  if (pass !== Boolean(isNot) && (allowsOthers || calls.length === 1)) requireDecided(check, matches, pass);
  if (pass && !isNot) markVerified(check, matches);
  const matched = matches.calls;
  const failure: Failure = pass
    ? { kind: "negated", check, calls: matched }
    : hasCount
      ? { kind: "notOnce", check, calls }
      : { kind: "count", check, matched, calls };
  return { pass, message: () => messageOf(failure) };
}

/** Throws if the expectation would hold only for one guess about the calls that cannot be told from the wanted one. */
function requireDecided(check: Check, { calls, attempts, undecided = [] }: Matches, hasCount: boolean): void {
  // What a match takes on trust is checked when the match counts. Under `.not` it never does.
  const trusted = hasCount ? [] : attempts.filter(restsOnAssumption).map(({ call }) => call as Call);
  const open = [...undecided, ...trusted];
  const { min } = check.mode;
  const couldHaveCount = calls.length - trusted.length <= min && min <= calls.length + undecided.length;
  if (open[0] && couldHaveCount) fail({ kind: "undecided", check, calls: open });
}

function messageOf(failure: Failure): string {
  return bounded(reportFailure(failure).message);
}

/**
 * Stubito's `expect` matchers. The setup file registers them; importing this object registers nothing.
 *
 * @example
 * expect.extend(matchers);
 * expect(users.find).toHaveBeenCalledOnceWith(anyString());
 */
export const matchers = {
  /** The spy has had one call in all, and it had these arguments. */
  toHaveBeenCalledOnceWith(this: Context, spy: unknown, ...args: unknown[]): Result {
    return judge(this, ...prepare("toHaveBeenCalledOnceWith", spy, 1, args), false);
  },

  /** Exactly this many of the spy's calls had these arguments. */
  toHaveBeenCalledTimesWith(this: Context, spy: unknown, count: number, ...args: unknown[]): Result {
    const name = "toHaveBeenCalledTimesWith";
    demand(
      typeof count === "number" && count >= 0 && count % 1 === 0,
      name,
      "a whole number first",
      count,
      `${name}(2, "ann")`,
    );
    return judge(this, ...prepare(name, spy, count, args), true);
  },

  /** Every call on the mock or spy has been verified. */
  toHaveNoMoreInteractions(this: Context, mock: unknown): Result {
    const target = requireTarget(mock, "toHaveNoMoreInteractions()");
    const calls = unverifiedCalls([target]);
    const pass = calls.length === 0;
    const message = (): string =>
      pass
        ? `${targetName(target)} was expected to have an unverified call, but has none.`
        : messageOf({ kind: "unverified", targets: [target], calls });
    return { pass, message };
  },

  /** Every stub of the mock or spy that is not lenient has answered a call. */
  toHaveUsedAllStubs(this: Context, mock: unknown): Result {
    const target = requireTarget(mock, "toHaveUsedAllStubs()");
    const unused = stubsOf(target).filter((stub) => stub.uses === 0 && !stub.lenient);
    const pass = unused.length === 0;
    const message = (): string =>
      pass
        ? `${targetName(target)} was expected to have an unused stub, but has none.`
        : messageOf({ kind: "unusedStubs", stubs: unused, test: currentTest() });
    return { pass, message };
  },
};
