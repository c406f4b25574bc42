// A property that was given no value reads as a mock function.

import { sharedMocks } from "../calls/test-record.ts";
import { nameOf } from "../calls/text.ts";
import { max, Set } from "../intrinsics.ts";
import type { History, Member, Mock } from "../model/records.ts";
import { mockName } from "../printing/names.ts";
import { state } from "../runtime/state.ts";
import { after, before, codeOf, occurrences, placeText, type Source, type Span, word } from "../source/text.ts";
import type { Symptom } from "./symptom.ts";
import { asWritten } from "./test-source.ts";
import { AS_A_MOCK, type Suspect, usesOf, weigh } from "./uses.ts";

/** From a name in a destructuring pattern to the `=` of its declaration, or to the body of its function. */
const REST_OF_PATTERN = String.raw`[^{}:]*\}\s*(?:=|(?::[^=;(){}]+)?\)\s*(?::[^=;(){}]+)?(?:=>|\{))`;
const MOST_LOOKED_AT = 100;

/** The members that were read and never called or given an answer. `used` are those that the test made or called. */
export function unsetProperties(symptom: Symptom, { outcomes, answered }: History, used: Iterable<Member>): Suspect[] {
  const called = new Set(outcomes.map(({ call }) => call.member));
  const isIdle = (member: Member): boolean =>
    !called.has(member) && !answered.has(member) && membersOf(state.mocks.get(member.proxy)).length === 0;
  const unanswered = new Set(outcomes.flatMap(({ call, isUnanswered }) => (isUnanswered && call.ledTo) || []));
  // All of such a result is missing, so the call is the one to stub.
  const isInResult = (member: Member): boolean =>
    unanswered.has(member) || (!!member.deep?.parent && isInResult(member.deep.parent));
  // A mock that outlives a test may have invented the member for an earlier one.
  const inUse = new Set([...used].map(({ owner }) => owner));
  const idle = [...sharedMocks().filter((mock) => !inUse.has(mock)), ...inUse]
    .flatMap(membersOf)
    .filter((member) => isIdle(member) && !isInResult(member));
  return idle.slice(-MOST_LOOKED_AT).flatMap((member) => {
    const suspect = unsetProperty(member, symptom, symptom.sources());
    return suspect && (inUse.has(member.owner) || suspect.weight === 3) ? suspect : [];
  });
}

/** A printer reads the `name` and `length` of any function, and a deep mock is one. */
function membersOf(mock: Mock | undefined): Member[] {
  return [...(mock?.methods.values() ?? [])].filter(
    ({ key }) => !mock!.self?.deep?.parent || (key !== "name" && key !== "length"),
  );
}

/** No line is noted for a read, which would cost every test. So the read is looked for in the source. */
function unsetProperty(member: Member, symptom: Symptom, sources: Source[]): Suspect | undefined {
  const { key, owner } = member;
  if (typeof key !== "string" || !/^[\w$]+$/.test(key) || member.fallbacks.real) return undefined;
  const holder = owner!.self ? nameOf(owner!.self) : mockName(owner!);
  const name = word(key);
  if (isResult(name, symptom)) return undefined;
  const isData = (span: Span): boolean =>
    !/^(?:\(|<\S|\?\.\(|=[^=]|\.(?:mock|bind|call|apply)|\)\s*\.(?:not\.)?to\w*Called)/.test(after(span)) &&
    !/(?:\b(?:typeof|when|verify|spy|mocked)\(?)$/.test(before(span));
  const look = member.deep?.parent ? AS_A_MOCK : new RegExp(`${AS_A_MOCK.source}|undefined`);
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
      `Give it one: when(${asWritten(nameOf(member), symptom.test)}).thenReturn(…)${owner!.self?.deep?.parent ? "" : `, or mock({ ${key}: … })`}`,
    ];
  };
  return { weight, lines };
}

/** For `const { size } = users`, that read with each use of its variable. */
function usesOfUnpacked(name: string): (read: Span) => Span[][] {
  return (read) => occurrences(read, `(?<!\\.)${name}`, read.end, read.end + 1500).map((value) => [read, value]);
}

/** What the code assigns and the test then checks is a result, and not for the test to give. */
function isResult(name: string, { spans: [failed], test, sources }: Symptom): boolean {
  if (!failed || failed.file !== test?.file || !new RegExp(name).test(codeOf(failed))) return false;
  const assignment = new RegExp(String.raw`(?<!this)\.${name}\s*=[^=]`);
  return sources().some(({ file, code }) => file !== test.file && assignment.test(code));
}
