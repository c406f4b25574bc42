// What a test's error says, in one form for every runner and assertion library.

import type { FailedTest, Place, Tools } from "../model/diagnosis.ts";
import { FRAMES, MESSAGE_LENGTH } from "./limits.ts";

/** A test's error, as evidence. */
export interface Symptom {
  /** A "crash" comes from the language, and "thrown" from a `throw` in somebody's code. */
  kind: "crash" | "assertion" | "thrown" | "timeout";
  /** The message and its diff, with no colours. */
  text: string;
  /** What an assertion got and wanted, less what the two share. For another error, `got` is its text. */
  got: string;
  wanted: string;
  /** The error's stack, innermost first. */
  frames: Place[];
}

interface Thrown {
  name?: unknown;
  message?: unknown;
  stack?: unknown;
  cause?: unknown;
  diff?: unknown;
  actual?: unknown;
  expected?: unknown;
  matcherResult?: { actual?: object };
}

/** How `undefined` shows in a message. */
export const AS_UNDEFINED: RegExp = /undefined|NaN|Invalid Date|not iterable/;
/** How a mock or a spy shows in a message. */
export const AS_A_MOCK: RegExp =
  /\[(?:Mock|Spy|Function)|native code|NaN|Invalid Date|not iterable|not a function|of type function/;

/** How an instance of a runner's spy with no stub shows in a message. Jest may leave its name out. */
export const AS_AN_EMPTY_INSTANCE: RegExp = /\b(?:Mock|spy|mockConstructor) ?\{\}|(?:^|[:,] )\{\}/m;

/** The places in a stack. Mocha takes the working directory off their paths. */
export function framesIn(stack: string, { placeInFrame, directory }: Tools): Place[] {
  const lines = stack.split("\n").filter((line) => line.length < 2000 && /^\s+at /.test(line));
  return lines.slice(0, FRAMES).flatMap((line) => {
    const place = placeInFrame(line);
    if (!place || /^(?:[\w-]+:|[\\/<])/.test(place.file)) return place ?? [];
    return { ...place, file: `${directory}/${place.file}` };
  });
}

/** Reads an error. `isCheck` says whether the source shows an assertion at the top of a stack. */
export function symptomOf(
  { error: failure, print }: FailedTest,
  tools: Tools,
  isCheck: (frames: Place[]) => boolean,
): Symptom {
  const { message: outer, cause } = Object(failure) as Thrown;
  // Vitest's `resolves` wraps the error that matters.
  const thrown = cause && /instead of resolving/.test(String(outer)) ? cause : failure;
  const error = Object(thrown) as Thrown;
  const message = String(error.message ?? thrown);
  // oxlint-disable-next-line no-control-regex
  const text = `${message}\n${error.diff ?? ""}`.slice(0, MESSAGE_LENGTH).replace(/\u001b\[[\d;]*m/g, "");
  const frames = framesIn(String(error.stack).replace(message, ""), tools);
  const name = String(error.name);
  const isAssertion =
    /Assert|Verif/.test(name) || "matcherResult" in error || hasSides(error) || /^expect\b/.test(text);
  if (/^(?:Type|Range)Error/.test(name) && !text.startsWith("expect("))
    return { kind: "crash", text, got: text, wanted: "", frames };
  if (isAssertion || isCheck(frames)) return { kind: "assertion", text, ...sidesOf(error, text, print), frames };
  const isTimeout = /^(?:(?:Test|Hook|test) timed out|(?:thrown: ")?Exceeded timeout|Timeout of)/.test(text);
  return { kind: isTimeout ? "timeout" : "thrown", text, got: text, wanted: "", frames };
}

/** Vitest 3.0 gives every error both sides, as the text "undefined". */
function hasSides(error: Thrown): boolean {
  return "actual" in error && !(error.actual === "undefined" && error.expected === "undefined");
}

function sidesOf(error: Thrown, text: string, print: FailedTest["print"]): { got: string; wanted: string } {
  // Vitest shows two plain values below headings of their own.
  const [, expected, received] = /\n- Expected: ?\n([^]*)\n\n\+ Received: ?\n([^]*)/.exec(text) ?? [];
  if (received) return { got: received.trim(), wanted: expected! };
  const lines = text.split("\n").map((line) => line.trim().replace(/^[-+] (?:Expected|Received|actual)\b.*/, ""));
  const side = (start: RegExp): string =>
    lines.flatMap((line) => (start.test(line) ? line.replace(start, "").trim() : [])).join("\n");
  const got = side(/^(?:\+ |Received.*?:|\d+: |Re\w+ to value:|Error message:)/);
  const wanted = side(/^(?:- |Expected.*?:)/);
  // Jest 29 prints a promise as an empty object.
  if (got === "{}" && error.matcherResult?.actual?.constructor?.name === "Promise")
    return { got: "Promise {}", wanted };
  if (got || wanted) return { got, wanted };
  const [, subject, rest] = /^expected (.*?) (?:not )?to (.*)/.exec(text) ?? [];
  if (subject) return { got: subject, wanted: rest! };
  const isRaw = hasSides(error) && error.name !== "VerificationError";
  return isRaw ? { got: print(error.actual), wanted: print(error.expected) } : { got: lines[0]!, wanted: "" };
}

/** Whether the test got more of something than it wanted. */
export function shows({ got, wanted }: Symptom, pattern: RegExp): boolean {
  return got.split(pattern).length > wanted.split(pattern).length;
}

/** The side of a failure that alone shows a printed value: the whole of it, or one of its texts or longer numbers. */
export function sideShowing({ got, wanted }: Symptom, printed: string): "got" | "wanted" | undefined {
  const parts = [...printed.matchAll(/"((?:[^"\\]|\\.){3,200})"(?!:)|\b\d{3,}\b/g)].map(
    ([whole, text]) => text ?? whole,
  );
  const isOn = (side: string, other: string): boolean =>
    side.replace(/,$/, "") === printed ||
    parts.some(
      (part) =>
        (side.includes(part) && !other.includes(part)) || (side.includes(`"${part}"`) && !other.includes(`"${part}"`)),
    );
  const [isGot, isWanted] = [isOn(got, wanted), isOn(wanted, got)];
  return isGot === isWanted ? undefined : isGot ? "got" : "wanted";
}

/** The property that the error failed to read on `undefined` or `null`. */
export function unreadKey({ got }: Pick<Symptom, "got">): string | undefined {
  return /(?:\((?:reading|setting)|Cannot destructure property) \\?'(.{1,99}?)\\?'/.exec(got)?.[1];
}

/** Whether the test wanted an error, and got none. */
export function lacksError({ text }: Symptom): boolean {
  return /did not throw|instead of reject|to throw an error|Missing expected (?:exception|rejection)/.test(text);
}

/** How many calls a runner's matcher found and wanted, as far as its message says. */
export function callCounts({ text }: Symptom): { had: number; wanted: number } {
  const had = /(?:Number of calls:|Received number of calls:|but got|actually been called) +(\d+)/.exec(text)?.[1];
  const wanted = /(?:Expected number of calls:|to be called) (\d+)/.exec(text)?.[1];
  const none = /at least once|was not called\.|never called/.test(text) ? 0 : NaN;
  const exactly = /to not be called/.test(text) ? 0 : /to be called once/.test(text) ? 1 : NaN;
  return { had: Number(had ?? none), wanted: Number(wanted ?? exactly) };
}

/** Whether the test got nearly what it wanted. A wrong branch gives another result, not one that is a little off. */
export function isSlightlyOff(symptom: Symptom): boolean {
  const { got, wanted } = symptom;
  const counts = callCounts(symptom);
  if (counts.had > 0 && counts.wanted > 0 && Math.abs(counts.had - counts.wanted) === 1) return true;
  if (!got || !wanted) return /^"?[\w$]+"?: .*$/.test(got + wanted);
  if (Math.abs(Number(got) - Number(wanted)) === 1 && Number(got) !== 0) return true;
  const shape = (text: string): string => text.replace(/(: )(?:".+"|-?[\d.]+)(,?)$/gm, "$1$2");
  if (shape(got) !== got) return shape(got) === shape(wanted);
  if (areAlike(got, wanted)) return true;
  // Jest lists all the arguments of a call, those that a matcher accepts too.
  const [own, others] = [textsOnlyIn(got, wanted), textsOnlyIn(wanted, got)];
  return others.length === 1 && own.some((text) => areAlike(text, others[0]!));
}

/** The quoted texts on one side of a failure that the other lacks. */
export function textsOnlyIn(side: string, other: string): string[] {
  return (side.match(/"[^"\n]{1,200}"/g) ?? []).filter((text) => !other.includes(text)).slice(0, 20);
}

/** Whether two texts share most of their start and their end. */
function areAlike(got: string, wanted: string): boolean {
  const [one, other] = [got, wanted].map((text) => [
    ...text.toLowerCase().replace(/^["']|["'](?: \/\/.*)?$|^\w+ ["']/g, ""),
  ]) as [string[], string[]];
  const longest = Math.max(one.length, other.length);
  const shared = (): number => [...one, ""].findIndex((letter, index) => letter !== other[index]);
  const start = shared();
  one.splice(0, start);
  other.splice(0, start);
  one.reverse();
  other.reverse();
  return start + shared() >= 0.75 * longest;
}
