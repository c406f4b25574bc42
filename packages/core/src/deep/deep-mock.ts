// A deep mock is a spy and a mock at once. Its members and its results are deep mocks too.

import { nameOf } from "../calls/text.ts";
import { isDisposal } from "../compat/probed-names.ts";
import type { AnyFunction, NativeSpy } from "../host.ts";
import { hasOwn, noop, setProperty, setPrototypeOf } from "../intrinsics.ts";
import { prototypeOf } from "../mocks/classes.ts";
import { MockObject } from "../mocks/mock-object.ts";
import { MockTraps } from "../mocks/traps.ts";
import { unstubbedAnswer } from "../mocks/unstubbed.ts";
import type { Member, MemberSettings } from "../model/records.ts";
import { withGivenNames } from "../printing/names.ts";
import { state } from "../runtime/state.ts";
import { createMember, createNativeSpy } from "../spies/create.ts";
import { isFunctionMethod } from "../spies/function-methods.ts";
import { alsoActAsFunctionMethod } from "./function-methods.ts";
import { DeepPath, type Step } from "./path.ts";

/** Makes a plain member's calls return deep mocks. */
export function giveDeepResults(member: Member): void {
  member.deep ??= new DeepPath(member, createResult);
}

function createResult(parent: Member, step: Step): Member {
  const { name, options, scope } = parent;
  return createDeepMock({ name: `${name}(…)`, options, scope }, step).self!;
}

/** A deep mock. With no `step`, it is a root. `prototype` is that of the mocked class. */
export function createDeepMock(
  settings: MemberSettings,
  step?: Step,
  prototype?: object,
  real?: AnyFunction,
): MockObject {
  const name = (): string => withGivenNames(() => nameOf(member));
  const mock: MockObject = new MockObject(callableStore(prototype), name, settings.options, deepMember);
  const fallbacks = { real, answer: unstubbedAnswer(settings.options.unstubbed), asClass: real ? undefined : asClass };
  const member = createMember(
    createNativeSpy(settings.name),
    { ...settings, fallbacks },
    new DeepTraps(mock),
    mock.store,
  );
  member.deep = new DeepPath(member, createResult, step);
  mock.self = member;
  mock.origin = settings.origin;
  member.holder ??= member.proxy;
  mock.register(member.proxy);
  return mock;
}

/** An empty function as the proxy's target. The spy will not do: a proxy could not hide its `mock` from a spread. */
function callableStore(prototype: object | undefined): object {
  const store = noop.bind(undefined);
  // A function's `name` and `length` are free to be members.
  Reflect.deleteProperty(store, "name");
  Reflect.deleteProperty(store, "length");
  return prototype ? setPrototypeOf(store, prototype) : store;
}

class DeepTraps extends MockTraps {
  override get(store: object, key: string | symbol, receiver: unknown): unknown {
    const { mock } = this;
    const self = mock.self!;
    if (key === "prototype" && !self.fallbacks.real) return asClass(self);
    if (this.#isSpysOwn(key)) return self.native[key as keyof NativeSpy];
    // Jest's matchers take any function with `calls.all` for a Jasmine spy.
    if (key === "all" && self.key === "calls" && !hasOwn(store, key)) return undefined;
    // Express counts a method's parameters.
    if (key === "length" && self.fallbacks.real && !hasOwn(store, key)) return self.fallbacks.real.length;
    if (self.deep!.patterns().some(({ proxy }) => state.mocks.get(proxy)?.getters?.has(key)))
      mock.accessor(key, "getter");
    return super.get(store, key, receiver);
  }

  override set(store: object, key: string | symbol, value: unknown, receiver: unknown): boolean {
    return this.#isSpysOwn(key)
      ? setProperty(this.mock.self!.native, key, value)
      : super.set(store, key, value, receiver);
  }

  override has(store: object, key: string | symbol): boolean {
    return this.#isSpysOwn(key) || super.has(store, key);
  }

  /** `mockReturnValue` and its kin belong to the spy. */
  #isSpysOwn(key: PropertyKey): boolean {
    const { self, store } = this.mock;
    if (key === "name" || key === "length" || !hasOwn(self!.native, key) || isDisposal(key)) return false;
    return key === "mock" || key === "prototype" || !hasOwn(store, key);
  }
}

/** Makes a member that is a deep mock. If its mock is not callable, as with `asData`, the member is a root. */
export function deepMember(mock: MockObject, key: PropertyKey, real: AnyFunction | undefined): Member {
  const parent = mock.self;
  const member = createDeepMock(mock.settingsFor(key), parent && { parent }, undefined, real).self!;
  if (parent && isFunctionMethod(key)) alsoActAsFunctionMethod(member, parent, key);
  return member;
}

function asClass(member: Member): unknown {
  return prototypeOf(member, deepMember);
}
