// The two ways in which a mock hands the code nothing: a call with no stub, and a property with no value.

import type { History } from "../calls/ledger.ts";
import type { Call } from "../calls/log.ts";
import { type Member, type Mock, registry } from "../calls/member.ts";
import { argsOf, callText, located, mockName, nameOf, section, stubText } from "../calls/text.ts";
import { Map, max, Set } from "../intrinsics.ts";
import { clip } from "../printing/layout.ts";
import {
  after,
  before,
  codeOf,
  occurrences,
  placeText,
  type Source,
  type Span,
  spanAt,
  word,
} from "../printing/source.ts";
import { isTwin, keyOf, otherMockLines } from "./other-mock.ts";
import type { Symptom } from "./symptom.ts";
import { asWritten, standsApart } from "./test-source.ts";
import { unseenSpies } from "./unseen-spies.ts";
import { AS_UNDEFINED, isPromised, LOGS, type Suspect, usesOf, wasMeantToFail, weigh } from "./uses.ts";

const AS_A_MOCK = /\[(?:Mock|Spy|Function)|native code|NaN|Invalid Date|not iterable|not a function|of type function/;
/** From a name in a destructuring pattern to the `=` of its declaration, or to the body of its function. */
const REST_OF_PATTERN = String.raw`[^{}:]*\}\s*(?:=|(?::[^=;(){}]+)?\)\s*(?::[^=;(){}]+)?(?:=>|\{))`;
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
  const isIdle = (member: Member): boolean =>
    !called.has(member) && !history.answered.has(member) && membersOf(registry.mocks.get(member.face)).length === 0;
  // A mock that outlives a test may have invented the member for an earlier one.
  const idle = [...new Set([...members].flatMap(({ owner }) => membersOf(owner)))].filter(isIdle);
  const suspects = [
    ...calls.map((call) => missingStub(call, symptom, sources, history, told)),
    ...idle.slice(-MOST_LOOKED_AT).map((member) => unsetProperty(member, symptom, sources)),
    ...unseenSpies(symptom, new Set([...called].map(keyOf))),
  ].flatMap((suspect) => suspect ?? []);
  const needsProof = told.length > 0 || standsApart(symptom.spans[0], symptom.test);
  const strongest = max(needsProof ? 3 : 1, ...suspects.map(({ weight }) => weight));
  const texts = suspects.filter(({ weight }) => weight === strongest).map(({ lines }) => lines().join("\n"));
  return [...new Set(texts)].slice(0, MOST_SUSPECTS).join("\n").trim() || undefined;
}

/** A printer reads the `name` and `length` of any function, and a deep mock is one. */
function membersOf(mock: Mock | undefined): Member[] {
  return [...(mock?.methods.values() ?? [])].filter(
    ({ key }) => !mock!.self?.route || (key !== "name" && key !== "length"),
  );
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
    if (twin) return otherMockLines(twin, [call], `Stubito: ${nameOf(twin)} has an answer, but the call`);
    const isGetter = member.role === "getter";
    const text = isGetter ? nameOf(member).replace(/^get /, "") : callText(call);
    const isPastable = text.length < 100 && !/\[[A-Z]|\w \{|…/.test(text.slice(nameOf(member).length));
    const pasted = isPastable || argsOf(call).length > 1 ? text : `${nameOf(member)}(anyRest())`;
    const verbs = mustFail ? ["thenThrow", "thenReject"] : ["thenReturn", "thenResolve"];
    const verb = verbs[Number(isPromised(spanAt(call.site, symptom.read) ?? span))];
    return [
      mustFail
        ? "Stubito: a call with no stub did not fail, and the test wants what the catch around it gives."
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
  const step = call.member.route?.parent.route?.step;
  const isListMethod = call.member.key! in Array.prototype && typeof call.args[0] !== "object";
  return step && "call" in step && isListMethod ? startOf(step.call) : call;
}

/** No line is noted for a read, which would cost every test. So the read is looked for in the source. */
function unsetProperty(member: Member, symptom: Symptom, sources: Source[]): Suspect | undefined {
  const { key, owner } = member;
  if (typeof key !== "string" || !/^[\w$]+$/.test(key) || member.behind.real) return undefined;
  const holder = owner!.self ? nameOf(owner!.self) : mockName(owner!);
  const name = word(key);
  const isData = (span: Span): boolean =>
    !/^(?:[(<]\S|\?\.\(|=[^=]|\.(?:mock|bind|call|apply)|\)\s*\.(?:not\.)?to\w*Called)/.test(after(span)) &&
    !/(?:\b(?:typeof|when|verify|spy|mocked)\(?)$/.test(before(span));
  const look = member.route ? AS_A_MOCK : new RegExp(`${AS_A_MOCK.source}|undefined`);
  const reads = sources
    .filter(({ code }) => code.includes(key))
    .flatMap((source) => {
      const direct = occurrences(source, `(?<=[\\w$)\\]!?]\\s*\\.)${name}`).filter(isData);
      const unpacked = occurrences(source, `${name}(?=${REST_OF_PATTERN})(?<=(?:const|let|[(,])\\s*\\{[^{}]*)`);
      return [...direct.map((span) => [span, span]), ...unpacked.flatMap(usesOfUnpacked(name))].map(([read, value]) => {
        const uses = usesOf(value!, sources);
        const weight = weigh(uses, symptom, uses.some(({ kind }) => kind === "opened") ? look : AS_A_MOCK);
        const receiver = /([\w$]+)[!?\s]*\.\s*[\w$]+$/.exec(codeOf(read!))?.[1]?.toLowerCase();
        return { read: read!, weight, isNamed: !!receiver && holder.toLowerCase().includes(receiver) };
      });
    });
  const likely = reads.some(({ isNamed }) => isNamed) ? reads.filter(({ isNamed }) => isNamed) : reads;
  const weight = max(0, ...likely.map((read) => read.weight));
  const lines = (): string[] => {
    const places = new Set(likely.filter((read) => read.weight === weight).map(({ read }) => placeText(read)));
    return [
      "Stubito: a property with no value was read, so it was a mock function, which is truthy.",
      `  ${nameOf(member)}  at ${[...places].slice(0, 2).join(" or ")}${places.size > 2 ? " or elsewhere" : ""}`,
      `Give it one: when(${asWritten(nameOf(member), symptom.test)}).thenReturn(…)${owner!.self?.route ? "" : `, or mock({ ${key}: … })`}`,
    ];
  };
  return { weight, lines };
}

/** For `const { size } = users`, that read with each use of its variable. */
function usesOfUnpacked(name: string): (read: Span) => Span[][] {
  return (read) => occurrences(read, `(?<!\\.)${name}`, read.end, read.end + 1500).map((value) => [read, value]);
}
