// One of the runner's matchers for calls failed. It tells Stubito nothing, but the source names its spy, and its
// message says how many calls that had.

import type { CallRecord, MemberRecord } from "../../model/diagnosis.ts";
import { type Failure, keyName } from "../failure.ts";
import { reachedFrom } from "../flow/callers.ts";
import { aliasesOf, checkedSpy, membersAt } from "../spies.ts";
import { callCounts } from "../symptom.ts";
import { callOf, contains, dottedName, nodesIn, parentOf, stringOf } from "../syntax/tree.ts";
import { checkAround } from "../test-source.ts";
import { elsewhereLines, section } from "../wording.ts";

const LISTED_CALLS = 10;
/** A record with fewer calls than this has all of them. */
const COMPLETE_CALLS = 400;

/** The calls that a check lacked: those that came after it, and those that went to another mock. */
interface Strays {
  late: CallRecord[];
  elsewhere: CallRecord[];
  subject?: MemberRecord | undefined;
}

function isRunnersCheck({ check, symptom }: Failure): boolean {
  return symptom.kind === "assertion" && !!check?.matcher.includes("Called");
}

/** `undefined` unless the test failed for lack of a call. */
export function straysOf(failure: Failure): Strays | undefined {
  const { symptom, record, check, test } = failure;
  const { had, wanted } = callCounts(symptom);
  const spy = isRunnersCheck(failure) && !check!.isNegated && checkedSpy(failure);
  if (!spy || Number.isNaN(had) || had >= wanted) return undefined;
  const possible = membersAt(spy, failure);
  const aliases = aliasesOf(spy, failure);
  const beyond = record.calls.filter(
    ({ member, index, isLate }) =>
      (index >= had || isLate) &&
      (possible.includes(member) || (!member.isRunners && aliases.includes(keyName(member)))),
  );
  const subject = possible.find((member) => !beyond.some((call) => call.member === member));
  const literals = nodesIn(check!.wanted).flatMap(
    (node) => stringOf(node) ?? (node.type === "NumericLiteral" ? node.value : []),
  );
  const isWanted = ({ text }: CallRecord): boolean =>
    literals.every((literal) => text.includes(JSON.stringify(literal)));
  if (!subject && possible[0])
    return {
      late: beyond.filter((call) => possible.includes(call.member) && !isCleanUp(call, failure)),
      elsewhere: [],
    };
  // A call that the test stubs or checks in its own right is where it belongs.
  const isChecked = (member: MemberRecord): boolean =>
    (failure.testFile?.names.get(keyName(member)) ?? []).some(
      (id) => contains(test, id) && dottedName(parentOf(id)) === member.name && checkAround(id),
    );
  const isStray = (call: CallRecord): boolean =>
    call.member.name === subject?.name || !(call.stub || call.isVerified || isChecked(call.member));
  return { late: [], elsewhere: had === 0 ? beyond.filter((call) => isStray(call) && isWanted(call)) : [], subject };
}

/** Whether a call may be the work of an `afterEach` hook, such as one that closes all connections. */
function isCleanUp(call: CallRecord, failure: Failure): boolean {
  const starts = (failure.testFile?.names.get("afterEach") ?? []).filter((start) => failure.mayRun(start));
  const hooks = starts.flatMap((start) => callOf(start)?.arguments ?? []);
  return !!hooks[0] && reachedFrom(hooks, failure).includes(failure.nodeOf(call)!);
}

/** The note for a check that lacked a call, if the call was made after all. */
export function strayCallNote(failure: Failure): string[] | undefined {
  const { late = [], elsewhere = [], subject } = straysOf(failure) ?? {};
  const { tools, record } = failure;
  if (!late[0]) return elsewhere[0] && elsewhereLines("the call", subject, elsewhere, tools);
  const waiting = record.runner === "jest" ? "" : ", or wait for the call: await vi.waitFor(() => …)";
  return [
    ...section("Stubito: the call came just after the check, so an await is probably missing", [late[0]], tools, 1),
    `Await the code under test${late[0].member.isRunners ? waiting || "." : ", or wait for the call: await verify(mock, timeout(100)).method(…)"}`,
  ];
}

/** Under `auto`, where the calls that the matcher found were made. */
export function actualCallLines(failure: Failure): string[] {
  const { record, symptom, calls, tools } = failure;
  const spy = record.isAuto && isRunnersCheck(failure) && checkedSpy(failure);
  const { had } = callCounts(symptom);
  if (!spy || had === 0) return [];
  const lists = membersAt(spy, failure).flatMap((member) => {
    const own = calls.filter((call) => call.member === member && !(call.index >= had));
    return own[0] && (Number.isNaN(had) || own.at(-1)!.index === had - 1) ? [own] : [];
  });
  const [own, other] = lists;
  if (!own?.some(({ place }) => place) || other) return [];
  const { index } = own[0]!;
  const entries = own.map((call) => ({
    get text() {
      return call.text;
    },
    get place() {
      return failure.placeOf(call);
    },
  }));
  const earlier = index === 1 ? "One earlier call was" : `${index} earlier calls were`;
  return [
    ...section(`Stubito: ${own[1] ? "the calls were" : "the call was"} made here`, entries, tools, LISTED_CALLS),
    ...(index > 0 && record.calls.length < COMPLETE_CALLS
      ? [`${earlier} made before this test, and not cleared.`]
      : []),
  ];
}
