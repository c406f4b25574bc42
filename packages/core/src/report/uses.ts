// Follows a value through the user's source, by variables and returns, to what is done with it.

import { max } from "../intrinsics.ts";
import {
  after,
  before,
  chainStart,
  codeOf,
  occurrences,
  openAt,
  partner,
  receiverOf,
  type Source,
  type Span,
  word,
} from "../source/text.ts";
import { shows, type Symptom } from "./symptom.ts";

/** One thing that is done with a value. A value that is dropped has none. */
export interface Use {
  /**
   * It is taken apart, decides a branch, enters a calculation, or goes where it cannot be followed. Or it is put in
   * a field or a wrapper, as by `some(value)`, and is taken apart where it may have come out again.
   */
  kind: "opened" | "tested" | "computed" | "passed" | "unwrapped";
  span: Span;
  /** The function or property that it was passed to. */
  to?: string | undefined;
}

/** A possible cause, with how strongly the failure points to it. */
export interface Suspect {
  weight: number;
  lines(): string[];
}

/** How `undefined` shows in a message. */
export const AS_UNDEFINED: RegExp = /undefined|NaN|Invalid Date|not iterable/;
/** How a mock or a spy shows in a message. */
export const AS_A_MOCK: RegExp =
  /\[(?:Mock|Spy|Function)|native code|NaN|Invalid Date|not iterable|not a function|of type function/;
/** A logger's methods. What they return is handed on by accident, as in `() => log.info(text)`. */
export const LOGS: RegExp = /^(?:log|trace|debug|verbose|info|warn|error|fatal)$/;
const FOLLOWED_STEPS = 6;
/** Each step can branch, so the steps alone do not bound the search. */
const FOLLOWED_PLACES = 300;

/** The span with the `await`, parentheses and casts around it. */
function widened(span: Span): Span {
  const [lead, trail] = [before(span), after(span)];
  const isBracketed = /(?:[^\w$)\]>\s]|=>|\b(?:await|return))\s*\($/.test(lead) && trail[0] === ")";
  const front = isBracketed ? "(" : /\bawait$/.exec(lead)?.[0];
  const back = isBracketed ? ")" : /^(?:!(?!=)|as\s+[\w$.]+(?:<[^;]*?>+|\[\])*)/.exec(trail)?.[0];
  if (!front && !back) return span;
  const start = front ? span.code.lastIndexOf(front, span.start - 1) : span.start;
  return widened({ ...span, start, end: back ? span.code.indexOf(back, span.end) + back.length : span.end });
}

/** The code in front of each bracket around a span, innermost first, with that bracket. */
function headsOf({ code, start }: Span): string[] {
  const heads: string[] = [];
  for (let at = openAt(code, start); at >= 0; at = openAt(code, at)) heads.push(code.slice(max(at - 400, 0), at + 1));
  return heads;
}

/** The start of the named function that a span is in, up to its body, and its name. */
function functionAround(span: Span): { head: string; name: string } | undefined {
  const heads = before(span).endsWith("=>") ? [`${before(span)}{`] : headsOf(span);
  for (const head of heads) {
    const end = /\)\s*(?::[^;=()]+)?(?:=>\s*)?\{$/.exec(head)?.index;
    const lead = end === undefined ? "" : head.slice(0, max(partner(head, end, -1), 0));
    const named = /(?:async\s+)?(?:function\s+)?([\w$#]+)\s*(?:[=:]\s*(?:async\s*)?)?(?:<[^;]*>)?$/.exec(lead);
    if (named && !/^(?:if|for|while|switch|catch|await|async|function)$/.test(named[1]!))
      return { head: head.slice(named.index), name: named[1]! };
  }
  return undefined;
}

/** Whether the code takes a call's result for a promise. */
export function isPromised(span: Span): boolean {
  if (/\bawait\b/.test(span.code.slice(widened(span).start, span.start))) return true;
  if (/^(?:\.(?:then|catch|finally)|\)\s*\.(?:resolves|rejects))\b/.test(after(span))) return true;
  const [inner = "", outer = ""] = headsOf(span);
  if (/\bPromise\.\w+\($/.test(/\[$|\.map\($/.test(inner) ? outer : inner)) return true;
  return (
    /(?:return|=>)$/.test(before(span)) && /^async\b|\basync\s*\(|\bPromise</.test(functionAround(span)?.head ?? "")
  );
}

/** What is done with the value of an expression. The callers of its function are looked for in `sources`. */
export function usesOf(expression: Span, sources: readonly Source[]): Use[] {
  return usesFrom(expression, { sources, places: FOLLOWED_PLACES }, FOLLOWED_STEPS);
}

function usesFrom(expression: Span, search: { sources: readonly Source[]; places: number }, steps: number): Use[] {
  if (search.places-- < 0) return [];
  const { sources } = search;
  const span = widened(expression);
  const [lead, trail, { code }] = [before(span), after(span), span];
  const follow = (spans: Span[]): Use[] => spans.flatMap((next) => usesFrom(next, search, steps - 1));
  const open = openAt(code, span.start);
  const head = code.slice(max(open - 80, 0), open + 1);
  const isSpread = lead.endsWith("...");

  if (/^[.[(]/.test(trail) || /(?:[\]}](?::[^=;]+)?\s*=|\bof)$/.test(lead) || (isSpread && code[open] !== "{"))
    return [{ kind: "opened", span }];
  if (
    /^(?:\?(?!:)|&&|\|\||[!=]=|[<>]|instanceof\b)/.test(trail) ||
    /(?:[!<]|[=!<>]=|[^=]>|\btypeof)$/.test(lead) ||
    /\b(?:if|while|switch)\s*\($/.test(head)
  )
    return onlyLogs(span) ? [] : [{ kind: "tested", span }];
  if (isSpread || /^[*/%+-]/.test(trail) || /(?:[*/%+-]|[+-]=|\$\{)$/.test(lead)) return [{ kind: "computed", span }];
  if (steps === 0) return [{ kind: "passed", span }];

  // The last operand of `a && b` or a branch of `a ? b : c` goes where the whole expression goes.
  const whole = lead.replace(
    /(?<=return\b|[^=!<>]=(?![=>])|=>)(?:(?!\breturn\b|[^=!<>]=[^=])[^;{}])*(?:&&|\|\||\?|\s:)$/,
    "",
  );
  if (/(?:\breturn|=>)$/.test(whole)) {
    const handedOn = nextInChain(span);
    if (handedOn) return follow(handedOn);
    const mapping = callWithCallback(span, "map|flatMap");
    if (mapping) return follow([mapping]).map((use) => (use.kind === "passed" ? { ...use, to: undefined } : use));
    const name = functionAround(span)?.name;
    const calls = name ? sources.flatMap((source) => occurrences(source, `${word(name)}\\(`)) : [];
    const uses = follow(calls.filter((call) => call.file !== span.file || call.start !== expression.start));
    const isDropped = /\.(?:forEach|on|once|catch|finally)\($|\bset[A-Z]\w+\($/.test(head) || calls.length > 1;
    return uses.length > 0 || isDropped ? uses : [{ kind: "passed", span }];
  }
  const awaited = nameInAll(span);
  if (awaited) return follow(readsOf(awaited, { ...span, end: partner(code, open) }, openAt(code, openAt(code, open))));
  const name = receiverOf(whole);
  if (name && whole.endsWith("=") && !/\.[\w$#]+\s*=$/.test(whole)) {
    const scope = /\b(?:const|let)\s[^;]*$/.test(whole) ? open : openAt(code, open);
    return follow(readsOf(name, span, scope));
  }
  const field = /\bthis\.(#?[\w$]+)\s*=$/.exec(whole)?.[1];
  if (field) {
    const reads = follow(occurrences(span, `(?<=\\bthis\\.)${word(field)}(?!\\s*=[^=])`));
    // Any method may read a field, so only an error at the read shows that this one did.
    return [
      { kind: "passed", span, to: name },
      ...reads.flatMap((use): Use[] => (use.kind === "opened" ? [{ ...use, kind: "unwrapped" }] : [])),
    ];
  }
  const callee = /([\w$]+)(?:<[^;]*>)?\($/.exec(head)?.[1];
  const shorthand = code[open] === "{" && /[{,]$/.test(lead) && /^[,}]/.test(trail) && /^[\w$]+$/.exec(codeOf(span));
  const to = name ?? (shorthand ? shorthand[0] : callee);
  if (!to && code[open] !== "[") return [];
  const around = follow([{ ...span, start: callee ? chainStart(code, open) : open, end: partner(code, open) + 1 }]);
  const outer = around.flatMap((use): Use[] => {
    // A helper in a condition decides by the value, as in `if (isNone(value))`.
    if (use.kind === "tested" && callee && overlap(use.span, span)) return [use];
    const isDeep = use.kind === "unwrapped" || (use.kind === "opened" && /^\.[\w$]+!?\s*[.[]/.test(after(use.span)));
    return isDeep ? [{ kind: "unwrapped", span: use.span }] : [];
  });
  return [{ kind: "passed", span, to }, ...outer];
}

/** The reads of a variable behind a span, up to the end of the block that opens at `scope`. */
function readsOf(name: string, span: Span, scope: number): Span[] {
  const end = scope < 0 ? span.code.length : partner(span.code, scope);
  return occurrences(span, `(?<![^.]\\.)${word(name)}(?!\\s*(?::|=[^=]))`, span.end, end);
}

/** In `const [user, posts] = await Promise.all([…])`, the variable that gets one item. */
function nameInAll({ code, start }: Span): string | undefined {
  const open = openAt(code, start);
  const declaration = /(?:const|let)\s*\[([\w$,\s]*)\](?::[^=;]+)?\s*=\s*await Promise\.all\(\s*\[$/;
  const names = declaration.exec(code.slice(max(open - 300, 0), open + 1))?.[1]?.split(",");
  if (!names) return undefined;
  let place = 0;
  for (let at = open + 1; at < start; at = ("([{".includes(code[at]!) ? partner(code, at) : at) + 1)
    if (code[at] === ",") place++;
  return names[place]?.trim();
}

/** Whether a value is in the condition of an `if` that does nothing but log. */
function onlyLogs({ code, start }: Span): boolean {
  const open = openAt(code, start);
  if (!/\bif\s*\($/.test(code.slice(max(open - 9, 0), open + 1))) return false;
  const body = partner(code, open) + 1;
  const [call, brace, method] = /^\s*(\{)?\s*[\w$#.?]+\.(\w+)\(/.exec(code.slice(body, body + 200)) ?? [];
  if (!call || !LOGS.test(method!)) return false;
  const rest = code.slice(partner(code, body + call.length - 1) + 1);
  return (brace ? /^[;\s]*\}(?!\s*else)/ : /^(?![;\s]*else)/).test(rest);
}

/** The call of one of these methods whose callback returns the span. */
function callWithCallback(span: Span, methods: string): Span | undefined {
  const { code } = span;
  const inner = openAt(code, span.start);
  const open = code[inner] === "{" ? openAt(code, inner) : inner;
  if (!new RegExp(String.raw`\.(?:${methods})\($`).test(code.slice(max(open - 20, 0), open + 1))) return undefined;
  return { ...span, start: chainStart(code, open), end: partner(code, open) + 1 };
}

/** For what a `then` callback returns, the uses of the next one's parameter. */
function nextInChain(span: Span): Span[] | undefined {
  const { code } = span;
  const end = callWithCallback(span, "then")?.end;
  if (!end) return undefined;
  const [next, name] = /^\s*\.then\((?:async )?\(?([\w$]+)/.exec(code.slice(end, end + 200)) ?? [];
  if (!next) return undefined;
  return occurrences(span, `(?<!\\.)${word(name!)}`, end + next.length, partner(code, code.indexOf("(", end)));
}

function overlap(one: Span, other: Span): boolean {
  return one.file === other.file && one.start < other.end && other.start < one.end;
}

/** A crash among a call's arguments came before that call, so its result is not to blame. */
function isArgumentOf(part: Span, call: Span): boolean {
  return part.end < call.end && codeOf(call).endsWith(")") && openAt(part.code, part.start) > call.start + 1;
}

/** How many lines lie between two spans' starts. `NaN` in different files. */
function linesBetween(from: Span, to: Span): number {
  const lineOf = ({ code, start }: Span): number => code.slice(0, start).split("\n").length;
  return from.file === to.file ? lineOf(to) - lineOf(from) : NaN;
}

/**
 * How strongly a failure points to a value that is used like this: 3 at the very line, 2 by what the test got, 1 by a
 * branch that it may have decided, and 0 not at all. `look` is how the value shows in a message.
 */
export function weigh(uses: readonly Use[], symptom: Symptom, look: RegExp): number {
  const { kind, spans, frames } = symptom;
  const [failed] = spans;
  const isShown = shows(symptom, look);
  const key = /\(reading '(.+?)'\)/.exec(symptom.text)?.[1];
  const weights = uses.map((use): number => {
    const isThere = !!failed && overlap(use.span, failed);
    if (kind === "crash" && isThere && isArgumentOf(failed, use.span)) return 0;
    const isHere = isThere || (!!failed && linesBetween(use.span, failed) === 0);
    if (use.kind === "unwrapped") return kind === "crash" && isShown && isHere ? 2 : 0;
    if (kind === "crash") {
      // A source map can be a few lines off in a chain of calls.
      const isNear =
        !!failed && Math.abs(linesBetween(use.span, failed)) < 6 && !!key && after(use.span).startsWith(`.${key}(`);
      if (isThere || ((isHere || isNear) && use.kind === "opened")) return 3;
      // The frames of a library do not show what it was given.
      if (isShown && /node_modules/.test(frames[0] ?? "")) return 2;
      const way = frames.join() + (failed ? codeOf(failed) : "");
      return isShown && use.kind === "passed" && (!use.to || new RegExp(word(use.to)).test(way)) ? 2 : 0;
    }
    if (isShown) return isHere ? 3 : 2;
    if (use.kind === "passed") return 0;
    const isJustAbove = (span: Span): boolean => linesBetween(use.span, span) >= 0 && linesBetween(use.span, span) < 6;
    if (kind === "assertion" ? isThere : spans.some(isJustAbove)) return 3;
    return use.kind === "computed" ? 0 : 1;
  });
  return max(0, ...weights);
}
