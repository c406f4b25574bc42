// Builds the read-only record of a failed test that the diagnosis works on.

import { historyOf, sharedMocks, testRecordOf } from "../calls/test-record.ts";
import { callText, nameOf, stubText } from "../calls/text.ts";
import { isReference, Map, Set } from "../intrinsics.ts";
import type { CallRecord, Entry, FailedTest, MemberRecord } from "../model/diagnosis.ts";
import type { Call, History, Member, Mock, Outcome, Scope, Stub } from "../model/records.ts";
import { isProxy } from "../platform.ts";
import { print } from "../printing/print.ts";
import { callerOf, isViaLibrary, placeOf } from "../runtime/sites.ts";
import { host, state } from "../runtime/state.ts";

/** The diagnosis gets the latest of each. */
const MOST_CALLS = 2000;
const MOST_MEMBERS = 500;

/** A printer reads the `name` and `length` of any function, and a deep mock is one. */
function membersOf(mock: Mock | undefined): Member[] {
  return [...(mock?.methods.values() ?? [])].filter(
    ({ key }) => !mock!.self?.deep?.parent || (key !== "name" && key !== "length"),
  );
}

function stubEntry(stub: Stub): Entry {
  return {
    get text() {
      return stubText(stub);
    },
    get place() {
      return stub.site && placeOf(stub.site);
    },
  };
}

/** The record. `told` are the calls that the near-miss note shows. */
export function failedTest(test: Scope, history: History, told: readonly Call[] = []): FailedTest {
  const memberRecords = new Map<Member, MemberRecord>();
  const callRecords = new Map<Call | undefined, CallRecord>();
  function recordOf(member: Member): MemberRecord {
    const { key, role, origin, deep } = member;
    const record = memberRecords.get(member) ?? {
      get name() {
        return nameOf(member);
      },
      get origin() {
        return origin && placeOf(origin);
      },
      get from() {
        return callRecords.get(deep?.call) ?? (deep?.parent && recordOf(deep.parent).from);
      },
      key: typeof key === "string" ? key : undefined,
      role,
      isRunners: member.madeByRunner,
      isDeep: !!deep?.parent,
      stubs: history.answered.get(member)?.map(stubEntry),
    };
    memberRecords.set(member, record);
    return record;
  }
  // A call on an automocked instance is recorded on its prototype's spy too, with the same site.
  const stubbedAt = new Set(history.outcomes.map(({ call }) => call.stub && call.site));
  const named = (context: unknown): CallRecord["otherTest"] => ({
    name: context ? state.audit.support?.nameOf(context) : undefined,
  });
  function giverOf({ tookOnce, stub }: Call): CallRecord["otherTest"] {
    if (tookOnce?.giver && tookOnce.giver !== test.context) return named(tookOnce.giver);
    return stub?.scope?.ended && stub.answers[0]?.isOnce ? named(undefined) : undefined;
  }
  function callRecordOf(
    { call, value, answeredBy = "answer", index, threw }: Outcome,
    otherTest = giverOf(call),
  ): CallRecord {
    const record: CallRecord = {
      index,
      otherTest,
      isOnce: !!call.tookOnce || !!call.stub?.answers[0]?.isOnce,
      threw,
      answeredBy: call.site && stubbedAt.has(call.site) ? "answer" : answeredBy,
      get text() {
        return callText(call);
      },
      get place() {
        return call.site && placeOf(call.site);
      },
      get caller() {
        return call.site && callerOf(call.site);
      },
      get isIndirect() {
        return isViaLibrary(call.site);
      },
      member: recordOf(call.member),
      stub: call.stub && stubEntry(call.stub),
      // Reading a proxy would run its traps, and a mock is one.
      value: isReference(value) && isProxy(value) ? undefined : value,
      isLate: call.order > history.failedAt,
      isVerified: call.verified,
      isTold: told.includes(call),
    };
    callRecords.set(call, record);
    return record;
  }
  const earlier = state.file ? historyOf(state.file).outcomes : [];
  const previous = state.file && testRecordOf(state.file).unanswered;
  const used = testRecordOf(test).members.slice(-MOST_MEMBERS);
  const owners = new Set(used.map(({ owner }) => owner));
  const members = [...new Set([...used, ...[...owners].flatMap(membersOf)])];
  const shared = sharedMocks().flatMap((mock) => (owners.has(mock) ? [] : membersOf(mock)));
  const isEmpty = (member: Member): boolean =>
    !!member.owner &&
    !member.prototypeMock &&
    !member.fallbacks.real &&
    !history.answered.has(member) &&
    !membersOf(state.mocks.get(member.proxy))[0];
  return {
    error: undefined,
    ...test.failure?.(),
    runner: host().name,
    isAuto: state.isAuto,
    calls: history.outcomes.slice(-MOST_CALLS).map((outcome) => callRecordOf(outcome)),
    earlierCalls: earlier
      .filter(({ call }) => call.order <= testRecordOf(test).since)
      .slice(0, MOST_MEMBERS)
      .map((outcome) => callRecordOf(outcome)),
    previousCalls: (previous?.calls ?? [])
      .flatMap((held) => held.deref() ?? [])
      .map((call) =>
        callRecordOf(
          { call, index: 0, threw: false, value: undefined, answeredBy: "nothing" },
          named(previous!.context),
        ),
      ),
    members: members.map(recordOf),
    sharedMembers: shared.map(recordOf),
    emptyMembers: [...shared, ...members].filter(isEmpty).map(recordOf),
    print,
  };
}
