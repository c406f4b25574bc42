// What one test did with mocks, for the checks and notes at its end.

import { Map, Set } from "../intrinsics.ts";
import { currentTest, type Scope } from "../state/scopes.ts";
import { flow } from "./last-call.ts";
import { type Call, existingLog, timelineOf } from "./log.ts";
import { type Member, registry } from "./member.ts";
import type { Stub } from "./stub-table.ts";

/** A call, and what it returned or threw. */
export interface Outcome {
  call: Call;
  value: unknown;
  threw: boolean;
}

/** The record of one test. It is dropped when the test ends. */
export interface Ledger {
  stubs: Stub[];
  /** The members that the test made, or called among their first calls. */
  members: Set<Member>;
  /** Calls up to this `invocationCallOrder` are those of earlier tests. */
  since: number;
  /** The calls that it had made when it was first seen to have failed. */
  kept: Outcome[] | undefined;
}

/** A test's ledger. */
export function ledgerOf(scope: Scope): Ledger {
  let ledger = registry.ledgers.get(scope);
  if (!ledger) {
    registry.ledgers.set(scope, (ledger = { stubs: [], members: new Set(), since: flow.lastOrder, kept: undefined }));
    scope.cleanups.push(() => registry.ledgers.delete(scope));
  }
  return ledger;
}

/** Notes that the running test has made or called this member. */
export function noteUse(member: Member): void {
  const test = currentTest();
  if (test) ledgerOf(test).members.add(member);
}

/** The stubs that a test made and never used. */
export function unusedStubs(scope: Scope): Stub[] {
  return registry.ledgers.get(scope)?.stubs.filter((stub) => stub.uses === 0 && !stub.withdrawn) ?? [];
}

/** Call this before a spy is cleared. Once a test has failed, its calls are kept for the note on that failure. */
export function keepCallsIfFailed(test: (Scope & { failure?: unknown }) | undefined = currentTest()): void {
  if (typeof test?.failure === "function" && test.failure()) ledgerOf(test).kept ??= outcomesOf(test);
}

/** A test's calls in order: those that were kept, and those that its spies hold now. */
export function outcomesOf(test: Scope): Outcome[] {
  const { members, since, kept = [] } = ledgerOf(test);
  const outcomes = new Map(kept.map((outcome) => [outcome.call, outcome]));
  for (const member of members) {
    const log = existingLog(member.native);
    if (!log) continue;
    const results = member.native.mock.results as ({ type: string; value: unknown } | undefined)[];
    let index = 0;
    for (const call of timelineOf(member, log)) {
      // The runner has no record of a later parameter list.
      const result = call.parent ? undefined : results[index++];
      if (call.order > since) outcomes.set(call, { call, value: result?.value, threw: result?.type === "throw" });
    }
  }
  return [...outcomes.values()].sort((a, b) => a.call.order - b.call.order);
}
