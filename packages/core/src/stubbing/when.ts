import { rollBack } from "../calls/active-call.ts";
import { isWrittenInside, rollBackPath } from "../calls/position.ts";
import { forgetLast } from "../calls/progress.ts";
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
import type { SpyOrMock, SpyOrMockStubbing, Stubbing } from "../types/stubbing.ts";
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
  const { member } = source.call;
  rollBack(source);
  rollBackPath(source.previous, site, source.followsPrevious);
  member.deep?.markUsed();
  return { member, lists: listsOf(source.call).map((list) => wantedList(member, list.args, list)) };
}

function propertyOf({ mock, key }: Pick<PropertyRead, "mock" | "key">): Stubbed {
  return { member: mock.accessor(key, "getter"), lists: [{ args: [], snapshot: undefined }] };
}

/** A spy may be the function to stub, the result of the call to stub, or a property that has no value yet. */
function stubSpy(spy: Member, site: Site): OngoingStubbing {
  if (spy.proxy === spy.native && spy.name === "spy") spy.origin ??= site;
  const source = state.progress.last?.result === spy.proxy ? findSource(spy.proxy, site) : undefined;
  const isInside = source && "call" in source && (source.isRecording || isWrittenInside(source.call.site, site));
  const taken = isInside ? take(source, site) : undefined;
  if (!source)
    rollBackPath(
      state.progress.returnedBy.get(spy.holder),
      site,
      state.progress.returnedBy.get(spy.holder) === state.progress.last,
    );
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

/** Only a member that has shown no sign of being a method can become a property. */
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
