// The two ways in which a mock hands the code nothing: a call with no stub, and a property with no value.

import { argumentListsOf, callText, located, nameOf, section, stubText } from "../calls/text.ts";
import { Map, max, Set } from "../intrinsics.ts";
import type { Call, History, Member } from "../model/records.ts";
import { clip } from "../printing/layout.ts";
import { locationOf } from "../runtime/sites.ts";
import { after, codeOf, type Source, type Span, spanAt, word } from "../source/text.ts";
import { wasMeantToFail } from "./meant-to-fail.ts";
import { isTwin, keyOf, otherMockLines } from "./other-mock.ts";
import { isSlightlyOff, type Symptom } from "./symptom.ts";
import { asWritten, standsApart } from "./test-source.ts";
import { unseenSpies } from "./unseen-spies.ts";
import { unsetProperties } from "./unset-properties.ts";
import { AS_A_MOCK, AS_UNDEFINED, isPromised, LOGS, type Suspect, usesOf, weigh } from "./uses.ts";

const MOST_SUSPECTS = 3;
const MOST_LOOKED_AT = 100;

/** The calls and properties that the failure points to most strongly. `told` are calls that another note shows. */
export function missingValueNote(
  symptom: Symptom,
  history: History,
  members: Iterable<Member>,
  told: readonly Call[],
): string | undefined {
  const sites = new Map<string | undefined, Call>();
  for (const { call, isUnanswered } of history.outcomes.slice(-10 * MOST_LOOKED_AT)) {
    if (isUnanswered && call.order <= history.failedAt) sites.set(located("", call.site), call);
  }
  const calls = [...sites.values()].slice(-MOST_LOOKED_AT).reverse();
  const sources = symptom.sources();
  const called = new Set(history.outcomes.map(({ call }) => call.member));
  const suspects = [
    ...calls.map((call) => missingStub(call, symptom, sources, history, told)),
    ...unsetProperties(symptom, history, members),
    ...unseenSpies(symptom, new Set([...called].map(keyOf))),
  ].flatMap((suspect) => suspect ?? []);
  const waiting = [...history.answered.keys()].filter(
    (member) => !called.has(member) && isNamedIn(symptom.test, member),
  );
  const tookAnotherBranch = waiting.length > 0 || (symptom.kind === "assertion" && !isSlightlyOff(symptom));
  const needed = standsApart(symptom.spans[0], symptom.test) ? 3 : tookAnotherBranch && told.length === 0 ? 1 : 2;
  const strongest = max(needed, ...suspects.map(({ weight }) => weight));
  const texts = suspects.filter(({ weight }) => weight === strongest).map(({ lines }) => lines().join("\n"));
  const note = [...new Set(texts)].slice(0, MOST_SUSPECTS).join("\n").trim();
  return note || (told[0] ? undefined : namesakeNote(waiting, history));
}

/** An answer that the test itself gives is meant to be asked for. One from a hook may be for other tests. */
function isNamedIn(test: Span | undefined, member: Member): boolean {
  return !!test && new RegExp(word(String(keyOf(member)).replace(/[^\w$]/g, ""))).test(codeOf(test));
}

/** The call that one of these answers was waiting for got another answer, from a mock of the same name. */
function namesakeNote(waiting: readonly Member[], { outcomes }: History): string | undefined {
  for (const member of waiting.slice(0, MOST_LOOKED_AT)) {
    const isNamesake = (other: Member): boolean => isTwin(other, member) && nameOf(other) === nameOf(member);
    const call = outcomes.find((outcome) => isNamesake(outcome.call.member))?.call;
    // Mocks that one line makes, in a helper or a loop, share a name and are meant to differ.
    if (
      call &&
      locationOf(call.member.owner?.origin) !== locationOf(member.owner?.origin) &&
      !nameOf(member).startsWith("mock.")
    )
      return twinLines(member, call).join("\n");
  }
  return undefined;
}

function twinLines(twin: Member, call: Call): string[] {
  return otherMockLines(twin, [call], `Stubito: ${nameOf(twin)} has an answer, but the call`);
}

function missingStub(
  last: Call,
  symptom: Symptom,
  sources: Source[],
  { answered, outcomes }: History,
  told: readonly Call[],
): Suspect | undefined {
  const call = startOf(last);
  const { member, ledTo } = call;
  const span = spanAt(last.site, symptom.read);
  if (!span || member.role === "setter") return undefined;
  const failedText = symptom.text + symptom.spans.map(codeOf).join();
  const mustFail = !LOGS.test(String(member.key)) && wasMeantToFail(span, symptom);
  const uses = usesOf(span, sources).filter(({ kind, span: used, to }) => {
    // What goes into another mock ends there, unless that mock's call is what failed.
    const isSunk = to && outcomes.some((other) => keyOf(other.call.member) === to) && !failedText.includes(to);
    if (kind === "passed") return !isSunk && !LOGS.test(String(member.key));
    // A chain of calls on a deep mock is judged at its end.
    return !ledTo || kind === "tested" || !/^\.\s*[\w$]+\(/.test(after(used));
  });
  const lines = (): string[] => {
    if (told.includes(call)) return [];
    const isIdle = (other: Member): boolean => !outcomes.some((outcome) => outcome.call.member === other);
    const twin = [...answered.keys()].find((other) => isTwin(other, member) && isIdle(other));
    if (twin) return twinLines(twin, call);
    const isGetter = member.role === "getter";
    const text = isGetter ? nameOf(member).replace(/^get /, "") : callText(call);
    const isPastable = text.length < 100 && !/\[[A-Z]|\w \{|…/.test(text.slice(nameOf(member).length));
    const pasted = isPastable || argumentListsOf(call).length > 1 ? text : `${nameOf(member)}(anyRest())`;
    const verbs = mustFail ? ["thenThrow", "thenReject"] : ["thenReturn", "thenResolve"];
    const verb =
      verbs[Number(symptom.text.includes("(reading 'then')") || isPromised(spanAt(call.site, symptom.read) ?? span))];
    return [
      mustFail
        ? "Stubito: a call with no stub did not fail, and the test wants what follows a failure."
        : `Stubito: a call with no stub returned ${ledTo ? "a deep mock, which is truthy" : "undefined"}, and the code used it.`,
      `  ${located(clip(text, 160), call.site)}`,
      ...section("Its stubs", answered.get(member) ?? [], (stub) => located(clip(stubText(stub), 160), stub.site), 2),
      `Stub it: when(${asWritten(pasted, symptom.test)}).${verb}(…)`,
    ];
  };
  return { weight: max(mustFail ? 2 : 0, weigh(uses, symptom, ledTo ? AS_A_MOCK : AS_UNDEFINED)), lines };
}

/** In `db.all().map(toName)`, it is `db.all()` that lacks a stub. */
function startOf(call: Call): Call {
  const earlier = call.member.deep?.parent?.deep?.call;
  const isListMethod = call.member.key! in Array.prototype && typeof call.args[0] !== "object";
  return earlier && isListMethod ? startOf(earlier) : call;
}
