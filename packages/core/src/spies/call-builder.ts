// The builder that `verify(m)` and `doX().when(m)` return: naming a member and calling it describes a call.

import { originalOf } from "../calls/receivers.ts";
import { isProbe } from "../compat/probed-names.ts";
import type { AnyFunction } from "../host.ts";
import { apply, construct, noop, Proxy, resolved, Symbol } from "../intrinsics.ts";
import { isMatcher } from "../matching/matcher.ts";
import type { Mock, Pending } from "../model/records.ts";
import type { Subject, Target } from "../model/targets.ts";
import type { Args } from "../model/values.ts";
import { misuse } from "../printing/errors.ts";
import { accessText } from "../printing/layout.ts";
import { print } from "../printing/print.ts";
import { findDescriptor } from "../reflection.ts";
import { settle } from "../runtime/scopes.ts";
import { state } from "../runtime/state.ts";
import { areResolvers } from "./awaiting.ts";
import { rejectForeignSpy } from "./foreign-spies.ts";
import {
  type FunctionMethod,
  isFunctionMethod,
  isSpreadCall,
  meansFunctionMethod,
  nameAsMethod,
} from "./function-methods.ts";
import { childOf, targetName, targetOf } from "./targets.ts";

/** One use of a call builder. */
export interface CallRequest {
  /** How the user's line starts, around a target's text: `verify(${target})`. */
  form(target: string): string;
  pending: Pending | undefined;
  /** The member that has been named but not yet called. */
  reached: Target | undefined;
  /** Whether a mock is given a member that it would not invent, such as `then`. */
  givesMembers: boolean;
  onCall(subject: Subject, args: Args): unknown;
}

/** The target that a value is, or a `MisuseError`. */
export function requireTarget(value: unknown, usedIn: string): Target {
  const target = targetOf(value);
  if (target) return target;
  rejectForeignSpy(value, usedIn, true);
  throw misuse(
    `${usedIn} needs a mock, a spy or an object of spies, but got ${print(value)}.`,
    "Make one with mock() or fn(), or call spy(object) first to use a real object.",
  );
}

/** A builder for the target. */
export function callBuilder(target: Target, request: CallRequest): unknown {
  return new Builder(target, request, undefined, undefined).proxy;
}

class Builder implements ProxyHandler<AnyFunction> {
  readonly proxy: AnyFunction = new Proxy(noop, this);
  readonly #target: Target;
  readonly #request: CallRequest;
  readonly #parent: Builder | undefined;
  readonly #key: PropertyKey | undefined;

  constructor(target: Target, request: CallRequest, parent: Builder | undefined, key: PropertyKey | undefined) {
    this.#target = target;
    this.#request = request;
    this.#parent = parent;
    this.#key = key;
  }

  apply(_noop: AnyFunction, _receiver: unknown, args: unknown[]): unknown {
    const target = this.#target;
    const parent = this.#parent;
    const key = this.#key;
    if (parent && isFunctionMethod(key) && parent.#isCalledThrough(key, args)) {
      return callThrough(parent.proxy, key, args);
    }
    return this.#call(target.self, args);
  }

  construct(_noop: AnyFunction, args: unknown[]): object {
    const { self } = this.#target;
    return this.#call(self && { ...self, madeWith: "new" }, args) ?? {};
  }

  #call(subject: Subject | undefined, args: Args): unknown {
    const request = this.#request;
    settle(request.pending);
    if (subject) {
      nameAsMethod(subject.member);
      return request.onCall(subject, args);
    }
    const name = targetName(this.#target);
    const callable = state.mocks.has(this.#target.value)
      ? "\nFor a mock that can be called, use mockDeep() or fn()."
      : "";
    throw misuse(
      `${name} is not a function, so it cannot be called.`,
      `Name a member: ${request.form(name)}.method(…)${callable}`,
    );
  }

  get(_noop: AnyFunction, key: PropertyKey): unknown {
    const target = this.#target;
    const request = this.#request;
    const mock = request.givesMembers ? state.mocks.get(target.value) : undefined;
    if (mock?.lacks(key) && !(key === "prototype" && mock.self))
      return (...args: unknown[]) => this.#give(mock, key, args);
    const child = childOf(target, key);
    if (child) return new Builder((request.reached = child), request, this, key).proxy;
    if (target.self && isFunctionMethod(key))
      return (...args: unknown[]) => callThrough(this.#madeWith(key, args[0]), key, args);
    const refuse = (): never => {
      settle(request.pending);
      throw notASpy(target, key, request);
    };
    if (!isProbe(key)) return refuse();
    // A tool may read this name just to inspect the builder, so the error waits until it is called.
    return key === "then" || typeof key === "symbol" ? undefined : refuse;
  }

  /** The builder for the calls whose `this` is `self`. */
  #madeWith(key: FunctionMethod, self: unknown): AnyFunction {
    // Older compiler targets turn `f(...args)` into `f.apply(…)`, and `f?.()` into `f.call(…)`. Those want no `this`.
    if (self === undefined ? key !== "call" : self === this.#parent?.proxy) return this.proxy;
    const target = { ...this.#target, self: { ...this.#target.self!, madeWith: { self } } };
    return new Builder(target, this.#request, undefined, undefined).proxy;
  }

  /** On a deep mock, `apply` and its kin may be members too. */
  #isCalledThrough(key: FunctionMethod, args: Args): boolean {
    const { self } = this.#target;
    const holders = [this.#parent?.proxy, self?.member.owner?.proxy];
    return self !== undefined && holders.some((holder) => meansFunctionMethod(self.member, key, args, holder));
  }

  /** The member is made only when it is called, since a tool may just be looking. */
  #give(mock: Mock, key: PropertyKey, args: Args): unknown {
    // The builder itself was awaited. The test's end reports it as unfinished.
    if (key === "then" && areResolvers(args)) return args[0](undefined);
    settle(this.#request.pending);
    return this.#request.onCall({ member: mock.give(key), receiver: undefined }, args);
  }
}

/** Calls a function's own method on a builder. `bind` would read the builder's `length` and `name` as members. */
function callThrough(builder: AnyFunction, key: FunctionMethod, args: Args): unknown {
  const target = function (...rest: unknown[]): unknown {
    return new.target ? construct(builder, rest) : builder(...rest);
  };
  return apply(Function.prototype[key], target, args);
}

function notASpy(target: Target, key: PropertyKey, request: CallRequest): Error {
  const name = targetName(target);
  const path = name + accessText(key);
  const descriptor = findDescriptor(originalOf(target.value), key);
  if (typeof descriptor?.value === "function") {
    rejectForeignSpy(descriptor.value, request.form("…"));
    return misuse(`${path} is a real function, not a spy.`, `Call spy(${name}) before the code under test runs.`);
  }
  if (!descriptor && isProbe(key) && state.mocks.has(target.value)) {
    return misuse(
      `${path} does not exist: tools look for that name, so a mock does not invent it.`,
      `Stub it with the do form: doNothing().when(${name})${accessText(key)}(). Or provide it: mock({ ${String(key)}: fn() }).`,
    );
  }
  if (!descriptor && target.self?.member.fallbacks.asClass && !target.self.member.deep) {
    return misuse(
      `${path} does not exist: ${name} is a member of a mock(), and has no members of its own.`,
      `For a class's statics or a nested object, make the mock with mockDeep(). Or assign one: ${path} = fn().`,
    );
  }
  if (!descriptor && !state.mocks.get(target.value)?.getters?.has(key)) {
    return misuse(
      `${path} does not exist.`,
      "Check its spelling. Only mock() invents members; a real object has its own.",
    );
  }
  const accessor = `getter(${name}, ${print(key)})`;
  return misuse(`${path} is a property, not a method.`, `Use the spy behind its reads: ${request.form(accessor)}()`);
}

/**
 * What a finished builder returns when the user may go on, with a further parameter list or member. It is also a
 * finished promise: Jest rejects any other value from a test, and Vitest would run a function as a clean-up.
 */
export function openEnded(
  onCall: (args: Args) => unknown,
  onRead: (key: PropertyKey) => unknown,
  hasMembers = false,
): unknown {
  const callMember = (key: PropertyKey, args: Args): unknown => apply(onRead(key) as AnyFunction, undefined, args);
  // `await` calls `then` with a function. A test that stubs a member named `then` calls it with a matcher.
  const then = (...args: unknown[]): unknown =>
    hasMembers && isMatcher(args[0]) ? callMember("then", args) : resolved.then(args[0] as () => unknown);
  return new Proxy(noop as AnyFunction, {
    apply: (_noop, _receiver, args) => onCall(args),
    get(_noop, key): unknown {
      if (key === "then") return then;
      if (key === "apply")
        return (...args: unknown[]) => (isSpreadCall(args) ? onCall(args[1]) : callMember(key, args));
      if (!isProbe(key)) return onRead(key);
      const isIterator = key === Symbol.iterator || key === Symbol.asyncIterator;
      return hasMembers && (isIterator || key === "toJSON") ? (...args: unknown[]) => callMember(key, args) : undefined;
    },
  });
}
