// A promise that the test did not wait for, as far as its source and its error show.

import type { History, Outcome } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import { stackLines } from "../runtime/sites.ts";
import { after, before, codeOf, occurrences, openAt, placeText, type Span, spanAt, word } from "../source/text.ts";
import { isSlightlyOff, shows, type Symptom, symptomOf } from "./symptom.ts";

const LACKS_A_CALL = /Number of calls: 0|Received number of calls|at least once|but got \d+ times|not called|too few/;

/** The note for a check that was given a promise, or that ran before the code under test had finished. */
export function missingAwaitNote(symptom: Symptom, { outcomes }: History): string | undefined {
  const call = unawaitedCall(symptom);
  const gaveNothing = ({ isUnanswered, call: { site } }: Outcome): boolean => {
    const span = isUnanswered ? spanAt(site, symptom.read) : undefined;
    return span?.file === call!.file && span.end === call!.end;
  };
  if (call && !outcomes.slice(0, 100).some(gaveNothing)) return `Stubito: the test ${notWaitedFor(call)}`;
  return symptom.kind === "assertion" && shows(symptom, /^Promise ?\{/m)
    ? "Stubito: the check was given a promise, not its result, so an await is probably missing."
    : undefined;
}

/** For a stub that was never called, the promise that its test left behind. Waiting for it would change the verdict. */
export function leftBehindLines(stubbedAt: Site | undefined): string[] {
  const stack = stubbedAt && stackLines(stubbedAt).join("\n");
  const symptom = symptomOf({ error: { name: "VerificationError", message: "not called", stack } });
  const { test } = symptom;
  const call = test && unawaitedCall({ ...symptom, spans: [{ ...test, start: test.end }] });
  return call ? [`The test ${notWaitedFor(call)}`] : [];
}

function notWaitedFor(call: Span): string {
  const callee = codeOf(call)
    .replace(/\s+/g, "")
    .replace(/\([^]*/, "(…)");
  return `did not wait for a promise, so an await is probably missing:\n  ${callee}  at ${placeText(call)}`;
}

/** The last call in the test that gives a promise which nothing waits for, and that the failed line depends on. */
function unawaitedCall(symptom: Symptom): Span | undefined {
  const { test, spans, text } = symptom;
  const failed = spans.findLast((span) => span.file === test?.file && span.start >= test.start && span.end <= test.end);
  if (!test || !failed) return undefined;
  const lacksEffect =
    symptom.kind === "assertion" && (LACKS_A_CALL.test(text) || !(/called/i.test(text) || isSlightlyOff(symptom)));
  return occurrences(test, String.raw`[\w$]+\(`, test.start, failed.end).findLast((call) => {
    const [lead, trail] = [before(call), after(call)];
    if (/^[.(]/.test(trail) || !givesPromise(call, symptom)) return false;
    if (call.start >= failed.start)
      return (
        /\b(?:expect|assert[\w.]*)\($/.test(lead) &&
        !/^,?\s*\)\s*\.(?:re[sj]|to\.(?:be\.)?(?:even|rej|ful))|rejects/.test(trail + lead.slice(-9))
      );
    const unpacked = /[{[]([\w$,:\s]+)[}\]]\s*=$/.exec(lead)?.[1]?.match(/[\w$]+/g);
    if (unpacked) return lacksEffect || unpacked.some((part) => new RegExp(word(part)).test(codeOf(failed)));
    const variable = /([\w$]+)\s*(?::[^=;]+)?=$/.exec(lead)?.[1];
    if (!variable)
      return (
        lacksEffect &&
        /(?:[;{})\]'"`]|\w(?<!\b(?:await|return|yield|new|void)))$/.test(lead) &&
        openAt(test.code, call.start) < test.start
      );
    const [name, rest] = [word(variable), test.code.slice(call.end, test.end)];
    const isAwaited = new RegExp(
      String.raw`(?:await|return|rejects\(|Promise\.\w+\([^)]*)\s*${name}|${name}\s*(?:\.(?:then|catch)|\)\s*\.re[sj])`,
    ).test(rest);
    return !isAwaited && (lacksEffect || new RegExp(name).test(codeOf(failed)));
  });
}

/** The test's file awaits the same function elsewhere, or its one declaration says so. */
function givesPromise(call: Span, { sources }: Symptom): boolean {
  const callee = /^[\w$.\s]+(?=\([^]*\)$)/.exec(codeOf(call))?.[0].replace(/\s/g, "");
  if (!callee || /^(?:expect|assert|when|verify|vi|jest)\b/.test(callee)) return false;
  const isAwaitedElsewhere = occurrences(call, String.raw`await ${word(callee)}\(`).some(
    (other) => !/^[.(]/.test(after(other)),
  );
  const name = word(callee.replace(/.*\./, ""));
  const declaration = new RegExp(
    String.raw`\basync (?:function )?${name}|${name}(?: = async\b|(?:<.*>)?\([^;{}]*\): Promise<)`,
  );
  const holder = callee.includes(".") ? /([\w$]+)\.[\w$]+$/.exec(callee)![1]! : undefined;
  // A name such as `get` or `push` may well be declared by something else.
  const isBuiltIn = holder && [[], new Map(), "", Object].some((type) => callee.replace(/.*\./, "") in Object(type));
  return isAwaitedElsewhere || (!isBuiltIn && sources().some(({ code }) => declaration.test(code)));
}
