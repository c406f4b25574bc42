// Wraps a spy's own methods, so that they keep their meaning while the dispatcher is its implementation, and so
// that the chainable ones return what the user holds.

import { usersImplementation } from "../calls/interceptor.ts";
import { existingLog } from "../calls/log.ts";
import { keepCallsIfFailed } from "../calls/test-record.ts";
import { mayShareOnceQueue } from "../compat/runner-spies.ts";
import type { AnyFunction } from "../host.ts";
import { Promise } from "../intrinsics.ts";
import type { Member } from "../model/records.ts";
import { plainText } from "../printing/layout.ts";
import { host, state } from "../runtime/state.ts";
import { arm, install, isInstalled, logOf, noteReset, queueOnce } from "./dispatcher.ts";

/** Wraps `mockClear` and `mockReset`, which the runner itself may call at any time. */
export function wrapClearing(member: Member): void {
  const { native } = member;
  const { mockClear, mockReset } = native;
  native.mockClear = () => {
    if (isNeededByRunningTest(member)) return member.proxy;
    keepCallsIfFailed();
    return asProxy(member, mockClear());
  };
  native.mockReset = () => {
    if (isNeededByRunningTest(member)) return member.proxy;
    keepCallsIfFailed();
    mockReset();
    noteReset(member);
    return member.proxy;
  };
}

/** Wraps the spy's other methods. It waits until the user first reads a property, which most spies never see. */
export function expose(member: Member): void {
  const { native, interceptor } = member;
  if (interceptor.isExposed) return;
  interceptor.isExposed = true;
  state.members.set(native, member);
  const { raw } = interceptor;
  const { mockName, mockRestore, withImplementation } = native;

  native.getMockImplementation = () => {
    const implementation = usersImplementation(member);
    return state.audit.tracked?.get(implementation!)?.() ?? implementation;
  };
  native.mockImplementation = (given) => {
    const implementation = audited(member, given, native.mockImplementation, false);
    logOf(member);
    if (isInstalled(member)) install(member, implementation);
    else raw.mockImplementation(implementation);
    return member.proxy;
  };
  native.mockImplementationOnce = (given) => {
    const implementation = audited(member, given, native.mockImplementationOnce, true);
    logOf(member);
    if (typeof implementation === "function") queueOnce(member, implementation);
    else raw.mockImplementationOnce(implementation);
    return member.proxy;
  };
  if (withImplementation)
    native.withImplementation = (implementation, callback) => {
      // Arming inside the callback would be undone at its end. With once-answers queued, arming would add an entry
      // to their queue, which on Vitest 3 other spies may share.
      logOf(member);
      if (member.interceptor.once.length === 0 || !(mayShareOnceQueue(native) && member.madeByRunner)) arm(member);
      const result = withImplementation(implementation, callback);
      return result instanceof Promise ? result.then((value) => asProxy(member, value)) : asProxy(member, result);
    };
  native.mockName = (name) => {
    if (typeof name === "string" && name) [member.name, member.origin] = [plainText(name), undefined];
    return asProxy(member, mockName(name));
  };
  native.mockRestore = () => asProxy(member, mockRestore());
}

function audited(member: Member, given: AnyFunction | undefined, entry: object, isOnce: boolean): typeof given {
  return (typeof given === "function" && state.audit.current?.addAnswer(member, given, entry, isOnce)) || given;
}

function asProxy(member: Member, result: unknown): unknown {
  return result === member.native ? member.proxy : result;
}

/** The clear that starts a concurrent test must not erase the calls of one that is still running. */
export function isNeededByRunningTest(member: Member): boolean {
  return existingLog(member.native)?.inUse?.() === true && host().concurrency?.isStartingTest() === true;
}
