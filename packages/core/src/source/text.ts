// Reads the user's source for a message. Nothing here parses it, so each use must be content with a guess or nothing.

import { max } from "../intrinsics.ts";
import type { Site } from "../model/site.ts";
import { readTextFile, workingDirectory } from "../platform.ts";
import { locationOf, placeOf } from "../runtime/sites.ts";
import { bypassingSpies } from "../runtime/state.ts";

/** A source file. */
export interface Source {
  file: string;
  text: string;
  /** The text with its comments and the insides of its strings blanked, so that brackets can be counted. */
  code: string;
}

/** An expression in a source file, such as `this.users.find(id)`. */
export interface Span extends Source {
  start: number;
  end: number;
}

/** A longer file is a bundle or generated, and slow to search. */
const LONGEST_SOURCE = 500_000;
const NOT_CODE = /\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\.|(?!\1)[^\\\n])*\1|`(?:\\[^]|[^`\\])*`/g;

/** Spaces in place of a text, so that what is around it keeps its line and column. */
export function blank(text: string): string {
  return text.replace(/[^\n]/g, " ");
}

/** A file's source, if it can be read. */
export function readSource(file: string): Source | undefined {
  const text = bypassingSpies(true, () => readTextFile(file));
  if (!text || text.length > LONGEST_SOURCE) return undefined;
  const code = text.replace(NOT_CODE, (part) => {
    if (part[0] === "/") return blank(part);
    const inside = part.slice(1, -1);
    const kept = part[0] === "`" ? inside.replace(/(\$\{[^{}]*\})|[^\n]/g, (_, slot = " ") => slot) : blank(inside);
    return part[0] + kept + part[0];
  });
  return { file, text, code };
}

/** The index of a line and column, which count from 1. */
export function indexAt({ code }: Source, line: number, column: number): number {
  return code.split("\n", line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
}

/** The index of the bracket that pairs with the one at `from`, or with `step` -1, of the one that opens it. */
export function partner(code: string, from: number, step = 1): number {
  let at = from;
  for (let depth = 0; code[at]; at += step) {
    depth += "([{".includes(code[at]!) ? 1 : ")]}".includes(code[at]!) ? -1 : 0;
    if (depth === 0) break;
  }
  return at;
}

/** The index of the bracket that is open at `index`, or -1. */
export function openAt(code: string, index: number): number {
  let at = index - 1;
  while (at >= 0 && !"([{".includes(code[at]!)) at = (")]}".includes(code[at]!) ? partner(code, at, -1) : at) - 1;
  return max(at, -1);
}

/** Where the chain of names, members and calls that runs up to `end` starts. */
export function chainStart(code: string, end: number): number {
  for (let start = end; ;) {
    if (start > 0 && ")]".includes(code[start - 1]!)) start = max(partner(code, start - 1, -1), 0);
    else {
      const link = /(?:[\w$#]+|\s*\??\.\s*|(?<=[\w)\]])!)$/.exec(code.slice(max(start - 80, 0), start));
      if (!link || code.endsWith("...", start)) return start;
      start -= link[0].length;
    }
  }
}

/** Where the chain of members and calls that goes on from `start` ends. */
export function chainEnd(code: string, start: number): number {
  for (let end = start; ;) {
    const link = /^\s*\.[\w$]+/.exec(code.slice(end, end + 80));
    if (code[end] !== "(" && !link) return end;
    end = link ? end + link[0].length : partner(code, end) + 1;
  }
}

/** The code in front of a span, as far back as a statement is likely to reach. */
export function before({ code, start }: Span): string {
  return code.slice(max(start - 300, 0), start).trimEnd();
}

/** The code behind a span. */
export function after({ code, end }: Span): string {
  return code.slice(end, end + 300).trimStart();
}

/** A span's code, with its strings blanked. */
export function codeOf({ code, start, end }: Span): string {
  return code.slice(start, end);
}

/** Each place where a pattern occurs in a source, as the whole chain that leads to it. */
export function occurrences(source: Source, pattern: string, from = 0, to: number = source.code.length): Span[] {
  const { code } = source;
  return [...code.slice(from, to).matchAll(new RegExp(pattern, "g"))].slice(0, 60).map(({ 0: found, index }) => {
    const end = from + index + found.length;
    return {
      ...source,
      start: chainStart(code, from + index),
      end: found.endsWith("(") ? partner(code, end - 1) + 1 : end,
    };
  });
}

/** A name as a pattern that matches no longer name. */
export function word(name: string): string {
  return `(?<![\\w$])${name.replace(/[$.]/g, "\\$&")}(?![\\w$])`;
}

/** The call at a site, from the start of its receiver to its closing parenthesis. For a getter, the read. */
export function spanAt(site: Site | undefined, read: typeof readSource = readSource): Span | undefined {
  const place = site && placeOf(site);
  const source = place && read(place.file);
  if (!source) return undefined;
  const { code } = source;
  const index = indexAt(source, place.line, place.column);
  // Compilers differ in where they map a call to: its receiver, its name, its parenthesis or its last argument.
  const open = /["'`)\]}\d]/.test(code[index] ?? "") ? openAt(code, index) : -1;
  const at = code[open] === "(" ? open : index;
  const [callee, opens] = /^(?:[\w$#]|[?!]?\.|\s+(?=\??\.))*(?:(?:<[^;]{0,300}?>)?(\())?/.exec(
    code.slice(at, at + 500),
  )!;
  const end = opens ? partner(code, at + callee.length - 1) + 1 : at + callee.length;
  const from = code[at - 1] === ">" ? at - (/<[^=;]*$/.exec(code.slice(max(at - 100, 0), at))?.[0].length ?? 0) : at;
  if (callee) return { ...source, start: chainStart(code, from), end };
  return { ...source, start: chainStart(code, code[open] === "[" ? open : at), end: at + 1 };
}

/** The variable or property that an expression is given to, from the code in front of it. */
export function receiverOf(lead: string): string | undefined {
  const [, ...names] =
    /\b(?:const|let|var)\s+([\w$]+)\s*:(?:[^=;]|=>)*=$|([\w$]+)[?!]?\s*(?::[^=;(){},\n]*)?(?:\?\?|\|\|)?=$|[{,]\s*([\w$]+)\s*:$/.exec(
      lead,
    ) ?? [];
  return names.find(Boolean);
}

/** What the source calls the mock or spy that was made at a site, or the runner's spy that `when` got there. */
export function nameAt(site: Site): string | undefined {
  const span = spanAt(site);
  if (span && /^(?:\w+\.)?when\b/.test(codeOf(span)))
    return /\(\s*([\w$.]+)(?:\s+as\s[^]*)?,?\s*\)/.exec(codeOf(span))?.[1];
  // In `const size = mock().size`, the variable is not the mock.
  if (!span || /^(?:\.(?!mock)|\()/.test(after(span))) return undefined;
  const name = receiverOf(before(span));
  return name === "useValue" ? /provide:\s*([\w$]+),\s*useValue:$/.exec(before(span))?.[1] : name;
}

/** `src/signup.ts:31:18` for a span. */
export function placeText({ file, code, start }: Span): string {
  const lines = code.slice(0, start).split("\n");
  return locationOf({ stack: `  at ${file}:${lines.length}:${lines.at(-1)!.length + 1}` }) ?? file;
}

const ENDINGS = [".ts", ".tsx", ".js", ".jsx", ".mts", ".mjs", ".cts", ".cjs", "/index.ts", "/index.js"];

/** The project's files that a source imports, by a relative path or by the usual aliases of its `src` folder. */
export function importsOf({ file, text }: Source, read: typeof readSource): Source[] {
  const imports = text.matchAll(
    /(?:\bfrom|\brequire\(|\bimport\()\s*["'](\.\.?|src|[@~])\/(.+?)(?:\.[cm]?[jt]sx?)?["']/g,
  );
  return [...imports].slice(0, 30).flatMap(([, start, rest]) => {
    const folder = file.replaceAll("\\", "/").replace(/[^/]*$/, "");
    const root = /.*\/src(?=\/)/.exec(folder)?.[0] ?? `${bypassingSpies(true, workingDirectory)}/src`;
    let path = `${start![0] === "." ? folder + start : root}/${rest}`;
    for (let last; last !== path;) path = (last = path).replace(/\/\.(?=\/)|\/[^/]+\/\.\.(?=\/)/, "");
    return ENDINGS.reduce<Source | undefined>((found, ending) => found ?? read(path + ending), undefined) ?? [];
  });
}
