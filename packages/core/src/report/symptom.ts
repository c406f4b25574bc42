// What a test's error says about its failure, in one form for every runner and assertion library.

import { Map, max, Set } from "../intrinsics.ts";
import type { TestFailure } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import { workingDirectory } from "../platform.ts";
import { print } from "../printing/print.ts";
import { placeOf } from "../runtime/sites.ts";
import { bypassingSpies } from "../runtime/state.ts";
import { before, codeOf, importsOf, readSource, type Source, type Span, spanAt } from "../source/text.ts";
import { className, firstUnequalIndex } from "../values/kinds.ts";
import { findTest, setUpOf } from "./test-source.ts";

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
  /** The failed test's body, if it can be found. */
  test: Span | undefined;
  /** The files that the test is known to have run, and those that its own file imports. Other tests are blanked. */
  sources(): Source[];
  /** Reads each file once. */
  read(file: string): Source | undefined;
}

interface Thrown {
  name?: unknown;
  message?: unknown;
  stack?: unknown;
  cause?: unknown;
  diff?: unknown;
  actual?: unknown;
  expected?: unknown;
  matcherResult?: { actual?: unknown };
}

/** Reads a failure. `sites` are places that the test has been at. */
export function symptomOf(failure: TestFailure | undefined, sites: readonly (Site | undefined)[] = []): Symptom {
  const { message: outer, cause } = Object(failure?.error) as Thrown;
  // Vitest's `resolves` wraps the error that matters.
  const thrown = cause && /instead of resolving/.test(String(outer)) ? cause : failure?.error;
  const error = Object(thrown) as Thrown;
  const files = new Map<string, Source | undefined>();
  const read = (file: string): Source | undefined => {
    if (!files.has(file)) files.set(file, /[\\/](node_modules|dist)[\\/]/.test(file) ? undefined : readSource(file));
    return files.get(file);
  };
  const message = String(error.message ?? thrown);
  // oxlint-disable-next-line no-control-regex
  const text = `${message}\n${error.diff ?? ""}`.slice(0, 50_000).replace(/\u001b\[[\d;]*m/g, "");
  const frames: string[] =
    String(error.stack)
      .replace(message, "")
      .match(/^\s+at .*/gm) ?? [];
  const spans = frames.flatMap((frame) => spanAt({ stack: withFullPath(frame) }, read) ?? []);
  const isAssertion = /Assert|Verif/.test(String(error.name)) || "matcherResult" in error || hasSides(error);
  // A test that reads the arguments of a call that was never made has checked for that call.
  const lacksCall =
    !!spans[0] && /\.mock\s*\.(?:calls|lastCall)\b/.test(codeOf(spans[0]) + before(spans[0]).slice(-20));
  const kind = lacksCall
    ? "assertion"
    : /^(Type|Range)Error/.test(String(error.name)) && !text.startsWith("expect(")
      ? "crash"
      : isAssertion || /^expect\b/.test(text) || (spans[0] && /^expect\b/.test(codeOf(spans[0])))
        ? "assertion"
        : "thrown";
  const [got, wanted] = lacksCall && !isAssertion ? ["", ""] : kind === "assertion" ? sidesOf(error, text) : [text, ""];
  const places = [failure, ...spans, ...sites.map((site) => site && placeOf(site))];
  const known = [...new Set(places.flatMap((place) => (place?.file && read(place.file)) || []))];
  const test = findTest(spans, known, failure?.title);
  const testFile = test ?? (failure?.file ? read(failure.file) : spans.at(-1));
  let all: Source[] | undefined;
  const ranOf = (source: Source): Source => (source.file === test?.file ? { ...source, code: setUpOf(test) } : source);
  const sources = (): Source[] =>
    (all ??= [...new Set([...known, ...(testFile ? importsOf(testFile, read) : [])])].map(ranOf));
  return { kind, text, got, wanted, frames, spans, test, sources, read };
}

/** Mocha takes the working directory off the paths in a failed test's stack. */
function withFullPath(frame: string): string {
  const relative = /(?<=\(|^\s+at )(?![\w-]+:|[\\/<])(?=[^()\s]+:\d+:\d+\)?$)/;
  return frame.replace(relative, () => `${bypassingSpies(true, workingDirectory)}/`);
}

/** Vitest 3.0 gives every error both sides, as the text "undefined". */
function hasSides(error: Thrown): boolean {
  return "actual" in error && !(error.actual === "undefined" && error.expected === "undefined");
}

function sidesOf(error: Thrown, text: string): [got: string, wanted: string] {
  const lines = text.replace(/^\s*[-+] (Expected|Received|actual)\b.*/gm, "");
  const side = (pattern: RegExp): string => [...lines.matchAll(pattern)].map((line) => line[1]).join("\n");
  const got = side(/^ *(?:\+ |Received.*?:|\d+: |Re\w+ to value:|Error message:) *(.*)/gm);
  const wanted = side(/^ *(?:- |Expected.*?:) *(.*)/gm);
  // Jest 29 prints a promise as an empty object.
  if (got === "{}" && className(Object(error.matcherResult?.actual)) === "Promise") return ["Promise {}", wanted];
  if (got || wanted) return [got, wanted];
  const [, subject, rest] = /^expected (.*?) (?:not )?to (.*)/.exec(text) ?? [];
  if (subject) return [subject, rest!];
  const isRaw = hasSides(error) && error.name !== "VerificationError";
  return isRaw ? [print(error.actual), print(error.expected)] : [text.split("\n")[0]!, ""];
}

/** Whether the test got more of something than it wanted. */
export function shows({ got, wanted }: Symptom, pattern: RegExp): boolean {
  return got.split(pattern).length > wanted.split(pattern).length;
}

/** Whether the test got nearly what it wanted. A wrong branch gives another result, not one that is a little off. */
export function isSlightlyOff({ got, wanted }: Symptom): boolean {
  if (!got || !wanted) return /^"?[\w$]+"?: .*$/.test(got + wanted);
  const shape = (text: string): string => text.replace(/(: *)(?:".+"|-?[\d.]+)(,?)$/gm, "$1$2");
  if (shape(got) !== got) return shape(got) === shape(wanted);
  const [one, other] = [got, wanted].map((text) => [
    ...text.toLowerCase().replace(/^["']|["'](?: \/\/.*)?$|^\w+ ["']/g, ""),
  ]);
  const start = firstUnequalIndex(one!, other!);
  const end = firstUnequalIndex(one!.slice(start).reverse(), other!.slice(start).reverse());
  return start === -1 || start + end >= 0.75 * max(one!.length, other!.length);
}
