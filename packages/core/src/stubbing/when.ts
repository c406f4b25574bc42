import { isWrittenInside, rollBackPath } from "../calls/position.ts";
import { rollBack } from "../calls/trace.ts";
import { isReference } from "../intrinsics.ts";
import { listsOf, wantedList } from "../matching/match-call.ts";
import { settleRoute } from "../matching/routes.ts";
import { nameOf, wantedText } from "../reporting/calls.ts";
import { misuse } from "../reporting/errors.ts";
import { print } from "../reporting/print.ts";
import { captureSite, markHot } from "../reporting/sites.ts";
import { memberOf } from "../spies/member.ts";
import { forgetLast } from "../state/last-call.ts";
import type { Args, Member, PropertyRead, Site, Trace } from "../state/model.ts";
import { state } from "../state/shared.ts";
import type { SpyOrMock, SpyOrMockStubbing, Stubbing } from "../types/stubbing.ts";
import { findSource, notACall } from "./bind-call.ts";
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
  const site = recording && !recording.previous ? recording.call.site! : captureSite(when);
  try {
    const spy = recording ? undefined : memberOf(value);
    if (spy) return stubSpy(spy, site);
    const source = recording ?? findSource(value, site);
    if (!source) throw notACall(value);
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
function take(source: Trace | PropertyRead, site: Site): Stubbed {
  if ("key" in source) return propertyOf(source);
  const { member } = source.call;
  rollBack(source);
  rollBackPath(source.previous, site, source.followsPrevious);
  if (member.route) settleRoute(member);
  return { member, lists: listsOf(source.call).map((list) => wantedList(member, list.args, list)) };
}

function propertyOf({ mock, key }: Pick<PropertyRead, "mock" | "key">): Stubbed {
  return { member: mock.accessor(key, "getter"), lists: [{ args: [], snapshot: undefined }] };
}

/** A spy may be the function to stub, the result of the call to stub, or a property that has no value yet. */
function stubSpy(spy: Member, site: Site): OngoingStubbing {
  const source = state.last?.result === spy.face ? findSource(spy.face, site) : undefined;
  const isInside = source && "call" in source && (source.isRecording || isWrittenInside(source.call.site, site));
  const taken = isInside ? take(source, site) : undefined;
  if (!source) rollBackPath(state.returnedBy.get(spy.holder), site, state.returnedBy.get(spy.holder) === state.last);
  settleRoute(spy);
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
  const isMethod = spy.real || spy.stubs || spy.role !== "method" || spy.native.mock.calls.length > 0;
  if (owner && key !== undefined && !isMethod) return { mock: owner, key };
  const name = nameOf(spy);
  const asProperty = owner ? ` To replace the function itself, stub getter(${owner.name}, ${print(key)})().` : "";
  throw misuse(
    `when(${name}) was given the function, not a call of it.`,
    `Write when(${name}(…)) or when(${name}).calledWith(…).${asProperty}`,
  );
}
