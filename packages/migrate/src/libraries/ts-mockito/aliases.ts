// `const users = instance(usersMock)` would leave a second name for one mock. Its uses take the mock's own name.

import ts from "typescript";
import { replaceByStatements, standsAlone } from "../../editing/statements.ts";
import { symbolOf } from "../../names/references.ts";
import { findAll, isWithin } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";

/** Removes each variable that only ever holds `instance(mock)` of one mock, and gives the calls that went with them. */
export function removeAliases(file: TestFile): Set<ts.Node> {
  const byVariable = new Map<ts.VariableDeclaration, ts.CallExpression[]>();
  for (const { name, call } of file.references) {
    const variable =
      name === "instance" && call?.arguments[0] && ts.isIdentifier(call.arguments[0]) && holderOf(file, call);
    if (variable) byVariable.set(variable, [...(byVariable.get(variable) ?? []), call]);
  }
  return new Set([...byVariable].flatMap(([variable, calls]) => (removeAlias(file, variable, calls) ? calls : [])));
}

function holderOf({ checker }: TestFile, { parent }: ts.CallExpression): ts.VariableDeclaration | undefined {
  const target = isAssignment(parent) && standsAlone(parent) && ts.isIdentifier(parent.left) ? parent.left : undefined;
  const declaration = target ? checker.getSymbolAtLocation(target)?.valueDeclaration : parent;
  if (!declaration || !ts.isVariableDeclaration(declaration) || !ts.isIdentifier(declaration.name)) return undefined;
  const statement = declaration.parent.parent;
  const isAlone = ts.isVariableStatement(statement) && statement.declarationList.declarations.length === 1;
  return isAlone && !statement.modifiers ? declaration : undefined;
}

function removeAlias(file: TestFile, variable: ts.VariableDeclaration, calls: ts.CallExpression[]): boolean {
  const { names, checker, edits } = file;
  const mock = calls[0]!.arguments[0] as ts.Identifier;
  const declaration = symbolOf(mock, checker)?.valueDeclaration;
  const setters: ts.Node[] = calls.map(({ parent }) => parent);
  const uses = names.usesOf(variable.name as ts.Identifier).filter((use) => !setters.includes(use.parent));
  const meansMock = (at: ts.Node): boolean =>
    checker.resolveName(mock.text, at, ts.SymbolFlags.Value, false)?.valueDeclaration === declaration;
  const isPlainUse = (use: ts.Identifier): boolean =>
    meansMock(use) && !ts.isExportSpecifier(use.parent) && !isAssigned(use) && !isInModuleFactory(use);
  if (!declaration || !ts.isVariableDeclaration(declaration) || !uses.every(isPlainUse)) return false;
  if (variable.initializer && !setters.includes(variable)) return false;
  if (!calls.every(({ arguments: [one] }) => symbolOf(one!, checker)?.valueDeclaration === declaration)) return false;
  if (!keepsType(variable, declaration) || !isSetTogether(file, mock, variable, setters)) return false;
  if (names.originOf(mock)?.reference.name === "spy") return false;

  for (const use of uses)
    edits.replace(use, ts.isShorthandPropertyAssignment(use.parent) ? `${use.text}: ${mock.text}` : mock.text);
  edits.removeStatement(variable.parent.parent);
  for (const setter of setters) if (setter !== variable) replaceByStatements(file, setter, []);
  return true;
}

/** An annotation that the mock's own declaration lacks may be needed, or be the last use of an import. */
function keepsType({ type }: ts.VariableDeclaration, mock: ts.VariableDeclaration): boolean {
  if (!type) return true;
  const named = mock.type ?? mock.initializer;
  const texts = named ? findAll(named, (node): node is ts.Node => ts.isTypeNode(node) || ts.isIdentifier(node)) : [];
  return (mock.type ? [mock.type] : texts).some((one) => one.getText() === type.getText());
}

/** Whether the variable never holds an older mock than the other: each new mock is followed by its `instance`. */
function isSetTogether({ names }: TestFile, mock: ts.Identifier, variable: ts.Node, setters: ts.Node[]): boolean {
  const blockOf = (node: ts.Node): ts.Node => ts.findAncestor(node, ts.isStatement)!.parent;
  const isLocal = setters.includes(variable);
  return names
    .usesOf(mock)
    .filter(isAssigned)
    .every(({ parent }) =>
      isLocal
        ? !isWithin(parent, blockOf(variable)) || (parent.pos < variable.pos && blockOf(parent) === blockOf(variable))
        : setters.some((setter) => setter.pos > parent.pos && blockOf(setter) === blockOf(parent)),
    );
}

function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

function isAssigned(use: ts.Node): boolean {
  return isAssignment(use.parent) && use.parent.left === use;
}

/** Jest lets a module's factory use only the names that start with `mock`. */
function isInModuleFactory(use: ts.Node): boolean {
  return !!ts.findAncestor(use, (node) => ts.isCallExpression(node) && node.expression.getText() === "jest.mock");
}
