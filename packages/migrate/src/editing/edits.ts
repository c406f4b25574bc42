import MagicString from "magic-string";
import ts from "typescript";
import { commentsBetween } from "./comments.ts";
import type { Layout } from "./layout.ts";

/** A node less the white space before it, or the text between two positions. */
export type Span = ts.Node | readonly [start: number, end: number];

/** New text, or a span of the file with whatever edits are made inside it. */
export type Part = string | Span;

interface Edit {
  start: number;
  end: number;
  parts: Part[];
  layer: number;
}

/** Of the edits of one span, a higher layer goes outside. So a cast stays with its argument when others are added after it. */
const LAYERS = { replace: 0, wrap: 1, append: 2 };

/** A file's text after its edits. */
export interface Rendered {
  text: string;
  /** Where a position of the old text is now, or `undefined` if an edit replaced it. */
  positionOf(old: number): number | undefined;
}

interface Piece {
  text: string;
  /** Each stretch of old text that is in it. */
  kept: { start: number; end: number; at: number }[];
}

/**
 * The edits of one file. They are applied together at the end, so they nest, and may be made in any order.
 * A comment in replaced text is kept, before the replacement.
 *
 * @example
 * edits.replace(call, "verify(", target, ")", [target.end, call.end]);
 */
export class Edits {
  readonly #source: ts.SourceFile;
  readonly #layout: Layout;
  readonly #edits: Edit[] = [];

  constructor(source: ts.SourceFile, layout: Layout) {
    this.#source = source;
    this.#layout = layout;
  }

  replace(span: Span, ...parts: Part[]): void {
    const [start, end] = boundsOf(span);
    this.#edits.push({ start, end, parts, layer: LAYERS.replace });
  }

  /** Puts text around a span, whatever else becomes of it. A later wrap goes outside an earlier one. */
  wrap(span: Span, before: string, after: string): void {
    const [start, end] = boundsOf(span);
    this.#edits.push({ start, end, parts: [before, span, after], layer: LAYERS.wrap });
  }

  /** Adds arguments at the end of a call, each on a line of its own if the last one is. */
  append(call: ts.CallExpression, ...added: string[]): void {
    const last = call.arguments.at(-1);
    if (!last) return this.replace([call.end - 1, call.end], `${added.join(", ")})`);
    this.appendAfter(last, ...added);
  }

  /** Adds items after one of a list, each on a line of its own if that one is. */
  appendAfter(last: ts.Node, ...added: string[]): void {
    const isOnOwnLine = /[\r\n]/.test(this.#source.text.slice(last.pos, last.getStart()));
    const separator = isOnOwnLine ? `,${this.#layout.lineEnd}${this.#layout.indentOf(last)}` : ", ";
    const parts = [last, added.map((one) => separator + one).join("")];
    this.#edits.push({ start: last.getStart(), end: last.end, parts, layer: LAYERS.append });
  }

  /** Adds a statement on a new line after another. */
  addAfter(statement: ts.Node, text: string): void {
    const comment = ts.getTrailingCommentRanges(this.#source.text, statement.end)?.at(-1);
    const { lineEnd, indentOf } = this.#layout;
    this.wrap([statement.getStart(), comment?.end ?? statement.end], "", lineEnd + indentOf(statement) + text);
  }

  /** Removes a statement, and its line if nothing else is on it. */
  removeStatement(statement: ts.Node): void {
    const { text } = this.#source;
    if (!("statements" in statement.parent)) return this.replace(statement, "{}");
    const start = statement.getStart();
    const lineStart = start - this.#source.getLineAndCharacterOfPosition(start).character;
    const before = text.slice(lineStart, start).replace("\uFEFF", "");
    const after = /[ \t]*(\r\n|\n|\r|$)?/y;
    after.lastIndex = statement.end;
    const [rest, lineEnd] = after.exec(text)!;
    const isAlone = before.trim() === "" && lineEnd !== undefined;
    const end = statement.end + (isAlone || lineEnd === undefined ? rest.length : 0);
    this.replace([isAlone ? start - before.length : start, end]);
  }

  render(): Rendered {
    const outermostFirst = this.#edits
      .toReversed()
      .sort((a, b) => a.start - b.start || b.end - a.end || b.layer - a.layer);
    const { text, kept } = this.#renderSpan(0, this.#source.text.length, outermostFirst);
    const positionOf = (old: number): number | undefined => {
      const stretch = kept.find(({ start, end }) => start <= old && old < end);
      return stretch && stretch.at + old - stretch.start;
    };
    return { text, positionOf };
  }

  #renderSpan(start: number, end: number, candidates: Edit[]): Piece {
    const edits = candidates.filter((edit) => edit.start >= start && edit.end <= end);
    const text = new MagicString(this.#source.text.slice(start, end));
    const kept: Piece["kept"] = [];
    let [done, length] = [start, 0];
    const keepUpTo = (position: number): void => {
      kept.push({ start: done, end: position, at: length });
      length += position - done;
    };
    for (const [index, edit] of edits.entries()) {
      if (edit.end <= done && edit.start < done) continue;
      if (edit.start < done) throw new Error(`two rewrites overlap on line ${this.#lineOf(edit.start)}`);
      keepUpTo(edit.start);
      const piece = this.#renderEdit(edit, edits, index, candidates);
      if (edit.start === edit.end) text.appendLeft(edit.start - start, piece.text);
      else text.update(edit.start - start, edit.end - start, piece.text);
      for (const stretch of piece.kept) kept.push({ ...stretch, at: stretch.at + length });
      length += piece.text.length;
      done = edit.end;
    }
    keepUpTo(end);
    return { text: text.toString(), kept };
  }

  #renderEdit(edit: Edit, siblings: Edit[], index: number, candidates: Edit[]): Piece {
    const whole: Piece = { text: this.#lostComments(edit), kept: [] };
    for (const part of edit.parts) {
      if (typeof part === "string") whole.text += part;
      else {
        const [start, end] = boundsOf(part);
        const isInside = start >= edit.start && end <= edit.end;
        const piece = this.#renderSpan(
          start,
          end,
          isInside ? siblings.slice(index + 1) : candidates.filter((one) => one !== edit),
        );
        for (const stretch of piece.kept) whole.kept.push({ ...stretch, at: stretch.at + whole.text.length });
        whole.text += piece.text;
      }
    }
    return whole;
  }

  #lostComments({ start, end, parts, layer }: Edit): string {
    if (layer !== LAYERS.replace) return "";
    const { text } = this.#source;
    const spans = parts.flatMap((part) => (typeof part === "string" ? [] : [boundsOf(part)]));
    const lineStart = start - this.#source.getLineAndCharacterOfPosition(start).character;
    const before = text.slice(lineStart, start);
    // A line break after `return` would end the statement.
    const mayBreak = !/\b(?:return|throw|yield)\s*$/.test(before);
    return commentsBetween(this.#source, start, end)
      .filter((comment) => !spans.some(([from, to]) => from <= comment.pos && comment.end <= to))
      .map(({ pos, end: to, kind }) => {
        if (kind === ts.SyntaxKind.MultiLineCommentTrivia) return `${text.slice(pos, to)} `;
        if (!mayBreak) return `/*${text.slice(pos + 2, to).replaceAll("*/", "* /")} */ `;
        return text.slice(pos, to) + this.#layout.lineEnd + /^[ \t]*/.exec(before)![0];
      })
      .join("");
  }

  #lineOf(position: number): number {
    return this.#source.getLineAndCharacterOfPosition(position).line + 1;
  }
}

function boundsOf(span: Span): readonly [number, number] {
  return "kind" in span ? [span.getStart(), span.end] : span;
}

/** The text between a call's parentheses. */
export function argumentsOf(call: ts.CallExpression): Span {
  return [call.arguments.pos, call.end - 1];
}
