// What jest-when and vitest-when share: chains of the form `when(spy).calledWith(…).answer(…)`.

import ts from "typescript";
import type { Reference } from "../../names/references.ts";
import { accessedName, chainAfter, isAccess, type Link, outermost, unwrap } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";

/** A `when(spy)` and the method calls that follow it. */
export interface Chain {
  reference: Reference;
  call: ts.CallExpression;
  spy: ts.Expression;
  links: Link[];
  /** The whole expression. */
  end: ts.CallExpression;
}

/** The chain that a use of `when` starts. */
export function chainOf(reference: Reference): Chain | undefined {
  const { call } = reference;
  const spy = call?.arguments[0];
  if (!call || !spy) return undefined;
  const links = chainAfter(call);
  return { reference, call, spy, links, end: links.at(-1)?.call ?? call };
}

/** A link's text from the end of the one before, so with its line break. */
export function spanOf({ access, call }: Link): [number, number] {
  return [access.expression.end, call.end];
}

/** Gives a link another method's name. */
export function renameLink({ edits, layout }: TestFile, { access }: Link, name: string): void {
  if (ts.isPropertyAccessExpression(access)) edits.replace(access.name, name);
  else edits.replace(access.argumentExpression, layout.quote(name));
}

/** A spy less its casts, and less `jest.mocked(…)`. */
export function bare(node: ts.Expression): ts.Expression {
  const inner = unwrap(node);
  return calleeName(inner) === "mocked" ? bare((inner as ts.CallExpression).arguments[0]!) : inner;
}

/** The last name of what an expression calls: `fn` for `jest.fn()`. */
export function calleeName(node: ts.Node): string | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const callee = unwrap(node.expression);
  return isAccess(callee) ? accessedName(callee) : ts.isIdentifier(callee) ? callee.text : undefined;
}

/** The variable that starts a path such as `api.users.find`. Only a path can be written twice and mean the same. */
export function rootOf(node: ts.Expression): ts.Node | undefined {
  const inner = bare(node);
  if (isAccess(inner)) return accessedName(inner) === undefined ? undefined : rootOf(inner.expression);
  return ts.isIdentifier(inner) || inner.kind === ts.SyntaxKind.ThisKeyword ? inner : undefined;
}

/** The statements of some chains, if only other stubs stand between them. Then no call sees their order. */
export function runOf(chains: Chain[], all: Chain[]): ts.Node[] | undefined {
  const statementOf = ({ end }: Chain): ts.Node => outermost(end).parent;
  const statements = chains.map(statementOf);
  const block = statements[0]!.parent;
  if (!("statements" in block) || statements.some((one) => one.parent !== block)) return undefined;
  const siblings = block.statements as readonly ts.Node[];
  const between = siblings.slice(siblings.indexOf(statements[0]!), siblings.indexOf(statements.at(-1)!) + 1);
  return between.every((one) => all.some((chain) => statementOf(chain) === one)) ? statements : undefined;
}
