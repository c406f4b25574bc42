// Rewrites that turn one expression into several statements, or move statements.

import ts from "typescript";
import { findAll, outermost } from "../names/syntax.ts";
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

/** Replaces an expression that stands alone, or a list of declarations, by statements that are given without semicolons. */
export function replaceByStatements({ edits, layout }: Editing, expression: ts.Node, statements: Part[][]): void {
  const whole = outermost(expression);
  const { parent } = whole;
  const isStatement = ts.isExpressionStatement(parent) || ts.isVariableStatement(parent);
  const joined = (separator: string): Part[] =>
    statements.flatMap((parts, index) => (index > 0 ? [separator, ...parts] : parts));
  const newLine = layout.lineEnd + layout.indentOf(parent);
  const step = newLine.includes("\t") ? "\t" : "  ";
  if (statements.length === 0) {
    const hook = hookOf(isStatement ? parent : whole);
    if (hook || isStatement) edits.removeStatement(hook ?? parent);
    else edits.replace(whole, "{}");
  } else if (statements.length === 1 || (isStatement && "statements" in parent.parent))
    edits.replace(whole, ...joined(layout.semicolon + newLine));
  else {
    const inner = joined(layout.semicolon + newLine + step);
    edits.replace(isStatement ? parent : whole, `{${newLine}${step}`, ...inner, `${layout.semicolon}${newLine}}`);
  }
}

/** The statement of a hook whose whole body is one statement or expression. */
function hookOf(only: ts.Node): ts.Node | undefined {
  const body = ts.isBlock(only.parent) && only.parent.statements.length === 1 ? only.parent : only;
  const call = body.parent.parent;
  const isHook =
    ts.isFunctionLike(body.parent) &&
    ts.isCallExpression(call) &&
    /^(?:before|after)(?:Each|All)$/.test(call.expression.getText());
  // An imported hook may have no other use, and its import would be left unused.
  const isImported = (statement: ts.Node): boolean =>
    ts.isImportDeclaration(statement) &&
    findAll(statement, ts.isIdentifier).some(({ text }) => text === call.getChildAt(0).getText());
  if (!isHook || only.getSourceFile().statements.some(isImported)) return undefined;
  return ts.isExpressionStatement(call.parent) ? call.parent : undefined;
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

/** Adds a statement before the first one that loads no module. An import joins the others, and anything else stands apart as they do. */
export function addAfterImports(
  { edits, layout }: Editing,
  source: ts.SourceFile,
  text: string,
  isImport = false,
): void {
  const first = source.statements.find((one) => !isPreamble(one));
  if (!first) return;
  const { lineEnd, semicolon } = layout;
  const comment = first.pos > 0 ? ts.getLeadingCommentRanges(source.text, first.pos)?.[0] : undefined;
  const start = comment?.pos ?? first.getStart();
  const blankLine = /\n(\s*\n)[ \t]*$/.exec(source.text.slice(first.pos, start));
  const at = isImport && blankLine ? first.pos + blankLine.index + 1 : start;
  edits.wrap([at, source.end], text + semicolon + lineEnd + (blankLine && !isImport ? lineEnd : ""), "");
}

function isPreamble(statement: ts.Statement): boolean {
  if (ts.isImportDeclaration(statement) || ts.isImportEqualsDeclaration(statement)) return true;
  if (ts.isExpressionStatement(statement)) return ts.isStringLiteral(statement.expression);
  const value = ts.isVariableStatement(statement) && statement.declarationList.declarations[0]!.initializer;
  return !!value && ts.isCallExpression(value) && value.expression.getText() === "require";
}
