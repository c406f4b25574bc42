// A test of an error path needs a stub that throws. Without it, nothing is undefined: the code just succeeds.

import { max } from "../intrinsics.ts";
import { chainEnd, openAt, partner, type Span, word } from "../source/text.ts";
import type { Symptom } from "./symptom.ts";

const DID_NOT_THROW = /did not throw|instead of reject|to throw an error|Missing expected (?:exception|rejection)/;
const TEXTS = /(?<=(["'`]))[^"'`\n]{4,}(?=\1)/g;

/** Whether the test wants what only a failure of this call could bring about. */
export function wasMeantToFail(call: Span, symptom: Symptom): boolean {
  const [failed] = symptom.spans;
  if (symptom.kind !== "assertion" || !failed) return false;
  // Jest blames `expect(…)` alone for a `rejects` that did not.
  const check = failed.text.slice(failed.start, chainEnd(failed.code, failed.end));
  const wanted = /\)\s*\.(?:re\w+\s*\.)?to[\w.]*\(([^]*)/.exec(check)?.[1] ?? "";
  const { tried, handler } = tryAround(call);
  const marks = [...(wanted.match(TEXTS) ?? []), ...(wanted.match(/\b[A-Z]\w{4,}/g) ?? [])];
  const lacked = /^(?:expect\([\w$.\s]*|verify\(.*\)\s*)(\.[\w$]+)(?:\(|,?\s*\)\s*\.to\w*Called)/.exec(check)?.[1];
  if (lacked && /calls: +0|at least once|not called/.test(symptom.text)) marks.push(`${lacked}(`);
  if (marks.some((mark) => handler.includes(mark) && !tried.includes(mark))) return true;
  return DID_NOT_THROW.test(symptom.text) && isForeign(wanted, symptom);
}

/** The two blocks of the innermost `try` that a call is in. */
function tryAround({ code, text, start }: Span): { tried: string; handler: string } {
  let open = openAt(code, start);
  while (open >= 0 && !/\btry\s*\{$/.test(code.slice(max(open - 9, 0), open + 1))) open = openAt(code, open);
  if (open < 0) return { tried: "", handler: "" };
  const next = code.indexOf("{", partner(code, open));
  return { tried: text.slice(open, next), handler: text.slice(next, partner(code, next)) };
}

/** Whether the wanted error has a message that the code under test never writes, so that a mock must throw it. */
function isForeign(wanted: string, { test, sources }: Symptom): boolean {
  if (!test) return false;
  const variable = /^\s*([\w$]+)(?:\.message)?,?\s*\)/.exec(wanted)?.[1];
  const declared = variable && new RegExp(`${word(variable)} = .*`).exec(test.text.slice(test.start, test.end))?.[0];
  // The rest of a message may be filled in.
  const start = /^\S+(?: \S+)?/.exec((declared || wanted).match(TEXTS)?.[0] ?? "")?.[0];
  return (
    !!start &&
    !sources().some(({ file, text, code }) =>
      [...text.matchAll(new RegExp(start.replace(/[^\w ]/g, "\\$&"), "g"))].some(
        ({ index }) => file !== test.file || /\bthrow\b[^;]*$/.test(code.slice(max(index - 80, 0), index)),
      ),
    )
  );
}
