// The code that a condition lets run, and the code that it keeps from running.

import type * as t from "@babel/types";
import type { Node } from "@babel/types";
import { ancestorsOf, calleeName, isCall, isFunction, parentOf, uncast } from "../syntax/tree.ts";

/** The two sides of a decision. Where it is not known which way it went, each side is in both. */
export interface Branch {
  taken: Node[];
  skipped: Node[];
  isSure: boolean;
}

/** Whether a name is that of a logger's method. What those return is handed on by accident, as in `() => log.info(text)`. */
export function isLog(name: string | undefined): boolean {
  return /^(?:log(?:$|[A-Z](?!n$|ut$))|(?:trace|debug|silly|verbose|info|notice|warn|warning|error|fatal)$)/.test(
    name ?? "",
  );
}

/** Whether a statement never lets the next one run. */
function exits(statement: Node | null | undefined): boolean {
  if (statement?.type === "BlockStatement") return statement.body.some(exits);
  if (statement?.type === "IfStatement") return exits(statement.consequent) && exits(statement.alternate);
  return /^(?:Return|Throw|Continue|Break)Statement$/.test(statement?.type ?? "");
}

/** The statements that follow a node, up to the end of its function or of `limit`. */
export function restAfter(node: Node, limit?: Node): Node[] {
  const rest: Node[] = [];
  for (const at of ancestorsOf(node)) {
    const parent = parentOf(at);
    if (!parent || at === limit || isFunction(parent)) break;
    if (parent.type === "BlockStatement") rest.push(...parent.body.slice(parent.body.indexOf(at as t.Statement) + 1));
  }
  return rest;
}

/** The branch of a decision between two sides, given whether its condition held. */
export function branchBetween(ifTrue: Node[], ifFalse: Node[], truth: boolean | undefined): Branch {
  const both = [...ifTrue, ...ifFalse];
  if (truth === undefined) return { taken: both, skipped: both, isSure: false };
  return { taken: truth ? ifTrue : ifFalse, skipped: truth ? ifFalse : ifTrue, isSure: true };
}

/** The branch of an `if`. What follows it belongs to one side if the other returns or throws. */
export function branchOfIf(statement: t.IfStatement, truth: boolean | undefined): Branch {
  const { consequent, alternate } = statement;
  const side = (own: Node | null | undefined, other: Node | null | undefined): Node[] => [
    ...(own ? [own] : []),
    ...(exits(other) && !exits(own) ? restAfter(statement) : []),
  ];
  return branchBetween(side(consequent, alternate), side(alternate, consequent), truth);
}

/** The innermost `try` of its own function that would catch an error at a node. */
export function tryAround(node: Node): t.TryStatement | undefined {
  for (const at of ancestorsOf(node)) {
    const parent = parentOf(at);
    if (isFunction(at) && at !== node) break;
    if (parent?.type === "TryStatement" && parent.block === at && parent.handler) return parent;
  }
  return undefined;
}

/** Whether some statements do nothing but log. */
export function onlyLogs(statements: readonly Node[]): boolean {
  return statements.every((statement) =>
    statement.type === "BlockStatement"
      ? onlyLogs(statement.body)
      : statement.type === "ExpressionStatement" &&
        isCall(statement.expression) &&
        isLog(calleeName(statement.expression)),
  );
}

/** Whether an expression is truthy, where its form shows that. */
export function truthOf(expression: Node | null | undefined): boolean | undefined {
  const node = expression && uncast(expression);
  if (isNothing(node)) return false;
  if (node && "value" in node && node.type.endsWith("Literal")) return !!node.value;
  return node?.type === "ObjectExpression" || node?.type === "ArrayExpression" ? true : undefined;
}

/** Whether an expression is missing, `undefined` or `null`. */
export function isNothing(node: Node | null | undefined): boolean {
  return !node || node.type === "NullLiteral" || (node.type === "Identifier" && node.name === "undefined");
}
