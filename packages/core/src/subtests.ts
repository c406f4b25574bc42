// A test inside a test. Its parent stands aside while it runs, and keeps what it had set up.

import { type Member, type Mock, registry } from "./calls/member.ts";
import { removeLast, Set, WeakMap } from "./intrinsics.ts";
import { subjectsOf } from "./spies/targets.ts";
import type { Scope } from "./state/scopes.ts";
import { state } from "./state/shared.ts";
import { requireTargets } from "./verification/interactions.ts";
import { blankBags } from "./verification/reset.ts";

/** A parent whose subtests are running, and what it had done with the mocks of `mocks()` bags before them. */
interface Parent {
  subtests: number;
  used: Mock[];
  called: Set<Member>;
}

const parents = new WeakMap<Scope, Parent>();

function membersOf(mocks: Mock[]): Member[] {
  const targets = mocks.flatMap(({ face }) => requireTargets([face], "mocks"));
  return targets.flatMap((target) => subjectsOf(target, true)).map(({ member }) => member);
}

function standAside(scope: Scope): Parent {
  const used = [...registry.usedInBags];
  const called = new Set(membersOf(used).filter(({ native }) => native.mock.calls.length > 0));
  const parent = { subtests: 0, used, called };
  parents.set(scope, parent);
  removeLast(state.running, scope);
  return parent;
}

/** Blanks the bags, but for the parent's stubs and the members that it had called. */
function blankAfterSubtests({ used, called }: Parent): void {
  for (const mock of used) registry.usedInBags.delete(mock);
  blankBags();
  for (const member of membersOf(used)) if (!called.has(member)) member.native.mockClear();
  for (const mock of used) registry.usedInBags.add(mock);
}

/** Makes `subtest` take the place of `scope` among the running tests, until it ends. */
export function enterSubtest(subtest: Scope, scope: Scope): void {
  const parent = parents.get(scope) ?? standAside(scope);
  parent.subtests++;
  subtest.cleanups.push(() => {
    if (--parent.subtests > 0 || scope.ended) return;
    parents.delete(scope);
    if (state.running.length === 0) blankAfterSubtests(parent);
    state.running.push(scope);
  });
}
