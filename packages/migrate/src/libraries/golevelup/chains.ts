// A test may reach through a call to stub or check what lies behind it: `context.http().request.mockReturnValue(…)`.

import ts from "typescript";
import type { Origin } from "../../names/names.ts";
import { accessedName, accessOn, findAll, isAccess, outermost, unwrap } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { isTypeScript, known, memberKey, NATIVE_ANSWER } from "../shared.ts";

/** The two packages, which have the same API. */
export const MODULES: string[] = ["@golevelup/ts-jest", "@golevelup/ts-vitest"];

const SPY_MEMBER = /^(?:mock(?:[A-Z]\w+)?|getMock\w+|withImplementation)$/;

/** Makes such chains compile, and lead to the mock that the code under test gets. */
export function rewriteChains(file: TestFile): void {
  const accesses = findAll(file.source, isAccess);
  const stubbed = new Set(
    accesses
      .filter((one) => NATIVE_ANSWER.test(accessedName(one) ?? ""))
      .map(({ expression }) => memberKey(expression)),
  );
  const calls = new Set<ts.CallExpression>();
  for (const member of accesses) {
    const isUsedAsSpy =
      SPY_MEMBER.test(accessedName(accessOn(member) ?? member) ?? "") && !SPY_MEMBER.test(accessedName(member) ?? "");
    if (!isUsedAsSpy && !isCheckedAsSpy(member)) continue;
    const origins = originsIn(file, member.expression);
    if (!origins.some(({ path }) => path.includes("()"))) continue;
    // golevelup's type has spies behind calls too. `spy` gives a mock back as it is, with that type.
    if (
      isUsedAsSpy &&
      !isCast(member) &&
      isTypeScript(file) &&
      origins.every(({ path }) => path.includes("()")) &&
      unwrap(member.expression) === member.expression
    )
      file.edits.wrap(member.expression, `${file.use("spy", member)}(`, ")");
    for (const call of callsOnTheWay(file, member.expression, new Set())) calls.add(call);
  }
  const pinned = new Set<string>();
  for (const call of calls) {
    const key = memberKey(call.expression);
    if (stubbed.has(key) || !takesArguments(file, call) || originsIn(file, call.expression).length === 0) continue;
    if (!pin(file, call, pinned))
      file.leave(
        call,
        "Stubito gives one mock for each list of arguments here, not one for all. Stub this call to return one mockDeep(), and use that.",
      );
  }
}

function originsIn(file: TestFile, node: ts.Expression): Origin[] {
  return file.names.originsOf(node).filter(({ reference }) => MODULES.includes(reference.module));
}

function isCast(node: ts.Node): boolean {
  return ts.isAssertionExpression(node.parent) || (ts.isParenthesizedExpression(node.parent) && isCast(node.parent));
}

function isCheckedAsSpy(member: ts.Node): boolean {
  const { parent } = outermost(member);
  if (!ts.isCallExpression(parent) || parent.expression.getText() !== "expect") return false;
  const first = accessOn(parent);
  const matcher = first && accessedName(first) === "not" ? accessOn(first) : first;
  return /Called|Returned/.test((matcher && accessedName(matcher)) ?? "");
}

function callsOnTheWay(file: TestFile, given: ts.Expression, seen: Set<ts.Node>): ts.CallExpression[] {
  const node = unwrap(given);
  if (seen.has(node) || node.getSourceFile() !== file.source) return [];
  seen.add(node);
  if (ts.isIdentifier(node)) return file.names.valuesOf(node).flatMap((value) => callsOnTheWay(file, value, seen));
  if (ts.isCallExpression(node))
    return isAccess(node.expression) ? [node, ...callsOnTheWay(file, node.expression, seen)] : [];
  return isAccess(node) || ts.isAwaitExpression(node) ? callsOnTheWay(file, node.expression, seen) : [];
}

function takesArguments({ checker }: TestFile, call: ts.CallExpression): boolean {
  if (call.arguments.length > 0) return true;
  const declaration =
    known(checker.getTypeAtLocation(call.expression)) && checker.getSymbolAtLocation(call.expression)?.declarations;
  return (declaration || []).some((one) => {
    const signature = ts.isFunctionLike(one) ? one : (one as ts.PropertySignature).type;
    return signature !== undefined && ts.isFunctionLike(signature) && signature.parameters.length > 0;
  });
}

/** golevelup gives the same mock whatever the arguments. This says so after each statement that sets the variable. */
function pin(file: TestFile, call: ts.CallExpression, pinned: Set<string>): boolean {
  let root: ts.Expression = call.expression;
  while (ts.isPropertyAccessExpression(root)) root = root.expression;
  if (!ts.isIdentifier(root) || originsIn(file, root).some(({ path }) => path.includes("()"))) return false;
  const statements = file.names
    .valuesOf(root)
    .map(({ parent }) => (ts.isVariableDeclaration(parent) ? parent.parent.parent : parent.parent));
  const isOwnStatement = (one: ts.Node): boolean =>
    (ts.isVariableStatement(one) || ts.isExpressionStatement(one)) && one.getSourceFile() === file.source;
  if (statements.length === 0 || !statements.every(isOwnStatement)) return false;
  const member = memberKey(call.expression);
  for (const statement of statements.filter(({ pos }) => !pinned.has(`${pos} ${member}`))) {
    pinned.add(`${statement.pos} ${member}`);
    file.edits.addAfter(
      statement,
      `${member}.mockReturnValue(${file.use("mockDeep", statement)}())${file.layout.semicolon}`,
    );
  }
  return true;
}
