// The spies behind the reads and writes of a mock's property.

import { callReal } from "../calls/implementation.ts";
import type { Member } from "../calls/member.ts";
import { getOwnPropertyDescriptor } from "../intrinsics.ts";
import { createMember, createNativeSpy, type MemberSettings } from "../spies/create.ts";
import type { MockObject } from "./mock-object.ts";

/** Unstubbed, an accessor works on the stored value. The class's own runs only on request. */
export function createAccessor(mock: MockObject, key: PropertyKey, role: "getter" | "setter"): Member {
  const isGetter = role === "getter";
  const given = getOwnPropertyDescriptor(mock.store, key);
  const declared = given ?? mock.inherited(key);
  const code = isGetter ? declared?.get : declared?.set;
  const stored = isGetter
    ? (): unknown => (getOwnPropertyDescriptor(mock.store, key) ?? declared)?.value ?? deepValue(mock, key)
    : (value: unknown): void => void (declared && !("value" in declared) ? undefined : mock.assign(key, value));
  const runsCode = code && (given || mock.options.unstubbed === "real");
  const { self } = mock;
  const settings: MemberSettings = {
    ...mock.settingsFor(key, isGetter ? "get " : "set "),
    role,
    behind: { real: code, answer: runsCode ? callReal : ({ call }) => stored(call.args[0]) },
    route:
      self && isGetter ? { parent: self, step: { getter: key }, isPattern: self.route?.isPattern === true } : undefined,
  };
  return createMember(createNativeSpy(settings.name), settings);
}

function deepValue(mock: MockObject, key: PropertyKey): unknown {
  const own = getOwnPropertyDescriptor(mock.store, key);
  if (own || !mock.self) return own?.value;
  return mock.lacks(key) ? undefined : mock.give(key).face;
}
