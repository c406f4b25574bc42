// Writes the runner's names for answers, which mock-extended and jest-when use too, as Stubito's.

import ts from "typescript";
import { replaceByStatements, standsAlone } from "../editing/statements.ts";
import { chainAfter, isAccess, isDiscarded, type Link, unwrap } from "../names/syntax.ts";
import type { TestFile } from "../transformer.ts";
import { renameLink, rootOf, spanOf } from "./called-with/chains.ts";
import { isTypeScript, nothing } from "./shared.ts";

const VERBS: Record<string, string> = {
  ReturnValue: "thenReturn",
  ResolvedValue: "thenResolve",
  RejectedValue: "thenReject",
  Implementation: "thenAnswer",
};

/** The middle of an answer's name: `ReturnValue` for `mockReturnValueOnce`. */
function kindOf({ name }: Link): string {
  return name.replace(/^mock|Once$/g, "");
}

/** Renames an answer such as `mockReturnValue`, and gives it the argument that it needs here. */
export function renameAnswer(file: TestFile, link: Link, isOnce: boolean): void {
  const kind = kindOf(link);
  const [value] = link.call.arguments;
  const suffix = isOnce ? "Once" : "";
  if (kind === "RejectedValue" && throwClassItself(file, link, "thenReject", suffix)) return;
  const returns = kind === "Implementation" ? !value : kind === "ResolvedValue" && isPromise(file, value);
  renameLink(file, link, (returns ? "thenReturn" : VERBS[kind]) + suffix);
  if (value) return;
  if (kind === "RejectedValue") file.edits.append(link.call, "undefined");
  if (kind === "Implementation") file.edits.append(link.call, nothing(file));
}

/** Resolving with a promise gives that promise, and `thenResolve` is typed for plain values. */
function isPromise({ checker }: TestFile, value: ts.Expression | undefined): boolean {
  const isLiteral = (node: ts.Node): boolean =>
    ts.isLiteralExpression(node) || ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
  if (!value || isLiteral(value) || (ts.isIdentifier(value) && /^(?:undefined|null)$/.test(value.text))) return false;
  return checker.getTypeAtLocation(value).getSymbol()?.name === "Promise";
}

/** Whether a value is a class. Stubito would throw an instance of it, where the old libraries throw the class. */
export function isClass({ checker }: TestFile, given: ts.Expression): boolean {
  const node = unwrap(given);
  if (!ts.isIdentifier(node) && !isAccess(node)) return false;
  return checker.getTypeAtLocation(node).getConstructSignatures().length > 0;
}

/** Writes an answer that fails with a class as a function that does, and says whether it was one. */
export function throwClassItself(file: TestFile, link: Link, verb: string, suffix: string): boolean {
  const values = link.call.arguments;
  if (!values.some((value) => isClass(file, value))) return false;
  const [before, after] =
    verb === "thenReject"
      ? ["() => Promise.reject(", isTypeScript(file) ? ") as never" : ")"]
      : ["() => { throw ", `${file.layout.semicolon} }`];
  renameLink(file, link, `thenAnswer${suffix}`);
  const answers = values.flatMap((value) => [`).thenAnswer${suffix}(`, before, value, after]);
  file.edits.replace([values[0]!.getStart(), values.at(-1)!.end], ...answers.slice(1));
  return true;
}

/** The link of a call such as `spy.mockReturnValue(1)`. */
export function linkOf(call: ts.CallExpression): Link | undefined {
  const access = unwrap(call.expression);
  return isAccess(access) ? chainAfter(access.expression)[0] : undefined;
}

/** What to say of a spy's own answer that replaced stubs, and that `coverStubs` cannot write. */
export const OWN_ANSWER =
  "This answer replaced the spy's stubs, and Stubito's come first. Write when(spy).calledWith(anyRest()).thenAnswer(…).";

/** Whether `coverStubs` can write a call of this file. */
export function canCover(file: TestFile, call: ts.CallExpression): boolean {
  const link = call.getSourceFile() === file.source ? linkOf(call) : undefined;
  if (!link || !Object.hasOwn(VERBS, kindOf(link)) || call.arguments.length > 1) return false;
  const later = chainAfter(call);
  const end = later.at(-1)?.call ?? call;
  if (later.length === 0 && (isDiscarded(end) || ts.isArrowFunction(end.parent))) return true;
  return (
    standsAlone(end) && rootOf(link.access.expression) !== undefined && later.every(({ name }) => name.endsWith("Once"))
  );
}

/**
 * In the old libraries a spy's own lasting answer replaces its stubs. Stubito's stubs come first, so the answer
 * becomes the newest stub, for any arguments.
 */
export function coverStubs(file: TestFile, call: ts.CallExpression, when: string, isLenient = false): void {
  const link = linkOf(call)!;
  const spy = link.access.expression;
  const [start, middle] = [`${when}(`, `).calledWith(${file.use("anyRest", call)}())`];
  const end = isLenient ? ".lenient()" : "";
  const last = chainAfter(call).at(-1)?.call;
  renameAnswer(file, link, false);
  if (last) {
    return replaceByStatements(file, last, [
      [start, spy, middle, spanOf(link), end],
      [spy, [call.end, last.end]],
    ]);
  }
  if (ts.isParenthesizedExpression(spy)) file.edits.wrap(spy, when, middle.slice(1));
  else file.edits.wrap(spy, start, middle);
  if (end) file.edits.wrap(call, "", end);
}
