import type { AnyFunction, NativeSpy } from "../host.ts";
import type { Interceptor, Member } from "../model/records.ts";

/** Marks the once entry at which the dispatcher is installed. It is a built-in, so that a reloaded library has the same. */
export const TAKE_OVER: AnyFunction = Function.prototype as AnyFunction;

/** The interceptor of a spy that has no dispatcher yet. */
export function createInterceptor({
  getMockImplementation,
  mockImplementation,
  mockImplementationOnce,
}: NativeSpy): Interceptor {
  const raw = { getMockImplementation, mockImplementation, mockImplementationOnce };
  return {
    raw,
    dispatcher: undefined,
    armed: false,
    implementation: undefined,
    once: [],
    preset: undefined,
    isExposed: false,
  };
}

/** What `getMockImplementation` would give if the engine had installed nothing. */
export function usersImplementation({ interceptor }: Member): AnyFunction | undefined {
  const current = interceptor.raw.getMockImplementation();
  if (current === interceptor.dispatcher) return interceptor.implementation;
  const queued = interceptor.once.find(({ slot }) => slot === current)?.answer.implementation;
  return queued === TAKE_OVER ? undefined : (queued ?? current);
}

/** Whether a call that no stub answers runs some code: the user's implementation, or the real thing. */
export function runsCode(member: Member): boolean {
  const { interceptor, prototypeSpy, fallbacks, options } = member;
  const implementation = usersImplementation(member);
  if (interceptor.preset && implementation === interceptor.preset.implementation)
    return prototypeSpy ? runsCode(prototypeSpy) : member.wrapsRealCode === true;
  return implementation !== undefined || (!!fallbacks.real && options.unstubbed === "real");
}
