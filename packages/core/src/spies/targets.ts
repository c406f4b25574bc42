// What `verify`, `doX().when` and their kin can be given: a spy, a mock, a bag of mocks or an object of spies.

import { hasProxy, instancesOf } from "../calls/member.ts";
import { heirOf, isCallOn, lineageOf, originalOf } from "../calls/receivers.ts";
import { nameOf } from "../calls/text.ts";
import { isRunnersKey } from "../compat/spy-keys.ts";
import { getOwnPropertyDescriptor, hasOwn, isReference, Map, ownKeys, Set, Symbol } from "../intrinsics.ts";
import type { Call, Member, Mock } from "../model/records.ts";
import type { Subject, Target } from "../model/targets.ts";
import { accessText, plainText } from "../printing/layout.ts";
import { mockName } from "../printing/names.ts";
import { findDescriptor, functionName, levelsOf, ownValue } from "../reflection.ts";
import { state } from "../runtime/state.ts";
import { className, kindOf } from "../values/kinds.ts";
import { isConstruction } from "./construction.ts";
import { memberOf } from "./create.ts";
import { nameAsMethod } from "./function-methods.ts";
import { hasThis } from "./wanted-this.ts";

/** The key at which a mock shows itself, even through someone else's proxy. */
export const SELF: symbol = Symbol.for("stubito.self");

/** The mock that a value stands for, as a mocked module's namespace or a chain's promise does. Else the value. */
export function unwrap(value: unknown): unknown {
  if (!isReference(value) || state.mocks.has(value) || state.members.has(value)) return value;
  try {
    return state.chainedPromises.get(value)?.() ?? ownValue(value, SELF) ?? value;
  } catch {
    return value;
  }
}

/** The target that a value is, if it is one. */
export function targetOf(given: unknown): Target | undefined {
  const value = unwrap(given);
  if (!isReference(value)) return undefined;
  const member = memberOf(value);
  const target = { value, self: member && { member, receiver: undefined } };
  if (member) nameAsMethod(member);
  const isKnown = member || state.mocks.has(value) || state.bags.has(value) || state.patches.has(value);
  if (isKnown || (kindOf(value) !== "identity" && subjectsOf(target).length > 0)) return target;
  return lineageOf(value).some((level) => state.mocks.has(level) || (state.patches.has(level) && subjectsOf(target)[0]))
    ? target
    : undefined;
}

/** The target at one of a target's keys. */
export function childOf({ value }: Target, key: PropertyKey): Target | undefined {
  const mock = state.mocks.get(value);
  const spy = state.members.get(value);
  const child =
    key === "prototype" && spy?.fallbacks.asClass
      ? spy.fallbacks.asClass(spy)
      : mock
        ? mock.peek(key)
        : (state.patches.get(value)?.replaced.get(key)?.spy ?? read(value, key, true));
  if (!isReference(child)) return undefined;
  const known = state.members.get(child);
  const member = known && hasProxy(known) ? known : memberOf(child, objectName(value) + accessText(key));
  return member ? { value: child, self: { member, receiver: heirOf(member, value) } } : targetOf(child);
}

/** A target's name, for messages. */
export function targetName({ value, self }: Target): string {
  if (self) return nameOf(self.member);
  const mock = state.mocks.get(value);
  return mock ? mockName(mock) : objectName(value);
}

/** The name of a mock or of a real object. */
export function objectName(value: object): string {
  const mock = state.mocks.get(value);
  if (mock) return mock.name;
  if (state.bags.has(value)) return "mocks";
  const spy = state.members.get(value);
  if (spy && hasProxy(spy)) return spy.name;
  if (typeof value === "function") return plainText(functionName(value)) || "function";
  const constructor = ownValue(value, "constructor");
  if (typeof constructor === "function") return `${plainText(functionName(constructor))}.prototype`;
  const tag = ownValue(value, Symbol.toStringTag);
  if (isModule(value)) return "module";
  return plainText(typeof tag === "string" ? tag : className(value)) || "object";
}

/** A module's exports may be getters, and those are safe to run. */
export function isModule(value: object): boolean {
  return ownValue(value, Symbol.toStringTag) === "Module" || ownValue(value, "__esModule") === true;
}

function read(object: object, key: PropertyKey, runsGetters: boolean): unknown {
  const descriptor = findDescriptor(object, key);
  if (descriptor && !descriptor.get) return descriptor.value;
  if (!runsGetters || (descriptor?.get && memberOf(descriptor.get))) return undefined;
  try {
    return (object as Record<PropertyKey, unknown>)[key];
  } catch {
    return undefined;
  }
}

/** Assigning to a spy exposes it. Vitest also copies the members of the implementation of `fn`. */
function mayHaveMembers({ interceptor, owner, fallbacks }: Member): boolean {
  return interceptor.isExposed || (!owner && fallbacks.real !== undefined);
}

/** Every member that a target has so far, deep mocks' included. Property access counts only on request. */
export function subjectsOf(target: Target, withAccessors = false): Subject[] {
  const found = new Map<Member, Subject>();
  const visited = new Set<object>();
  const add = (member: Member, receiver?: object): void => {
    if (found.has(member)) return;
    found.set(member, { member, receiver });
    // A spy may have members of its own: a deep mock's, a class's statics, or the methods of an axios instance.
    if (mayHaveMembers(member)) visit(originalOf(member.proxy));
    if (member.prototypeMock) visit(member.prototypeMock.proxy);
    for (const heir of receiver ? [] : (member.heirs ?? [])) add(heir);
    for (const result of member.deep?.results(withAccessors) ?? []) add(result);
  };
  const visitMock = (mock: Mock, receiver?: object): void => {
    for (const members of withAccessors ? [mock.methods, mock.getters, mock.setters] : [mock.methods])
      members?.forEach((member) => add(member, receiver));
  };
  const visit = (object: object): void => {
    if (visited.has(object)) return;
    visited.add(object);
    const mock = state.mocks.get(object);
    if (mock) visitMock(mock);
    state.bags.get(object)?.forEach(({ proxy }) => visit(proxy));
    state.patches.get(object)?.replaced.forEach(({ spy }) => spy && add(state.members.get(spy)!));
    if (!state.bags.has(object)) visitProperties(mock?.store ?? object, object);
  };
  const visitProperties = (object: object, holder: object): void => {
    const isMock = holder !== object;
    const runsGetters = !isMock && isModule(object);
    const isSpy = !isMock && state.members.has(object);
    for (const level of isMock || isSpy ? [object] : levelsOf(object).map(originalOf)) {
      const inherited = level !== object && state.mocks.get(level);
      if (inherited) visitMock(inherited, object);
      for (const key of ownKeys(level)) {
        if (key === "constructor" || (level !== object && hasOwn(object, key)) || (isSpy && isRunnersKey(key)))
          continue;
        const {
          get,
          set,
          value = runsGetters ? read(object, key, true) : undefined,
        } = getOwnPropertyDescriptor(level, key) ?? {};
        for (const candidate of withAccessors ? [value, get, set] : [value]) {
          if (typeof candidate !== "function") continue;
          const member = state.members.get(candidate) ?? memberOf(candidate, objectName(holder) + accessText(key));
          if (member) add(member, level === object ? undefined : object);
        }
        if (!isMock && isReference(value) && state.mocks.has(value)) visit(value);
      }
    }
  };
  if (target.self) add(target.self.member, target.self.receiver);
  if (target.self?.member.deep?.isPattern) for (const instance of instancesOf(target.self.member)) add(instance);
  if (!target.self) visit(target.value);
  return [...found.values()];
}

/** Whether a call is an interaction with this subject. A curried call counts once, at its last list. */
export function isInteraction(call: Call, { receiver, madeWith }: Subject): boolean {
  if (call.continuations > 0 || call.isDuplicate?.() || (receiver && !isCallOn(receiver, call.receiver))) return false;
  return !madeWith || (madeWith === "new" ? isConstruction(call) : hasThis(call, madeWith.self));
}
