import { callReal } from "../calls/implementation.ts";
import { instancesOf } from "../calls/member.ts";
import type { AnyFunction } from "../host.ts";
import { hasOwn, isNativeCode, isReference } from "../intrinsics.ts";
import { demand } from "../matching/matcher.ts";
import { catchUp } from "../mocks/accessors.ts";
import type { MockObject } from "../mocks/mock-object.ts";
import { holdProperty, replaceProperty, requireReplaceable } from "../mocks/patches.ts";
import type { Site } from "../model/site.ts";
import { misuse } from "../printing/errors.ts";
import { accessText } from "../printing/layout.ts";
import { findDescriptor } from "../reflection.ts";
import { captureSite, usersFrame } from "../runtime/sites.ts";
import { state } from "../runtime/state.ts";
import { ranNothingBetween } from "../source/questions.ts";
import { createMember, createNativeSpy, memberOf, watch } from "../spies/create.ts";
import { objectName } from "../spies/targets.ts";
import type { MockOptions } from "../types/options.ts";

type Role = "getter" | "setter";

/** `getter` and `setter`, before an adapter gives them the runner's types. */
export function accessorSpy(role: Role, target: unknown, key: unknown): AnyFunction {
  const example = `${role}(config, "retries")`;
  demand(isReference(target), role, "a mock or an object", target, example);
  demand(["string", "symbol", "number"].includes(typeof key), role, "the name of a property", key, example);
  const property = typeof key === "symbol" ? key : String(key);
  const mock = state.mocks.get(target as object);
  // The first frame is that of `getter` or `setter`, and the second the user's.
  const site = captureSite(accessorSpy, 2);
  if (mock) return watchOnMock(mock as MockObject, property, role, site);
  const { strict, byName } = state.defaults;
  return spyOnAccessor(target as object, property, role, objectName(target as object), { strict, byName }, site);
}

/** The spy starts with no calls, but can still be told of the earlier ones: see `verification/watching.ts`. */
function watchOnMock(mock: MockObject, key: PropertyKey, role: Role, site: Site): AnyFunction {
  const instances = mock.self?.deep!.isPattern ? instancesOf(mock.self) : [];
  for (const { proxy } of instances) watchOnMock(state.mocks.get(proxy) as MockObject, key, role, site);
  const isWatched = (role === "getter" ? mock.getters : mock.setters)?.has(key);
  const member = mock.accessor(key, role);
  if (isWatched) return member.proxy;
  member.watching = { site, earlier: mock.earlierUses(key, role) };
  // The runner's own matchers do not come through the engine. A site keeps its frames only if they are read first.
  if (member.watching.earlier && usersFrame(site) && ranNothingBetween(site)) catchUp(member);
  return member.proxy;
}

/** Watches the reads or writes of a real object's property. A plain value becomes an accessor until it is restored. */
export function spyOnAccessor(
  target: object,
  key: PropertyKey,
  role: Role,
  owner: string,
  options: MockOptions,
  site: Site,
): AnyFunction {
  const path = owner + accessText(key);
  const side = role === "getter" ? "get" : "set";
  const descriptor = findDescriptor(target, key);
  if (!descriptor)
    throw misuse(`${path} does not exist.`, "Check its spelling, or give the object that property first.");
  const isOwn = hasOwn(target, key);
  const existing = isOwn ? memberOf(descriptor[side]) : undefined;
  if (existing) {
    watch(existing);
    holdProperty(target, key);
    return existing.proxy;
  }

  const accessors = "value" in descriptor ? accessorsFor(descriptor) : descriptor;
  const real = accessors[side];
  if (!real) {
    throw misuse(
      `${path} cannot be ${side === "get" ? "read" : "written"}, so it has no ${role}.`,
      `Use ${side === "get" ? "setter" : "getter"}() instead.`,
    );
  }
  requireReplaceable(target, [key], true);
  const name = `${side} ${path}`;
  const fallbacks = { real, answer: callReal, isShared: isNativeCode(real) };
  const settings = { name, key, role, options, holder: target, fallbacks };
  const member = createMember(createNativeSpy(name), settings);
  const { proxy } = member;
  member.watching = { site };
  const enumerable = isOwn && descriptor.enumerable === true;
  replaceProperty(target, key, {
    get: accessors.get,
    set: accessors.set,
    [side]: proxy,
    enumerable,
    configurable: true,
  });
  return proxy;
}

function accessorsFor({ value, writable }: PropertyDescriptor): Pick<PropertyDescriptor, "get" | "set"> {
  let current: unknown = value;
  return { get: () => current, set: writable ? (next) => void (current = next) : undefined };
}
