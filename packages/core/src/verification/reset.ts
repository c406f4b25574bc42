import type { Member } from "../model/records.ts";
import type { Target } from "../model/targets.ts";
import { state } from "../runtime/state.ts";
import { subjectsOf } from "../spies/targets.ts";
import { requireTargets } from "./interactions.ts";

function membersOf(targets: readonly Target[]): Member[] {
  return targets.flatMap((target) => subjectsOf(target, true)).map(({ member }) => member);
}

/**
 * Drops the mocks' calls and keeps their stubs, as the runner's `mockClear` does.
 *
 * @example
 * await signUp("ann");
 * clearInvocations(users, mailer);
 */
export function clearInvocations(...mocks: object[]): void {
  for (const { native } of membersOf(requireTargets(mocks, "clearInvocations"))) native.mockClear();
}

/**
 * Drops the mocks' calls and stubs, as the runner's `mockReset` does. They keep their options and given values,
 * and a `spy()` keeps calling through.
 *
 * @example
 * reset(users);
 * when(users.find(anyString())).thenResolve(bob);
 */
export function reset(...mocks: object[]): void {
  for (const { native } of membersOf(requireTargets(mocks, "reset"))) native.mockReset();
}

/** Makes the mocks of every `mocks()` bag as new. They keep their identity, since a test file may have held on to them. */
export function resetBags(): void {
  for (const mock of state.usedInBags) {
    mock.forgetChanges();
    reset(mock.proxy);
  }
  state.usedInBags.clear();
}
