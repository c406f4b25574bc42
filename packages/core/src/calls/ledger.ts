// What one test did with mocks, for the checks and notes at its end.

import { Set } from "../intrinsics.ts";
import { currentTest, type Scope } from "../state/scopes.ts";
import { type Member, registry } from "./member.ts";
import type { Stub } from "./stub-table.ts";

/** The record of one test. It is dropped when the test ends. */
export interface Ledger {
  stubs: Stub[];
  /** The members that the test made, or called among their first calls. */
  members: Set<Member>;
}

/** A test's ledger. */
export function ledgerOf(scope: Scope): Ledger {
  let ledger = registry.ledgers.get(scope);
  if (!ledger) {
    registry.ledgers.set(scope, (ledger = { stubs: [], members: new Set() }));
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
