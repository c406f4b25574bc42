// What one test did with mocks, for the checks and notes at its end.

import { Map, Set, WeakRef } from "../intrinsics.ts";
import { RANKED_CALLS } from "../limits.ts";
import { currentTest, type Scope } from "../state/scopes.ts";
import { state } from "../state/shared.ts";
import { flow } from "./last-call.ts";
import { type Call, existingLog, timelineOf } from "./log.ts";
import { isStubbed, type Member, type Mock } from "./member.ts";
import { type Stub, visibleStubs } from "./stub-table.ts";

const MOST_SHARED_MOCKS = 200;

/** A call, and how it ended. */
export interface Outcome {
  call: Call;
  /** Its position in the spy's `mock.calls`. */
  index: number;
  threw: boolean;
  /** No stub, implementation or real code answered, so it gave `undefined` or an empty deep mock. */
  isUnanswered: boolean;
}

/** A test's use of mocks, in a form that no reset can take away. */
export interface History {
  outcomes: Outcome[];
  /** The members that have been given an answer, with their stubs. */
  answered: Map<Member, Stub[]>;
  /** The last `invocationCallOrder` when the test was first seen to have failed. */
  failedAt: number;
  /** The last `invocationCallOrder` when this was read. */
  readAt: number;
}

/** The record of one test. It is dropped when the test ends. */
class Ledger {
  stubs: Stub[] = [];
  /** The members that the test made, or called among their first calls. Concurrent tests may list one twice. */
  members: Member[] = [];
  /** In a file's ledger, the first mocks that were made outside its tests. */
  shared: WeakRef<Mock>[] | undefined;
  /** Calls up to this `invocationCallOrder` are those of earlier tests. */
  since: number = flow.lastOrder;
  kept: History | undefined;
  /** The last verification that found too few calls: the first line of its message, and the calls that it lacked. */
  missed: { title: string; lacked(call: Call): boolean } | undefined;
}

/** A test's ledger. */
export function ledgerOf(scope: Scope): Ledger {
  return (scope.ledger ??= new Ledger()) as Ledger;
}

/** Notes that the running test has made or called this member. */
export function noteUse(member: Member): void {
  const test = currentTest();
  if (!test || member.lastUsedIn === test) return;
  member.lastUsedIn = test;
  ledgerOf(test).members.push(member);
}

/** Notes a mock that was made outside any test. A test may read its properties and leave no trace. */
export function noteSharedMock(mock: Mock): void {
  const shared = state.file && (ledgerOf(state.file).shared ??= []);
  if (shared && shared.length < MOST_SHARED_MOCKS) shared.push(new WeakRef(mock));
}

/** The mocks that any test of the file may have read. */
export function sharedMocks(): Mock[] {
  return (state.file && ledgerOf(state.file).shared?.flatMap((held) => held.deref() ?? [])) ?? [];
}

/** The stubs that a test made and never used. */
export function unusedStubs(scope: Scope): Stub[] {
  return scope.ledger ? ledgerOf(scope).stubs.filter((stub) => stub.uses === 0 && !stub.withdrawn) : [];
}

/** Call this before a spy is cleared. Once a test has failed, its calls are kept for the note on that failure. */
export function keepCallsIfFailed(test: Scope | undefined = currentTest()): void {
  if (!test?.failure?.()) return;
  const ledger = ledgerOf(test);
  // A reset of all mocks comes here once for each spy.
  if (ledger.kept?.readAt !== flow.lastOrder) ledger.kept = historyOf(test);
}

/** A test's history: what was kept, and what its spies hold now. */
export function historyOf(test: Scope): History {
  const { members, since, kept } = ledgerOf(test);
  const outcomes = new Map(kept?.outcomes.map((outcome) => [outcome.call, outcome]));
  const answered = new Map(kept?.answered);
  for (const member of new Set(members)) {
    if (!answered.has(member) && isStubbed(member)) answered.set(member, visibleStubs(member));
    for (const outcome of outcomesOf(member)) {
      if (outcome.call.order > since && !outcomes.has(outcome.call)) outcomes.set(outcome.call, outcome);
    }
  }
  const inOrder = [...outcomes.values()].sort((a, b) => a.call.order - b.call.order);
  return { outcomes: inOrder, answered, failedAt: kept?.failedAt ?? flow.lastOrder, readAt: flow.lastOrder };
}

/** The latest calls of a member. */
function outcomesOf(member: Member): Outcome[] {
  const { native, behind, options, wiring } = member;
  const log = existingLog(native);
  if (!log) return [];
  const results = native.mock.results as ({ type: string; value: unknown } | undefined)[];
  const runsCode = wiring.usersImplementation() !== undefined || (!!behind.real && options.unstubbed === "real");
  const calls = timelineOf(member, log).slice(-RANKED_CALLS);
  let index = native.mock.calls.length - calls.filter((call) => !call.parent).length - 1;
  return calls.map((call) => {
    // The runner has no record of a later parameter list.
    const result = call.parent ? undefined : results[++index];
    const isEmpty = call.ledTo
      ? result?.value === call.ledTo.face && !isStubbed(call.ledTo)
      : result?.type === "return" && result.value === undefined;
    return { call, index, threw: result?.type === "throw", isUnanswered: isEmpty && !call.stub && !runsCode };
  });
}
