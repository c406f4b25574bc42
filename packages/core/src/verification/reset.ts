import { eraseCall } from "../calls/log.ts";
import { isCallOn } from "../calls/receivers.ts";
import { removeStub } from "../calls/stub-table.ts";
import type { Subject } from "../model/targets.ts";
import { state } from "../runtime/state.ts";
import { timeline } from "../spies/finders.ts";
import { subjectsOf } from "../spies/targets.ts";
import { requireTargets } from "./interactions.ts";

function clear(mocks: object[], usedIn: string, method: "mockClear" | "mockReset"): void {
  const targets = requireTargets(mocks, usedIn);
  for (const { value } of targets) {
    for (const mock of state.bags.get(value)?.values() ?? [state.mocks.get(value)]) mock?.forgetUses();
  }
  for (const subject of targets.flatMap((target) => subjectsOf(target, true))) {
    const { member } = subject;
    for (const mock of [state.mocks.get(member.proxy), member.prototypeMock]) mock?.forgetUses();
    if (member.watching) member.watching.earlier = undefined;
    if (subject.receiver) clearOneHeir(subject, method === "mockReset");
    else member.native[method]();
  }
}

/** The spy on a prototype or a base class keeps the calls and stubs of its other heirs. */
function clearOneHeir(subject: Subject, dropsStubs: boolean): void {
  const { member, receiver } = subject;
  const calls = timeline(subject);
  for (const call of calls.filter((one) => isCallOn(receiver!, one.receiver)).toReversed()) {
    if (call.parent) calls.splice(calls.indexOf(call), 1);
    else eraseCall(call);
  }
  for (const stub of (dropsStubs && member.stubs?.entries.filter((one) => one.receiver === receiver)) || []) {
    removeStub(stub, member.stubs!.fewestLists);
    stub.withdrawn = !stub.scope?.bodyIsOver();
  }
}

/**
 * Drops the mocks' calls and keeps their stubs, as the runner's `mockClear` does.
 *
 * @example
 * await signUp("ann");
 * clearInvocations(users, mailer);
 */
export function clearInvocations(...mocks: object[]): void {
  clear(mocks, "clearInvocations", "mockClear");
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
  clear(mocks, "reset", "mockReset");
}

/** Makes the mocks of every `mocks()` bag as new. They keep their identity, since a test file may have held on to them. */
export function resetBags(): void {
  for (const mock of state.usedInBags) {
    mock.forgetChanges();
    reset(mock.proxy);
  }
  state.usedInBags.clear();
}
