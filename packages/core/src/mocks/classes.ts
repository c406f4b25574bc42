// A mock's member that is used as a class. Its `prototype` is a mock, and so is each of its instances.

import { isStubbed } from "../calls/member.ts";
import { lineageOf } from "../calls/receivers.ts";
import { nameOf } from "../calls/text.ts";
import { isComponentProbe } from "../compat/components.ts";
import {
  Error,
  getProperty,
  getPrototypeOf,
  hasOwn,
  isReference,
  objectPrototype,
  setPrototypeOf,
} from "../intrinsics.ts";
import type { ActiveCall, Member, Responder } from "../model/records.ts";
import { withGivenNames } from "../printing/names.ts";
import { ownValue } from "../reflection.ts";
import { state } from "../runtime/state.ts";
import { recordInstance } from "../spies/construction.ts";
import { inherit } from "./inheritance.ts";
import { INSPECT, type MethodFactory, type MockObject } from "./mock-object.ts";
import { createMockObject, MockTraps } from "./traps.ts";

/** The prototype mock stands in front of the spy's own, in which Vitest 5 puts the methods of an implementation. */
class PrototypeTraps extends MockTraps {
  override get(store: object, key: string | symbol, receiver: unknown): unknown {
    const { mock } = this;
    const isDirect = receiver === mock.proxy;
    if (key === INSPECT && !isDirect) return undefined;
    const method = mock.methods.get(key);
    if (hasOwn(store, key) || mock.getters?.has(key) || (method && isStubbed(method)))
      return super.get(store, key, receiver);
    // The runners read `cause`, `errors` and more on whatever is thrown.
    const isWithheld = isDirect ? isComponentProbe(key, this.get) : key in objectPrototype || store instanceof Error;
    return isWithheld || mock.inherited(key) ? getProperty(store, key, receiver) : super.get(store, key, receiver);
  }
}

/** Readies a member for `new`, and gives its `prototype`. `makeMethod` makes the methods of its instances. */
export function prototypeOf(member: Member, makeMethod: MethodFactory): unknown {
  const { native, proxy } = member;
  const own: unknown = native.prototype;
  const constructor = isReference(own) && ownValue(own, "constructor");
  // The test has assigned a prototype.
  if (constructor !== native && constructor !== proxy) return own;
  if (member.prototypeMock) return member.prototypeMock.proxy;
  native.prototype.constructor = proxy;
  // The runner gives all its spies one name, and classes of one name are taken for copies of each other.
  if (typeof member.key === "string") Reflect.defineProperty(native, "name", { value: member.key });
  const prototype = createPart(member, ".prototype", native.prototype, makeMethod, PrototypeTraps);
  prototype.scope = member.scope;
  prototype.isInBag = member.owner?.isInBag === true;
  member.prototypeMock = prototype;
  const usual = member.fallbacks.answer;
  member.fallbacks.answer = (activeCall) => answerAsClass(activeCall, prototype, makeMethod, usual);
  return prototype.proxy;
}

function createPart(
  member: Member,
  suffix: string,
  prototype: object,
  makeMethod: MethodFactory,
  Traps?: typeof MockTraps,
): MockObject {
  const name = withGivenNames(() => nameOf(member)) + suffix;
  const mock = createMockObject(prototype, name, member.options, makeMethod, Traps);
  mock.origin = member.origin;
  return mock;
}

function answerAsClass(
  activeCall: ActiveCall,
  prototype: MockObject,
  makeMethod: MethodFactory,
  usual: Responder | undefined,
): unknown {
  const { call, newTarget } = activeCall;
  const { member, receiver } = call;
  const result = usual?.(activeCall);
  // A subclass keeps the `this` that it was given, which has its methods. Below ES2015 it calls its base with it.
  if (
    newTarget
      ? newTarget !== member.proxy
      : !state.mocks.has(receiver as object) && lineageOf(receiver).includes(prototype.proxy)
  )
    return undefined;
  if (!newTarget || (isReference(result) && !call.ledTo)) return result;
  const instance = call.ledTo
    ? (state.mocks.get(call.ledTo.proxy) as MockObject)
    : createPart(member, "(…)", prototype.proxy, makeMethod);
  inherit(instance, prototype);
  if (getPrototypeOf(instance.store) === Function.prototype) setPrototypeOf(instance.store, prototype.proxy);
  return recordInstance(activeCall, instance.proxy);
}
