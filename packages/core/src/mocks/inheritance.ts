// A mock that inherits from another, as an instance does from its class's prototype. It has spies of its own, and a
// call that they do not answer goes on to the other mock's.

import { onRollback } from "../calls/active-call.ts";
import { markDuplicate, relay } from "../calls/relay.ts";
import type { AnyFunction } from "../host.ts";
import { apply, construct } from "../intrinsics.ts";
import type { ActiveCall, Member, Responder } from "../model/records.ts";
import type { Args } from "../model/values.ts";
import { state } from "../runtime/state.ts";
import type { MockObject } from "./mock-object.ts";

/** Makes a mock inherit from `base`, with the members that it has and those that it will get. */
export function inherit(mock: MockObject, base: MockObject): void {
  if (mock.base || mock === base) return;
  const inheritMethod = (member: Member): void => inheritMember(member, () => base.peek(member.key!));
  mock.inheritFrom(base, inheritMethod);
  mock.methods.forEach(inheritMethod);
}

/** Makes one deep mock inherit from another, as a function and as an object. */
export function inheritDeeply(member: Member, base: Member): void {
  if (!mockOf(member)!.base && member !== base) inheritMember(member, () => base.proxy);
}

function mockOf(member: Member | undefined): MockObject | undefined {
  return member && (state.mocks.get(member.proxy) as MockObject | undefined);
}

/** `inherited` is asked at each call, since the test may assign another function to the prototype. */
function inheritMember(member: Member, inherited: () => unknown): void {
  const base = state.members.get(inherited() as object);
  const [mock, baseMock] = [mockOf(member), mockOf(base)];
  if (base) (base.heirs ??= []).push(member);
  if (mock && baseMock) inherit(mock, baseMock);
  const usual = member.fallbacks.answer;
  member.fallbacks.answer = (activeCall) => {
    const code = inherited() as AnyFunction;
    if (typeof code !== "function" || activeCall.newTarget) return usual?.(activeCall);
    const { call } = activeCall;
    const { result, inner } = forward(activeCall, code, call.receiver, call.args, ({ call: other }) => {
      // The stub counts its use once, for the other record.
      call.stub = other.stub;
      onRollback(activeCall, () => (call.stub = undefined));
      return () => other.member === base;
    });
    const shared = inner?.call.ledTo;
    return shared && shared.proxy === result
      ? ownResult(activeCall, shared, usual)
      : orSelf(activeCall, inner, result, usual);
  };
}

/** Answers a call by calling `code`. If that is a spy, `whenDuplicate` says when its record is not the one to count. */
export function forward(
  activeCall: ActiveCall,
  code: AnyFunction,
  receiver: unknown,
  args: Args,
  whenDuplicate: (inner: ActiveCall) => () => boolean,
): { result: unknown; inner: ActiveCall | undefined } {
  let inner: ActiveCall | undefined;
  activeCall.ranUserCode = true;
  const onCall = (made: ActiveCall): void => {
    inner = made;
    activeCall.ranUserCode = made.ranUserCode;
    markDuplicate(made, whenDuplicate(made));
  };
  const run = (): unknown => (activeCall.newTarget ? construct(code, args) : apply(code, receiver, args));
  const result = relay(activeCall, code, run, onCall);
  if (
    inner &&
    state.chainedPromises.has(result as object) &&
    activeCall.call.member.deep?.resultOf &&
    inner.call.member.deep?.resultOf
  ) {
    // A chain may go on past the promise. Until it does, neither call has led anywhere.
    const [own, shared] = [activeCall.call, inner.call].map((call) => call.member.deep!.resultOf!(call, false));
    activeCall.call.ledTo = inner.call.ledTo = undefined;
    inheritDeeply(own!, shared!);
  }
  return { result, inner };
}

/** The call's own deep result, which inherits from the one that the forwarded call gave. */
export function ownResult(activeCall: ActiveCall, shared: Member, usual: Responder | undefined): unknown {
  const result = usual?.(activeCall);
  if (activeCall.call.ledTo) inheritDeeply(activeCall.call.ledTo, shared);
  return result;
}

/** With `unstubbed: "self"`, a forwarded call that nothing answered gives the mock that it was made on. */
export function orSelf(
  activeCall: ActiveCall,
  inner: ActiveCall | undefined,
  result: unknown,
  usual: Responder | undefined,
): unknown {
  const isSelf = activeCall.call.member.options.unstubbed === "self" && inner && !inner.call.stub && !inner.ranUserCode;
  return isSelf ? usual!(activeCall) : result;
}
