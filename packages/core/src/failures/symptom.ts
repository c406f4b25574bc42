// What a test's error says about its failure, in one form for every runner and assertion library.

import { Map } from "../intrinsics.ts";
import { print } from "../printing/print.ts";
import { placeOf } from "../printing/sites.ts";
import { chainStart, openAt, partner, readSource, type Source, type Span, spanAt } from "../printing/source.ts";

/** A test's failure, as evidence. */
export interface Symptom {
  /** A "crash" comes from the language, and "thrown" from a `throw` in somebody's code. */
  kind: "crash" | "assertion" | "thrown";
  /** The message and its diff, with no colours. */
  text: string;
  /** What an assertion got and wanted, less what the two share. For another error, `got` is its text. */
  got: string;
  wanted: string;
  frames: string[];
  /** The expressions in the user's code that the error came through, innermost first. */
  spans: Span[];
  /** Reads each file once. */
  read(file: string): Source | undefined;
}

interface Thrown {
  name?: unknown;
  message?: unknown;
  stack?: unknown;
  diff?: unknown;
  actual?: unknown;
  expected?: unknown;
}

/** Reads an error. */
export function symptomOf(thrown: unknown): Symptom {
  const error = Object(thrown) as Thrown;
  const sources = new Map<string, Source | undefined>();
  const read = (file: string): Source | undefined => {
    if (!sources.has(file))
      sources.set(file, /[\\/](node_modules|dist)[\\/]/.test(file) ? undefined : readSource(file));
    return sources.get(file);
  };
  const message = String(error.message ?? thrown);
  // oxlint-disable-next-line no-control-regex
  const text = `${message}\n${error.diff ?? ""}`.slice(0, 50_000).replace(/\u001b\[[\d;]*m/g, "");
  const frames: string[] =
    String(error.stack)
      .replace(message, "")
      .match(/^\s+at .*/gm) ?? [];
  const spans = frames.flatMap((stack) => (placeOf({ stack }) && spanAt({ stack }, read)) ?? []);
  const isAssertion = /Assert|Verif/.test(String(error.name)) || "matcherResult" in error || "actual" in error;
  const kind = /^(Type|Range)Error/.test(String(error.name))
    ? "crash"
    : isAssertion || /^expect\b/.test(text) || (spans[0] && /^expect\b/.test(codeOf(spans[0])))
      ? "assertion"
      : "thrown";
  const [got, wanted] = kind === "assertion" ? sidesOf(error, text) : [text, ""];
  return { kind, text, got, wanted, frames, spans, read };
}

function sidesOf(error: Thrown, text: string): [got: string, wanted: string] {
  const lines = text.replace(/^\s*[-+] (Expected|Received|actual)\b.*/gm, "");
  const side = (pattern: RegExp): string => [...lines.matchAll(pattern)].map((line) => line[1]).join("\n");
  const got = side(/^ *(?:\+ |Received.*?:|\d+: |Re\w+ to value:|Error message:) *(.*)/gm);
  const wanted = side(/^ *(?:- |Expected.*?:) *(.*)/gm);
  if (got || wanted) return [got, wanted];
  const [, subject, rest] = /^expected (.*?) (?:not )?to (.*)/.exec(text) ?? [];
  if (subject) return [subject, rest!];
  const isRaw = "actual" in error && error.name !== "VerificationError";
  return isRaw ? [print(error.actual), print(error.expected)] : [text.split("\n")[0]!, ""];
}

/** A span's code, with its strings blanked. */
export function codeOf({ code, start, end }: Span): string {
  return code.slice(start, end);
}

/** Whether the test got more of something than it wanted. */
export function shows({ got, wanted }: Symptom, pattern: RegExp): boolean {
  return got.split(pattern).length > wanted.split(pattern).length;
}

/** Whether the test got nearly what it wanted. A wrong branch gives another result, not one that is a little off. */
export function isSlightlyOff({ got, wanted }: Symptom): boolean {
  if (!got || !wanted) return !!(got || wanted) && !/\n|called/.test(got + wanted);
  const shape = (text: string): string => text.replace(/(: *)(?:".+"|-?[\d.]+)(,?)$/gm, "$1$2");
  if (shape(got) !== got) return shape(got) === shape(wanted);
  return (
    got.length > 8 && wanted.length > 8 && (got.includes(wanted.slice(1, -1)) || wanted.includes(got.slice(1, -1)))
  );
}

const NAMES = /(?<![\w$.])(?!(?:const|let|await|async|new|true|false|null|undefined|expect|assert)\b)[a-z_$][\w$]*/gi;

/** The body of the test that a span is in. */
export function testAround(span: Span): Span | undefined {
  const { code } = span;
  for (let open = openAt(code, span.start); open >= 0; open = openAt(code, open)) {
    if (code[open] !== "(" || !/^[fx]?(?:it|test|specify)\b/.test(code.slice(chainStart(code, open), open))) continue;
    const arrow = /=>\s*\{?|\)\s*\{/.exec(code.slice(open, span.start));
    return arrow ? { ...span, start: open + arrow.index + arrow[0].length, end: partner(code, open) } : undefined;
  }
  return undefined;
}

/** Whether the test's own source shows that the failed line has nothing to do with its mocks. */
export function standsApart({ spans: [span] }: Symptom): boolean {
  const head = span?.code.slice(0, testAround(span)?.start ?? 0);
  if (!span || !head) return false;
  const namesIn = (code: string): string[] => code.match(NAMES) ?? [];
  const names = namesIn(codeOf(span).replace(/\)\s*\.(?:not|to|re)[^]*/, ""));
  const others = span.code
    .slice(head.length, span.start)
    .split(/;|\n(?=\s*(?:const|let|await)\b)/)
    .reverse()
    .filter((statement) => {
      const used = namesIn(statement);
      return !(used.some((name) => names.includes(name)) && names.push(...used));
    });
  if (names.length === 0) return true;
  // The mocks were called from somewhere, and a mocked module or a shared fixture can reach any line.
  if (!others.some((statement) => statement.includes("(")) || /\.(?:doM|m)ock\(/.test(head)) return false;
  const shared = namesIn(head.replace(/\bimport\b[^;]*?from|.*\brequire\(/g, ""));
  return !names.some((name) => /^(?:mock|fn$|spy$|when$|verify)/.test(name) || shared.includes(name));
}
