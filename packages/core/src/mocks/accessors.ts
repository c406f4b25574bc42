// The spies behind the reads and writes of a mock's property.

import { callReal } from "../calls/implementation.ts";
import { forgetLast } from "../calls/progress.ts";
import { nameOf } from "../calls/text.ts";
import { apply, getOwnPropertyDescriptor, noop } from "../intrinsics.ts";
import { CALLS_WITH_A_LINE } from "../limits.ts";
import type { ActiveCall, Call, Member, MemberSettings, Mock } from "../model/records.ts";
import { misuse } from "../printing/errors.ts";
import { state } from "../runtime/state.ts";
import { createMember, createNativeSpy } from "../spies/create.ts";

/** With no stub, the spy reads or writes the stored value. A class's own accessor runs only with `unstubbed: "real"`. */
export function createAccessor(
  mock: Mock,
  key: PropertyKey,
  role: "getter" | "setter",
  inheritsSpies: boolean,
): Member {
  const isGetter = role === "getter";
  const given = getOwnPropertyDescriptor(mock.store, key);
  const declared = given ?? mock.inherited(key);
  const code = isGetter ? declared?.get : declared?.set;
  const stored = isGetter
    ? (): unknown => (getOwnPropertyDescriptor(mock.store, key) ?? declared)?.value ?? deepValue(mock, key)
    : ({ args, receiver }: Call): void => {
        // An instance's write comes to its prototype's spy, but the value is the instance's.
        if (!declared || "value" in declared) (state.mocks.get(receiver as object) ?? mock).assign(key, args[0]);
      };
  const runsCode = code && (given || inheritsSpies || mock.options.unstubbed === "real");
  const settings: MemberSettings = {
    ...mock.settingsFor(key, isGetter ? "get " : "set "),
    role,
    fallbacks: { real: code, answer: runsCode ? callReal : ({ call }) => stored(call) },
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

/** Records, on a new accessor, the reads or writes that its property had before. Nothing is run for them. */
export function catchUp(member: Member, needsOrder = false): void {
  const { watching, fallbacks, role } = member;
  const { test, count, values } = watching!.earlier!;
  const doubt = needsOrder
    ? "their place among other calls is not known"
    : count > CALLS_WITH_A_LINE
      ? "there were too many to keep"
      : test?.ended && "some were in an earlier test";
  if (doubt) {
    throw misuse(
      `${nameOf(member)} had ${role === "getter" ? "reads" : "writes"} before it was watched, and ${doubt}.`,
      `Call ${role}(mock, key) before the code under test runs.`,
    );
  }
  const { answer } = fallbacks;
  watching!.earlier = undefined;
  fallbacks.answer = noop;
  try {
    for (let index = 0; index < count; index++) {
      apply(member.proxy, member.owner!.proxy, values.slice(index, index + 1));
      // Its own line was not kept.
      (state.progress.last as ActiveCall).call.site = watching!.site;
    }
  } finally {
    fallbacks.answer = answer;
    forgetLast();
  }
}
