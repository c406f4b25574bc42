// What the failed test's own source shows.

import { Set } from "../intrinsics.ts";
import { blank, chainStart, codeOf, openAt, partner, type Source, type Span } from "../source/text.ts";

const TEST = /^[fx]?(?:it|test|specify)\b/;
const NAMES = /(?<![\w$.])(?!(?:const|let|await|async|new|true|false|null|undefined|expect|assert)\b)[a-z_$][\w$]*/gi;

/** The body of the test that an index is in. */
function bodyAround(source: Source, index: number): Span | undefined {
  const { code } = source;
  for (let open = openAt(code, index); open >= 0; open = openAt(code, open)) {
    if (code[open] !== "(" || !TEST.test(code.slice(chainStart(code, open), open))) continue;
    const end = partner(code, open);
    const head = /=>\s*\{?|\)\s*\{/.exec(code.slice(open, end));
    return head ? { ...source, start: open + head.index + head[0].length, end } : undefined;
  }
  return undefined;
}

/** The body of the test that one of the spans is in, or else of the only test with this title. */
export function findTest(spans: readonly Span[], sources: readonly Source[], title = ""): Span | undefined {
  const titled = sources.flatMap((source) =>
    [..."'\"`"].flatMap((quote) => {
      const written = quote + title.replaceAll(quote, `\\${quote}`) + quote;
      const at = source.text.indexOf(written);
      return at >= 0 && at === source.text.lastIndexOf(written) ? { ...source, start: at } : [];
    }),
  );
  return [...spans, ...titled].map((span) => bodyAround(span, span.start)).find(Boolean);
}

/** The code that may run for a test: its file, with the other tests and the suites that it is not in blanked. */
export function setUpOf({ code, start }: Span): string {
  let kept = "";
  for (const { 0: found, index } of code.matchAll(/(?<![\w$.])[fx]?(?:it|test|describe|context)(?:\.\w+)*\(/g)) {
    if (index < kept.length) continue;
    let end = partner(code, index + found.length - 1);
    if (code[end + 1] === "(") end = partner(code, end + 1);
    if (start < index || end < start) kept += code.slice(kept.length, index) + blank(code.slice(index, end + 1));
  }
  return kept + code.slice(kept.length);
}

/** Whether the test shows that its `failed` line has nothing to do with its mocks. */
export function standsApart(failed: Span | undefined, test: Span | undefined): boolean {
  if (!failed || failed.file !== test?.file || failed.start < test.start || failed.start > test.end) return false;
  const head = test.code.slice(0, test.start);
  const namesIn = (code: string): string[] => code.match(NAMES) ?? [];
  const names = namesIn(codeOf(failed).replace(/\)\s*\.(?:not|to|re)[^]*/, ""));
  const others = test.code
    .slice(test.start, failed.start)
    .split(/;|\n(?=\s*(?:const|let|await)\b)/)
    .reverse()
    .filter((statement) => {
      const used = namesIn(statement);
      return !(used.some((name) => names.includes(name)) && names.push(...used));
    });
  if (names.length === 0) return true;
  // The mocks were called from somewhere, and a mocked module or a shared fixture can reach any line.
  if (!others.some((statement) => statement.includes("(")) || /\.(?:doM|m)ock\(/.test(head)) return false;
  const shared = new Set(
    namesIn(
      setUpOf(test)
        .split(codeOf(test))[0]!
        .replace(/\bimport\b[^;]*?from|.*\brequire\(/g, ""),
    ),
  );
  return !names.some((name) => /^(?:mock|fn$|spy$|when$|verify)/.test(name) || shared.has(name));
}

/** Code that starts with a mock's name, as the test would write it: `Users.find(1)` is `users.find(1)`. */
export function asWritten(text: string, test: Span | undefined): string {
  const name = /^\w+/.exec(text)?.[0];
  if (!test || !name) return text;
  const maker = String.raw`([\w$]+)\s*(?::[^=;\n]+)?=\s*(?:mock(?:Deep)?|[\w.]+\.get)(?:<[^=;]*>)?\(\s*["']?${name}\b`;
  const variables = new Set([...test.text.matchAll(new RegExp(maker, "g"))].map((found) => found[1]));
  return variables.size === 1 ? [...variables][0] + text.slice(name.length) : text;
}
