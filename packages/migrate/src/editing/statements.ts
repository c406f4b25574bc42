// Rewrites that turn one expression into several statements, or move statements.

import ts from "typescript";
import { outermost } from "../names/syntax.ts";
import type { Edits, Part } from "./edits.ts";
import type { Layout } from "./layout.ts";

interface Editing {
  edits: Edits;
  layout: Layout;
}

/** Whether statements can take an expression's place: it is one, or it is all that a callback does. */
export function standsAlone(expression: ts.Node): boolean {
  const { parent } = outermost(expression);
  return ts.isExpressionStatement(parent) || (ts.isArrowFunction(parent) && ts.isCallExpression(parent.parent));
}

/** Replaces an expression that stands alone by any number of statements, each given without its semicolon. */
export function replaceByStatements({ edits, layout }: Editing, expression: ts.Node, statements: Part[][]): void {
  const whole = outermost(expression);
  const { parent } = whole;
  const isStatement = ts.isExpressionStatement(parent);
  const joined = (separator: string): Part[] =>
    statements.flatMap((parts, index) => (index > 0 ? [separator, ...parts] : parts));
  const newLine = layout.lineEnd + layout.indentOf(parent);
  const step = newLine.includes("\t") ? "\t" : "  ";
  if (statements.length === 0) {
    if (isStatement) edits.removeStatement(parent);
    else edits.replace(whole, "{}");
  } else if (statements.length === 1 || (isStatement && "statements" in parent.parent))
    edits.replace(whole, ...joined(layout.semicolon + newLine));
  else {
    const inner = joined(layout.semicolon + newLine + step);
    edits.replace(isStatement ? parent : whole, `{${newLine}${step}`, ...inner, `${layout.semicolon}${newLine}}`);
  }
}

/** Reverses the order of some statements of one block. Each takes its comments along. */
export function reverseStatements({ edits }: Editing, statements: ts.Node[]): void {
  const { text } = statements[0]!.getSourceFile();
  const spans = statements.map((statement): [number, number] => [
    ts.getLeadingCommentRanges(text, statement.pos)?.[0]?.pos ?? statement.getStart(),
    ts.getTrailingCommentRanges(text, statement.end)?.at(-1)?.end ?? statement.end,
  ]);
  const parts = spans.flatMap(([, end], index): Part[] => {
    const next = spans[index + 1];
    return next ? [spans.at(-1 - index)!, [end, next[0]]] : [spans[0]!];
  });
  edits.replace([spans[0]![0], spans.at(-1)![1]], ...parts);
}
