import { rollBack } from "../calls/active-call.ts";
import { hasProxy } from "../calls/member.ts";
import { isWrittenInside } from "../calls/position.ts";
import { forgetLast } from "../calls/progress.ts";
import { heirOf } from "../calls/receivers.ts";
import { nameOf, wantedText } from "../calls/text.ts";
import { isReference } from "../intrinsics.ts";
import { listsOf, wantedList } from "../matching/match-call.ts";
import type { ActiveCall, Member, PropertyRead } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import type { Args } from "../model/values.ts";
import { misuse } from "../printing/errors.ts";
import { mockName } from "../printing/names.ts";
import { print } from "../printing/print.ts";
import { notACall } from "../report/index.ts";
import { endCapture, markHot, stackAbove, startCapture } from "../runtime/sites.ts";
import { state } from "../runtime/state.ts";
import { memberOf } from "../spies/create.ts";
import { rejectForeignSpy } from "../spies/foreign-spies.ts";
import { takeBackPath } from "../spies/paths.ts";
import type { SpyOrMock, SpyOrMockStubbing, Stubbing } from "../types/stubbing.ts";
import { takeInstancesSpy } from "./automocked-instances.ts";
import { findSource } from "./bind-call.ts";
import { OngoingStubbing, type Stubbed } from "./ongoing-stubbing.ts";

/**
 * Starts a stub. Give it a call on a mock, a mock's property, or any spy followed by `.calledWith(…)`.
 * The call inside leaves no trace.
 *
 * @example
 * when(users.find(anyString())).thenResolve(ann).thenReject(new Error("down"));
 * when(config.retries).thenReturn(3);
 * when(Client).calledWith("eu").thenReturn(client);
 */
export function when<T extends SpyOrMock>(spy: T): SpyOrMockStubbing<T>;
/**
 * Starts a stub for a call on a mock, or for a mock's property. The call inside leaves no trace.
 *
 * @example
 * when(users.find(anyString())).thenResolve(ann).thenReject(new Error("down"));
 */
export function when<T>(call: T): Stubbing<T>;
export function when(value: unknown): unknown {
  const recording = isReference(value) ? state.recordings.get(value) : undefined;
  const site = recording && !recording.previous ? recording.call.site! : endCapture(stackAbove(startCapture(when)));
  try {
    const spy = recording ? undefined : memberOf(value);
    if (spy) return stubSpy(spy, site);
    const { lastOrder } = state.progress;
    const source = recording ?? findSource(value, site);
    if (!source) rejectForeignSpy(value, "when()");
    if (!source) throw notACall(value, site, lastOrder);
    const stubbed = take(source, site);
    return new OngoingStubbing(
      site,
      () => stubbed,
      () => textOf(stubbed),
    );
  } finally {
    forgetLast();
  }
}

markHot(when);

function textOf({ member, lists }: Stubbed): string {
  return `when(${wantedText(
    member,
    lists.map(({ args }) => args),
  )})`;
}

/** Takes back the call, and turns it into what the stub is for. */
function take(source: ActiveCall | PropertyRead, site: Site): Stubbed {
  if ("key" in source) return propertyOf(source);
  const calls = listsOf(source.call);
  const first = calls[0]!;
  rollBack(source);
  takeBackPath(source.previous, site, source.followsPrevious);
  first.member.deep?.markUsed();
  const heir = heirOf(first.member, first.receiver);
  const own = heir && takeInstancesSpy(heir, first);
  const member = own ?? first.member;
  return { member, receiver: own ? undefined : heir, lists: calls.map((list) => wantedList(member, list.args, list)) };
}

function propertyOf({ mock, key }: Pick<PropertyRead, "mock" | "key">): Stubbed {
  return { member: mock.accessor(key, "getter"), lists: [{ args: [], snapshot: undefined }] };
}

/** A spy may be the function to stub, the result of the call to stub, or a property that has no value yet. */
function stubSpy(spy: Member, site: Site): OngoingStubbing {
  if (!hasProxy(spy) && spy.name === "spy") spy.origin ??= site;
  const source = state.progress.last?.result === spy.proxy ? findSource(spy.proxy, site) : undefined;
  const isInside = source && "call" in source && (source.isRecording || isWrittenInside(source.call.site, site));
  const taken = isInside ? take(source, site) : undefined;
  const leadingCall = state.progress.returnedBy.get(spy.holder);
  if (!source) takeBackPath(leadingCall, site, leadingCall === state.progress.last);
  spy.deep?.markUsed();
  const withoutCalledWith = (): Stubbed => taken ?? (source ? take(source, site) : propertyOf(unusedMember(spy)));
  const calledWith = (args: Args): OngoingStubbing => {
    const stubbed = { member: spy, lists: [wantedList(spy, args)] };
    return new OngoingStubbing(
      site,
      () => stubbed,
      () => textOf(stubbed),
    );
  };
  return new OngoingStubbing(site, withoutCalledWith, () => `when(${nameOf(spy)})`, calledWith);
}

/** For `when(m.size)`. A member can become a property only if it has never been called or stubbed as a method. */
function unusedMember(spy: Member): Pick<PropertyRead, "mock" | "key"> {
  const { owner, key } = spy;
  const isMethod = spy.fallbacks.real || spy.stubs || spy.role !== "method" || spy.native.mock.calls.length > 0;
  if (owner && key !== undefined && !isMethod) return { mock: owner, key };
  const name = nameOf(spy);
  const asProperty = owner ? ` To replace the function itself, stub getter(${mockName(owner)}, ${print(key)})().` : "";
  throw misuse(
    `when(${name}) was given the function, not a call of it.`,
    `Write when(${name}(…)) or when(${name}).calledWith(…).${asProperty}`,
  );
}
