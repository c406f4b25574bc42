// Small questions about a node and its neighbours.

import type * as t from "@babel/types";
import type { Node } from "@babel/types";
import type { Place } from "../../model/diagnosis.ts";
import { childrenOf, type Links, type SourceFile } from "./parse.ts";

/** `f(x)`, `f?.(x)` or `new F(x)`. */
export type CallNode = t.CallExpression | t.OptionalCallExpression | t.NewExpression;
/** `a.b`, `a?.b` or `a[b]`. */
export type MemberNode = t.MemberExpression | t.OptionalMemberExpression;

const CASTS = new Set([
  ..."TSAsExpression TSSatisfiesExpression TSNonNullExpression TSTypeAssertion".split(" "),
  ..."TSInstantiationExpression TypeCastExpression".split(" "),
]);

const FUNCTIONS = new Set<unknown>([
  ..."FunctionDeclaration FunctionExpression ArrowFunctionExpression".split(" "),
  ..."ObjectMethod ClassMethod ClassPrivateMethod".split(" "),
]);

/** The node around one. Only a program has none. */
export const parentOf = (node: Node): Node => (node as Node & Links).parent;
/** The file that a node is in. */
export const fileOf = (node: Node): SourceFile => (node as Node & Links).file;
/** A node's source text. */
export const textOf = (node: Node): string => fileOf(node).text.slice(node.start!, node.end!);

/** Whether a node is a call, with or without `new`. */
export function isCall(node: Node | null | undefined): node is CallNode {
  return node?.type === "CallExpression" || node?.type === "OptionalCallExpression" || node?.type === "NewExpression";
}

/** Whether a node reads a property. */
export function isMember(node: Node | null | undefined): node is MemberNode {
  return node?.type === "MemberExpression" || node?.type === "OptionalMemberExpression";
}

/** Whether a node is a function or a method with a body. */
export function isFunction(node: Node | null | undefined): node is t.Function {
  return FUNCTIONS.has(node?.type);
}

/** Whether a node is a class. */
export function isClass(node: Node | null | undefined): node is t.Class {
  return node?.type === "ClassDeclaration" || node?.type === "ClassExpression";
}

/** An expression without the casts around it: `x` for `x! as T`. */
export function uncast(node: Node): Node {
  while (CASTS.has(node.type)) node = (node as t.TSAsExpression).expression;
  return node;
}

/** An expression with the casts around it. */
export function withCasts(node: Node): Node {
  while (CASTS.has(parentOf(node)?.type)) node = parentOf(node);
  return node;
}

/** A node and all that are around it, innermost first. */
export function ancestorsOf(node: Node): Node[] {
  const all: Node[] = [];
  for (let at = node; at; at = parentOf(at)) all.push(at);
  return all;
}

/** The innermost function that a node is inside. */
export function functionAround(node: Node): t.Function | undefined {
  let at = parentOf(node);
  while (at && !isFunction(at)) at = parentOf(at);
  return at;
}

/** Whether `inner` is `outer` or lies in it. */
export function contains(outer: Node | null | undefined, inner: Node | undefined): boolean {
  return (
    !!outer && !!inner && fileOf(outer) === fileOf(inner) && outer.start! <= inner.start! && inner.end! <= outer.end!
  );
}

/** Every node under the roots, the roots included. It does not look inside those that `enters` refuses. */
export function nodesIn(roots: readonly Node[], enters: (node: Node) => boolean = () => true): Node[] {
  const all = [...roots];
  for (const node of all) if (enters(node)) for (const child of childrenOf(node)) all.push(child);
  return all;
}

/** The text of a string, or of a template with no slots. */
export function stringOf(node: Node | null | undefined): string | undefined {
  if (node?.type === "StringLiteral") return node.value;
  return node?.type === "TemplateLiteral" && !node.expressions[0] ? node.quasis[0]!.value.cooked! : undefined;
}

/** The name that a property is read, written or declared by, unless it is computed at run time. */
export function keyOf(node: Node): string | undefined {
  const key = isMember(node) ? node.property : "key" in node ? node.key : undefined;
  if (key?.type === "PrivateName") return key.id.name;
  if (key?.type === "Identifier") return "computed" in node && node.computed ? undefined : key.name;
  return key?.type === "NumericLiteral" ? String(key.value) : stringOf(key);
}

/** The last name in an expression: `find` for `find` and for `this.users.find`. */
export function lastName(expression: Node): string | undefined {
  const node = uncast(expression);
  return node.type === "Identifier" ? node.name : isMember(node) ? keyOf(node) : undefined;
}

/** The name that a call is made by, if the node is a call. */
export function calleeName(node: Node | null | undefined): string | undefined {
  return isCall(node) ? lastName(node.callee) : undefined;
}

/** The object that a method is called on. */
export function receiverOf(call: CallNode): Node | undefined {
  const callee = uncast(call.callee);
  return isMember(callee) ? uncast(callee.object) : undefined;
}

/** The call whose callee an expression is. */
export function callOf(callee: Node): CallNode | undefined {
  const outer = withCasts(callee);
  const parent = parentOf(outer);
  return isCall(parent) && parent.callee === outer ? parent : undefined;
}

/** The call that an expression is an argument of. */
export function callTaking(argument: Node): CallNode | undefined {
  const outer = withCasts(argument);
  const parent = parentOf(outer);
  return isCall(parent) && parent.callee !== outer ? parent : undefined;
}

/** The read of a property on an expression: `a.b` for `a`. */
export function memberOn(object: Node): MemberNode | undefined {
  const outer = withCasts(object);
  const parent = parentOf(outer);
  return isMember(parent) && parent.object === outer ? parent : undefined;
}

/** The links of a chain of reads and calls, from its start: `a`, `a.b` and `a.b()`. */
export function linksOf(chain: Node): Node[] {
  const links: Node[] = [];
  for (let link: Node | undefined = uncast(chain); link; link &&= uncast(link)) {
    links.push(link);
    link = isCall(link) ? link.callee : isMember(link) ? link.object : undefined;
  }
  return links.reverse();
}

/** The whole chain of reads and calls that an expression starts or is a link of. */
export function chainAround(link: Node): Node {
  for (let next; (next = callOf(link) ?? memberOn(link));) link = next;
  return link;
}

/** `a.b.c` with no casts, spaces or comments, if the expression is only names. */
export function dottedName(expression: Node): string | undefined {
  const names = linksOf(expression).map((link) => (link.type === "ThisExpression" ? "this" : lastName(link)));
  return names.includes(undefined) ? undefined : names.join(".");
}

/** The statement that a node is in, or the body of an arrow function that has none. */
export function statementAround(node: Node): Node {
  const isBody = (one: Node, parent: Node): boolean => isFunction(parent) && parent.body === one;
  return ancestorsOf(node).find(
    (one) => /Statement$|Declaration$|Program/.test(one.type) || isBody(one, parentOf(one)),
  )!;
}

/** Where a node starts. */
export function placeOf(node: Node): Place {
  const { line, column } = node.loc!.start;
  return { file: fileOf(node).path, line, column: column + 1 };
}
