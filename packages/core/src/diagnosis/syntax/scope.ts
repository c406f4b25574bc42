// Resolves a name to its declaration, by the language's rules of scope. A variable is its declaring identifier.

import type { Node } from "@babel/types";
import { ancestorsOf, fileOf, isFunction, nodesIn, parentOf, withCasts } from "./tree.ts";

/** The identifiers that a pattern declares or assigns. */
export function namesIn(pattern: Node | null | undefined): Node[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "ObjectPattern":
      return pattern.properties.flatMap((part) => namesIn(part.type === "RestElement" ? part : part.value));
    case "ArrayPattern":
      return pattern.elements.flatMap(namesIn);
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "RestElement":
      return namesIn(pattern.argument);
    case "TSParameterProperty":
      return namesIn(pattern.parameter);
    default:
      return [];
  }
}

function declaredBy(statement: Node | null | undefined): Node[] {
  switch (statement?.type) {
    case "VariableDeclaration":
      return statement.declarations.flatMap(({ id }) => namesIn(id));
    case "ImportDeclaration":
      return statement.specifiers.map(({ local }) => local);
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return declaredBy(statement.declaration);
    case "FunctionDeclaration":
    case "ClassDeclaration":
    case "TSEnumDeclaration":
    case "TSImportEqualsDeclaration":
      return namesIn(statement.id);
    default:
      return [];
  }
}

/** The `var`s of a body, which belong to it from whatever block they are in. */
function hoistedIn(body: Node): Node[] {
  if (!fileOf(body).text.includes("var")) return [];
  return nodesIn([body], (node) => node === body || /Statement$|Case$|Clause$/.test(node.type)).flatMap((node) =>
    node.type === "VariableDeclaration" && node.kind === "var" ? declaredBy(node) : [],
  );
}

/** The identifiers that a node declares for the code inside it, or `undefined` if it opens no scope. */
function declaredIn(scope: Node): Node[] | undefined {
  if (isFunction(scope)) {
    const ownName = scope.type === "FunctionExpression" ? scope.id : undefined;
    return [...scope.params.flatMap(namesIn), ...hoistedIn(scope.body), ...namesIn(ownName)];
  }
  switch (scope.type) {
    case "Program":
      return [...hoistedIn(scope), ...scope.body.flatMap(declaredBy)];
    case "BlockStatement":
    case "StaticBlock":
    case "TSModuleBlock":
      return scope.body.flatMap(lexicalIn);
    case "SwitchStatement":
      return scope.cases.flatMap(({ consequent }) => consequent.flatMap(lexicalIn));
    case "ForStatement":
      return lexicalIn(scope.init);
    case "ForOfStatement":
    case "ForInStatement":
      return lexicalIn(scope.left);
    case "CatchClause":
      return namesIn(scope.param);
    case "ClassExpression":
      return namesIn(scope.id);
    default:
      return undefined;
  }
}

function lexicalIn(statement: Node | null | undefined): Node[] {
  return statement?.type === "VariableDeclaration" && statement.kind === "var" ? [] : declaredBy(statement);
}

/** The variable that a name means at a node. Nothing for a global. */
export function lookUp(name: string, at: Node): Node | undefined {
  const { scopes } = fileOf(at);
  for (let scope = at; scope; scope = parentOf(scope)) {
    let names = scopes.get(scope);
    if (!names) {
      const declared = declaredIn(scope)?.reverse();
      if (declared) scopes.set(scope, (names = new Map(declared.map((id) => [nameOf(id), id]))));
    }
    if (names?.has(name)) return names.get(name);
  }
  return undefined;
}

/** An identifier's name. */
export function nameOf(identifier: Node): string {
  return (identifier as Node & { name: string }).name;
}

/** Whether an identifier stands for a variable, rather than a property or a label. */
export function isVariableName(node: Node): boolean {
  const parent = parentOf(node) as Node & Partial<Record<"property" | "key" | "label" | "imported" | "exported", Node>>;
  if (node.type !== "Identifier") return node.type === "JSXIdentifier" && parent.type === "JSXOpeningElement";
  if (parent.property === node || parent.key === node) return "computed" in parent && !!parent.computed;
  return parent.type !== "PrivateName" && ![parent.label, parent.imported, parent.exported].includes(node);
}

/** The variable that an expression names, if it is a plain name of one. */
export function variableOf(node: Node | undefined): Node | undefined {
  if (node?.type !== "Identifier" && node?.type !== "JSXIdentifier") return undefined;
  const { variables } = fileOf(node);
  if (!variables.has(node)) variables.set(node, isVariableName(node) ? lookUp(node.name, node) : undefined);
  return variables.get(node);
}

function mentionsOf(variable: Node): Node[] {
  const { mentions } = fileOf(variable);
  if (!mentions.has(variable)) mentions.set(variable, findMentions(variable));
  return mentions.get(variable)!;
}

function findMentions(variable: Node): Node[] {
  const scope = ancestorsOf(variable).find((node) => fileOf(node).scopes.get(node)?.get(nameOf(variable)) === variable);
  const isInScope = (id: Node): boolean => !scope || (scope.start! <= id.start! && id.end! <= scope.end!);
  return fileOf(variable)
    .names.get(nameOf(variable))!
    .filter((id) => isInScope(id) && variableOf(id) === variable);
}

/** Whether a value is put into this name or property, by an assignment or as a part of a pattern. */
export function isTarget(node: Node): boolean {
  const outer = withCasts(node);
  const parent = parentOf(outer);
  if (parent.type === "ObjectProperty") return parent.value === outer && parentOf(parent).type === "ObjectPattern";
  if (parent.type === "VariableDeclarator") return parent.id === outer;
  if (parent.type === "AssignmentExpression") return parent.left === outer && parent.operator === "=";
  if (/^(?:AssignmentPattern|For(?:Of|In)Statement)$/.test(parent.type))
    return "left" in parent && parent.left === outer;
  return parent.type === "ArrayPattern" || parent.type === "RestElement";
}

/** The places where a variable's value is used. */
export function readsOf(variable: Node): Node[] {
  return mentionsOf(variable).filter((id) => id !== variable && !isTarget(id));
}

/** The places where a variable is declared or assigned. */
export function writesOf(variable: Node): Node[] {
  return mentionsOf(variable).filter((id) => id === variable || isTarget(id));
}

/** In `const [a, b] = [1, 2]`, the item on the other side at the same position. */
function itemLike(item: Node, list: Node & { elements: (Node | null)[] }, other: Node | undefined): Node | undefined {
  const isPaired = other && "elements" in other && ![list, other].some(hasRest);
  return isPaired ? (other.elements[list.elements.indexOf(item)] ?? undefined) : undefined;
}

function hasRest({ elements }: { elements: (Node | null)[] }): boolean {
  return elements.some((item) => item?.type === "SpreadElement" || item?.type === "RestElement");
}

/** The expression that is put into a name or a property: `f()` for the `x` of `x = f()`. */
export function valueGivenTo(target: Node): Node | undefined {
  const outer = withCasts(target);
  const parent = parentOf(outer);
  if (parent.type === "ArrayPattern") return itemLike(outer, parent, valueGivenTo(parent));
  if (parent.type === "VariableDeclarator" && parent.id === outer) return parent.init ?? undefined;
  const isAssigned = parent.type === "AssignmentExpression" || parent.type === "AssignmentPattern";
  return isAssigned && parent.left === outer ? parent.right : undefined;
}

/** The name or property that an expression is put into: the reverse of `valueGivenTo`. */
export function targetOf(value: Node): Node | undefined {
  const outer = withCasts(value);
  const parent = parentOf(outer);
  if (parent.type === "ArrayExpression") return itemLike(outer, parent, targetOf(parent));
  if (parent.type === "VariableDeclarator" && parent.init === outer) return parent.id;
  const isAssigned = parent.type === "AssignmentExpression" || parent.type === "AssignmentPattern";
  return isAssigned && parent.right === outer ? parent.left : undefined;
}
