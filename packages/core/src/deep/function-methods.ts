// On a deep mock, `call`, `apply` and `bind` may be a function's own or methods of the mocked type. A call that could
// be either is recorded as both, and counts as the function's until the test stubs or verifies the method.

import type { AnyFunction } from "../host.ts";
import { apply, isReference, Proxy, WeakSet } from "../intrinsics.ts";
import { forward, orSelf, ownResult } from "../mocks/inheritance.ts";
import type { MockObject } from "../mocks/mock-object.ts";
import type { ActiveCall, Member, Responder } from "../model/records.ts";
import type { Args } from "../model/values.ts";
import { state } from "../runtime/state.ts";
import { type FunctionMethod, meansFunctionMethod } from "../spies/function-methods.ts";

/** Whether the arguments would suit the function's own method. A primitive is not taken for a `this`. */
function suitsFunctionMethod(key: FunctionMethod, args: Args): boolean {
  const [self, list] = args;
  if (args.length === 0 || !(isReference(self) || self === undefined || self === null)) return false;
  return (
    key !== "apply" ||
    (args.length <= 2 && (list === undefined || list === null || (typeof list === "object" && "length" in list)))
  );
}

/** Makes `method`, the member of `parent` at this key, also call `parent`. */
export function alsoActAsFunctionMethod(method: Member, parent: Member, key: FunctionMethod): void {
  const isMethod = (): boolean => [method, ...method.deep!.patterns()].some((one) => one.isNamedAsMethod);
  const isFunctions = (): boolean => !isMethod();
  const callParent = (activeCall: ActiveCall, self: unknown, args: Args, usual: Responder | undefined): unknown => {
    activeCall.call.isDuplicate = isFunctions;
    const { result, inner } = forward(activeCall, parent.proxy, self, args, () => isMethod);
    const shared = inner?.call.ledTo;
    // If this turns out to be a method, its result must depend on the first argument too. So it gets a result of its
    // own, unless a direct call has shown that `parent` is a function.
    const isNew = !activeCall.newTarget && shared && shared.proxy === result && shared.deep!.call!.isDuplicate;
    return isNew ? ownResult(activeCall, shared, usual) : orSelf(activeCall, inner, result, usual);
  };

  method.isNamedAsMethod = false;
  const usual = method.fallbacks.answer;
  const boundResults = new WeakSet<Member>();
  method.fallbacks.answer = (activeCall) => {
    const { call } = activeCall;
    const [self, ...rest] = call.args;
    if (activeCall.newTarget || !suitsFunctionMethod(key, call.args) || isMethod()) return usual?.(activeCall);
    if (key !== "bind")
      return callParent(activeCall, self, key === "call" ? rest : Array.from((rest[0] ?? []) as Args), usual);
    call.isDuplicate = isFunctions;
    if (!method.deep!.resultOf) return parent.proxy.bind(self, ...rest);
    const bound = method.deep!.resultOf(call, false);
    const unbound = bound.fallbacks.answer;
    if (!boundResults.has(bound)) {
      bound.fallbacks.answer = (next) =>
        isMethod() ? unbound!(next) : callParent(next, self, [...rest, ...next.call.args], unbound);
    }
    boundResults.add(bound);
    return bound.proxy;
  };

  const asMember = method.proxy;
  method.proxy = new Proxy(asMember, {
    apply(_member: AnyFunction, receiver, args): unknown {
      const holder = state.chainedPromises.has(args[0]) ? args[0] : parent.owner?.proxy;
      const isCertain = meansFunctionMethod(parent, key, args, holder);
      return isCertain ? apply(Function.prototype[key], parent.proxy, args) : apply(asMember, receiver, args);
    },
  });
  state.members.set(method.proxy, method);
  (state.mocks.get(asMember) as MockObject).register(method.proxy);
}
