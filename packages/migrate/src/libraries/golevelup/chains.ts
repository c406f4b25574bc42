// A test may reach through a call to stub or check what lies behind it: `context.http().request.mockReturnValue(…)`.

import ts from "typescript";
import type { Origin } from "../../names/names.ts";
import { accessedName, accessOn, findAll, isAccess, unwrap } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { isTypeScript } from "../shared.ts";

/** The two packages, which have the same API. */
export const MODULES: string[] = ["@golevelup/ts-jest", "@golevelup/ts-vitest"];

const SPY_MEMBER = /^(?:mock(?:[A-Z]\w+)?|getMock\w+|withImplementation)$/;

/** Makes such chains compile. golevelup's type has spies behind calls too, and `spy` gives a mock back with that type. */
export function typeChains(file: TestFile): void {
  for (const member of isTypeScript(file) ? findAll(file.source, isAccess) : []) {
    const isUsedAsSpy =
      SPY_MEMBER.test(accessedName(accessOn(member) ?? member) ?? "") && !SPY_MEMBER.test(accessedName(member) ?? "");
    if (!isUsedAsSpy || isCast(member) || unwrap(member.expression) !== member.expression) continue;
    const origins = originsIn(file, member.expression);
    if (origins.length > 0 && origins.every(({ path }) => path.includes("()")))
      file.edits.wrap(member.expression, `${file.use("spy", member)}(`, ")");
  }
}

function originsIn(file: TestFile, node: ts.Expression): Origin[] {
  return file.names.originsOf(node).filter(({ reference }) => MODULES.includes(reference.module));
}

function isCast(node: ts.Node): boolean {
  return ts.isAssertionExpression(node.parent) || (ts.isParenthesizedExpression(node.parent) && isCast(node.parent));
}
