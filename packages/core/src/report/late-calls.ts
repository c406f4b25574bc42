// A call that a failed check lacked may have come after it, or have gone to another mock.

import { historyOf, keepCallsIfFailed, sharedMocks, testRecordOf } from "../calls/test-record.ts";
import { callSection, nameOf } from "../calls/text.ts";
import { Set } from "../intrinsics.ts";
import type { Call, History, Member, Scope } from "../model/records.ts";
import { nextTurn } from "../runtime/ending.ts";
import { state } from "../runtime/state.ts";
import { codeOf } from "../source/text.ts";
import { keyOf, otherMockLines } from "./other-mock.ts";
import { type Symptom, symptomOf } from "./symptom.ts";

/** A turn of the event loop takes a millisecond or more. */
const AWAITED_TURNS = 25;

interface Strays {
  late: Call[];
  elsewhere: Call[];
  subject?: Member | undefined;
}

/** Gives the calls that a failed check lacked a moment to arrive. After any other failure it does not wait. */
export async function awaitLateCalls(test: Scope): Promise<void> {
  try {
    keepCallsIfFailed(test);
    const symptom = symptomOf(test.failure?.());
    for (let turn = 0, seen = -1; turn < AWAITED_TURNS && !test.ended; turn++) {
      if (seen !== state.progress.lastOrder && straysOf(test, symptom, historyOf(test))?.late.length !== 0) return;
      seen = state.progress.lastOrder;
      await nextTurn();
    }
  } catch {
    // A hint must never take the place of the test's own error.
  }
}

/** The note for a check that lacked a call, if the call was made after all. */
export function strayCallNote(test: Scope, symptom: Symptom, history: History): string | undefined {
  const { late = [], elsewhere = [], subject } = straysOf(test, symptom, history) ?? {};
  if (late.length === 0) return elsewhere[0] && `Stubito: ${otherMockLines(subject, elsewhere, "the call").join("\n")}`;
  return [
    ...callSection("Stubito: the call came just after the check, so an await is probably missing", late.slice(0, 1)),
    "Await the code under test, or wait for the call: await verify(mock, timeout(100)).method(…)",
  ].join("\n");
}

/** `undefined` unless the test failed for lack of a call. */
function straysOf(test: Scope, symptom: Symptom, history: History): Strays | undefined {
  const { missed } = testRecordOf(test);
  if (!missed || !symptom.text.includes(missed.title)) return runnersStrays(test, symptom, history);
  return { late: history.outcomes.map(({ call }) => call).filter(missed.lacked), elsewhere: [] };
}

/** The runner's matchers tell us nothing. The source names their spy, and the message says how many calls it had. */
function runnersStrays(test: Scope, { text, spans: [span] }: Symptom, history: History): Strays | undefined {
  const [, written, key] = (span && /^expect\(\s*([\w$.]*?([\w$]+)),?\s*\)\s*\.to\w*Called/.exec(codeOf(span))) ?? [];
  const [, had] = /(?:Number of calls:|Received number of calls:|but got) +(\d+)|at least once/.exec(text) ?? [0, NaN];
  const count = Number(had ?? 0);
  const wanted = /(?:Expected number of calls:|to be called) (\d+)/.exec(text)?.[1] ?? Infinity;
  if (!written || !(count < Number(wanted))) return undefined;

  // The checked member of a shared mock may have been made by an earlier test.
  const shared = sharedMocks().flatMap(({ methods }) => methods.get(key!) ?? []);
  const alike = [...new Set([...testRecordOf(test).members, ...shared])].filter((member) => keyOf(member) === key);
  const isNamed = (member: Member): boolean => `.${written}`.endsWith(`.${nameOf(member)}`);
  const isAnothers = (member: Member): boolean =>
    new RegExp(`(?:const|let) ${/^\w*/.exec(nameOf(member))![0]}\\b`).test(span!.code);
  const possible = alike.some(isNamed) ? alike.filter(isNamed) : alike.filter((member) => !isAnothers(member));
  const beyond = history.outcomes
    .filter(({ call, index }) => alike.includes(call.member) && (index >= count || call.order > history.failedAt))
    .map(({ call }) => call);
  const subject = possible.find((member) => !beyond.some((call) => call.member === member));
  if (!subject && possible.length > 0)
    return { late: beyond.filter((call) => possible.includes(call.member)), elsewhere: [] };
  // A call that the test stubs or checks in its own right is where it belongs.
  const isExpected = ({ stub, verified, member }: Call): boolean =>
    !isNamed(member) && (!!stub || verified || span!.code.includes(`expect(${nameOf(member)})`));
  return { late: [], elsewhere: count === 0 ? beyond.filter((call) => !isExpected(call)) : [], subject };
}
