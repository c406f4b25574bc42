// What one test did with mocks, for the checks and notes at its end.

import type { NativeSpy } from "../host.ts";
import { assign, Map, resolved, Set, WeakRef } from "../intrinsics.ts";
import { RANKED_CALLS } from "../limits.ts";
import type { Call, History, Member, Mock, Outcome, Scope, Stub, TestRecord } from "../model/records.ts";
import { currentScope, currentTest } from "../runtime/scopes.ts";
import { state } from "../runtime/state.ts";
import { runsCode } from "./interceptor.ts";
import { existingLog, timelineOf } from "./log.ts";
import { isStubbed } from "./member.ts";
import { visibleStubs } from "./stub-table.ts";

const MOST_SHARED_MOCKS = 200;

/** What a test has done with mocks. */
export function testRecordOf(scope: Scope): TestRecord {
  return (scope.testRecord ??= { stubs: [], members: [], since: state.progress.lastOrder });
}

/** Notes that the running test has made or called this member. Outside a test, the file notes the first few calls. */
export function noteUse(member: Member): void {
  const scope = currentScope();
  if (!scope || member.lastUsedIn === scope) return;
  const { members } = testRecordOf(scope);
  if (scope === state.file && (members.length >= MOST_SHARED_MOCKS || !existingLog(member.native))) return;
  member.lastUsedIn = scope;
  members.push(member);
}

/** Notes a mock that was made outside any test. A test may read its properties and leave no trace. */
export function noteSharedMock(mock: Mock): void {
  const shared = state.file && (testRecordOf(state.file).shared ??= []);
  if (shared && shared.length < MOST_SHARED_MOCKS) shared.push(new WeakRef(mock));
}

/** The mocks that any test of the file may have read. */
export function sharedMocks(): Mock[] {
  return (state.file && testRecordOf(state.file).shared?.flatMap((held) => held.deref() ?? [])) ?? [];
}

/** The stubs that a test made and never used. */
export function unusedStubs(scope: Scope): Stub[] {
  return scope.testRecord ? testRecordOf(scope).stubs.filter((stub) => stub.uses === 0 && !stub.withdrawn) : [];
}

/** Call this before a spy is cleared. Once a test has failed, its calls are kept for the note on that failure. */
export function keepCallsIfFailed(test: Scope | undefined = currentTest()): void {
  if (!test?.failure?.()) return;
  const testRecord = testRecordOf(test);
  // A reset of all mocks comes here once for each spy.
  if (testRecord.kept?.readAt !== state.progress.lastOrder) testRecord.kept = historyOf(test);
}

/** Call this as a test ends. What it left running may crash on an `undefined` that it got, and fail a later test. */
export function keepUnanswered({ testRecord, context }: Scope): void {
  if (!state.file || !testRecord) return;
  const calls: WeakRef<Call>[] = [];
  for (const member of testRecord.members) {
    const last = member.madeByRunner && existingLog(member.native)?.known.at(-1);
    if (last && "args" in last && !last.stub && !last.tookOnce && !runsCode(member)) calls.push(new WeakRef(last));
  }
  if (calls[0]) testRecordOf(state.file).unanswered = { context, calls };
}

/** A test's history: what was kept, and what its spies hold now. */
export function historyOf(test: Scope): History {
  const { members, since, kept } = testRecordOf(test);
  const outcomes = new Map(kept?.outcomes.map((outcome) => [outcome.call, outcome]));
  const answered = new Map(kept?.answered);
  for (const member of new Set(members)) {
    if (!answered.has(member) && isStubbed(member)) answered.set(member, visibleStubs(member));
    for (const outcome of outcomesOf(member)) {
      const { call } = outcome;
      if (call.order > since && !outcomes.has(call) && !call.isDuplicate?.()) outcomes.set(call, outcome);
    }
  }
  const inOrder = [...outcomes.values()].sort((a, b) => a.call.order - b.call.order);
  return {
    outcomes: inOrder,
    answered,
    failedAt: kept?.failedAt ?? state.progress.lastOrder,
    readAt: state.progress.lastOrder,
  };
}

/** The latest calls of a member. */
function outcomesOf(member: Member): Outcome[] {
  const log = existingLog(member.native);
  if (!log) return [];
  const { calls: recorded, results, instances } = member.native.mock as NativeSpy["mock"] & { instances?: unknown[] };
  const ranCode = runsCode(member);
  const isReal = ranCode && !isStubbed(member) && !isStubbed(member.prototypeSpy ?? member);
  const calls = timelineOf(member, log).slice(-RANKED_CALLS);
  let index = recorded.length - calls.filter((call) => !call.parent).length - 1;
  return calls.map((call) => {
    // The runner has no record of a later parameter list.
    const { type, value } = (call.parent ? {} : (results[++index] ?? {})) as { type?: string; value?: unknown };
    const { ledTo } = call;
    const isEmpty = ledTo
      ? value === ledTo.proxy && !isStubbed(ledTo)
      : type === "return" && (value === undefined || (value === instances?.[index] && value !== member.holder));
    const unstubbed = ranCode ? (isReal ? "real" : "answer") : !isEmpty ? "answer" : ledTo ? "deep" : "nothing";
    return {
      call,
      index,
      threw: type === "throw",
      value,
      answeredBy: call.stub || call.tookOnce ? "answer" : unstubbed,
    };
  });
}

/** For the answers that a failed test's calls got, puts what each promise settled with in its place. */
export async function awaitResults(test: Scope): Promise<void> {
  for (const outcome of testRecordOf(test).kept?.outcomes ?? []) {
    const keep = (value: unknown): unknown => (outcome.value = value);
    try {
      if (outcome.answeredBy === "answer")
        void resolved.then.call(outcome.value, keep, (value) => assign(outcome, { value, threw: true }));
    } catch {
      // It is no real promise, and the `then` of a query builder would run the query.
    }
  }
  await resolved;
}
