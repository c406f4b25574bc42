// Wraps a spy's own methods, so that they keep their meaning while the dispatcher is its implementation, and so
// that the chainable ones return what the user holds.

import { keepCallsIfFailed } from "../calls/ledger.ts";
import { existingLog } from "../calls/log.ts";
import { type Member, registry } from "../calls/member.ts";
import { Promise } from "../intrinsics.ts";
import { plainText } from "../printing/layout.ts";
import { host } from "../state/shared.ts";
import { arm, install, isInstalled, logOf, noteReset, queueOnce } from "./dispatcher.ts";

/** Replaces, in place, the two methods that the runner itself may call at any time. */
export function wrapClearing(member: Member): void {
  const { native } = member;
  const { mockClear, mockReset } = native;
  native.mockClear = () => {
    if (isNeededByRunningTest(member)) return member.face;
    keepCallsIfFailed();
    return asFace(member, mockClear());
  };
  native.mockReset = () => {
    if (isNeededByRunningTest(member)) return member.face;
    keepCallsIfFailed();
    mockReset();
    noteReset(member);
    return member.face;
  };
}

/** Replaces the other methods, before the user can reach one. Most spies are never asked for any. */
export function expose(member: Member): void {
  const { native, wiring } = member;
  if (wiring.isExposed) return;
  wiring.isExposed = true;
  registry.members.set(native, member);
  const { raw } = wiring;
  const { mockName, mockRestore, withImplementation } = native;

  native.getMockImplementation = () => wiring.usersImplementation();
  native.mockImplementation = (implementation) => {
    logOf(member);
    if (isInstalled(member)) install(member, implementation);
    else raw.mockImplementation(implementation);
    return member.face;
  };
  native.mockImplementationOnce = (implementation) => {
    logOf(member);
    if (typeof implementation === "function") queueOnce(member, implementation);
    else raw.mockImplementationOnce(implementation);
    return member.face;
  };
  if (withImplementation)
    native.withImplementation = (implementation, callback) => {
      // Arming inside the callback would be undone at its end.
      logOf(member);
      arm(member);
      const result = withImplementation(implementation, callback);
      return result instanceof Promise ? result.then((value) => asFace(member, value)) : asFace(member, result);
    };
  native.mockName = (name) => {
    if (typeof name === "string" && name) [member.name, member.origin] = [plainText(name), undefined];
    return asFace(member, mockName(name));
  };
  native.mockRestore = () => asFace(member, mockRestore());
}

function asFace(member: Member, result: unknown): unknown {
  return result === member.native ? member.face : result;
}

/** The clear that starts a concurrent test must not erase the calls of one that is still running. */
export function isNeededByRunningTest(member: Member): boolean {
  return existingLog(member.native)?.inUse?.() === true && host().concurrency?.isStartingTest() === true;
}
