// The spies behind the reads and writes of a mock's property.

import { callReal } from "../calls/implementation.ts";
import { getOwnPropertyDescriptor } from "../intrinsics.ts";
import type { Member, MemberSettings, Mock } from "../model/records.ts";
import { createMember, createNativeSpy } from "../spies/create.ts";

/** Unstubbed, an accessor works on the stored value. The class's own runs only on request. */
export function createAccessor(mock: Mock, key: PropertyKey, role: "getter" | "setter"): Member {
  const isGetter = role === "getter";
  const given = getOwnPropertyDescriptor(mock.store, key);
  const declared = given ?? mock.inherited(key);
  const code = isGetter ? declared?.get : declared?.set;
  const stored = isGetter
    ? (): unknown => (getOwnPropertyDescriptor(mock.store, key) ?? declared)?.value ?? deepValue(mock, key)
    : (value: unknown): void => void (declared && !("value" in declared) ? undefined : mock.assign(key, value));
  const runsCode = code && (given || mock.options.unstubbed === "real");
  const settings: MemberSettings = {
    ...mock.settingsFor(key, isGetter ? "get " : "set "),
    role,
    fallbacks: { real: code, answer: runsCode ? callReal : ({ call }) => stored(call.args[0]) },
  };
  const member = createMember(createNativeSpy(settings.name), settings);
  if (isGetter) mock.self?.deep!.addGetter(member);
  return member;
}

function deepValue(mock: Mock, key: PropertyKey): unknown {
  const own = getOwnPropertyDescriptor(mock.store, key);
  if (own || !mock.self) return own?.value;
  return mock.lacks(key) ? undefined : mock.give(key).proxy;
}
