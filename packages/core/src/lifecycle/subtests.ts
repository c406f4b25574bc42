// A test inside a test. Its parent is suspended while it runs, and keeps what it had set up.

import { removeLast, Set } from "../intrinsics.ts";
import type { Member, Mock, Scope } from "../model/records.ts";
import { state } from "../runtime/state.ts";
import { subjectsOf } from "../spies/targets.ts";
import { requireTargets } from "../verification/interactions.ts";
import { resetBags } from "../verification/reset.ts";

type Parent = NonNullable<Scope["suspended"]>;

function membersOf(mocks: Mock[]): Member[] {
  const targets = mocks.flatMap(({ proxy }) => requireTargets([proxy], "mocks"));
  return targets.flatMap((target) => subjectsOf(target, true)).map(({ member }) => member);
}

function suspend(scope: Scope): Parent {
  const used = [...state.usedInBags];
  const called = new Set(membersOf(used).filter(({ native }) => native.mock.calls.length > 0));
  removeLast(state.running, scope);
  return (scope.suspended = { subtests: 0, used, called });
}

/** Resets the bags, but for the parent's stubs and the members that it had called. */
function resetAfterSubtests({ used, called }: Parent): void {
  for (const mock of used) state.usedInBags.delete(mock);
  resetBags();
  for (const member of membersOf(used)) if (!called.has(member)) member.native.mockClear();
  for (const mock of used) state.usedInBags.add(mock);
}

/** Makes `subtest` take the place of `scope` among the running tests, until it ends. */
export function enterSubtest(subtest: Scope, scope: Scope): void {
  const parent = scope.suspended ?? suspend(scope);
  parent.subtests++;
  subtest.cleanups.push(() => {
    if (--parent.subtests > 0 || scope.ended) return;
    scope.suspended = undefined;
    if (state.running.length === 0) resetAfterSubtests(parent);
    state.running.push(scope);
  });
}
