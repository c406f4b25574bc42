// Making mocks, handing them on and resetting them.

import ts from "typescript";
import type { Part } from "../../editing/edits.ts";
import { replaceByStatements, standsAlone } from "../../editing/statements.ts";
import type { Reference } from "../../names/references.ts";
import { accessedName, findAll, isDiscarded } from "../../names/syntax.ts";
import { runsPerTest, scopeOf } from "../../names/test-scopes.ts";
import type { TestFile } from "../../transformer.ts";
import { alternativesOf, renameForMocks } from "../shared.ts";
import { wantedIn } from "./wanted.ts";

/**
 * In a mock of a class, ts-mockito's fields are empty. Stubito cannot see a field at run time and gives a function,
 * which is truthy. So the fields that code asks "is it set?" of are given as values.
 */
export function rewriteMock(file: TestFile, reference: Reference): void {
  const { call } = reference;
  const { checker } = file;
  file.rename(reference, "mock");
  if (call?.arguments.length !== 1) return;
  const prototype = checker.getTypeAtLocation(call.arguments[0]!).getProperty("prototype");
  const fields = (prototype ? checker.getTypeOfSymbol(prototype).getProperties() : [])
    .filter((field) => isFlag(checker, field) && !isStubbed(file, field.name))
    .map(({ name }) => `${name}: undefined`);
  if (fields.length > 0) file.edits.append(call, `{ ${fields.join(", ")} }`);
}

function isFlag(checker: ts.TypeChecker, field: ts.Symbol): boolean {
  const declaration = field.valueDeclaration;
  if (!declaration || !(field.flags & ts.SymbolFlags.Property) || !/^[a-z$][\w$]*$/i.test(field.name)) return false;
  if (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) return false;
  const type = checker.getTypeOfSymbol(field);
  const falsy = ts.TypeFlags.BooleanLike | ts.TypeFlags.Undefined | ts.TypeFlags.Null;
  const mayBeUnset = field.flags & ts.SymbolFlags.Optional || alternativesOf(type).some(({ flags }) => flags & falsy);
  return !!mayBeUnset && type.getNonNullableType().getCallSignatures().length === 0;
}

function isStubbed({ references }: TestFile, member: string): boolean {
  return references.some(({ name, call }) => {
    const wanted = /^(?:when|verify)$/.test(name) && wantedIn(call?.arguments[0]);
    return wanted && accessedName(wanted.access) === member;
  });
}

/** The mock is its own instance. */
export function rewriteInstance(file: TestFile, { node, call }: Reference): void {
  const mock = call?.arguments[0];
  if (!call || !mock) {
    const isCallback = ts.isCallExpression(node.parent) && node.parent.expression !== node;
    if (isCallback) return file.edits.replace(node, "(one) => one");
    return file.leave(node, "Stubito has no instance(): hand the mock itself to the code.");
  }
  if (isDiscarded(call) && ts.isIdentifier(mock) && standsAlone(call)) return replaceByStatements(file, call, []);
  const { parent } = call;
  if (ts.isPropertyAssignment(parent) && ts.isIdentifier(mock) && parent.name.getText() === mock.text)
    return file.edits.replace(parent, mock);
  const isOperand = (parent as { expression?: ts.Node }).expression === call || ts.isBinaryExpression(parent);
  const needsParentheses = !ts.isLeftHandSideExpression(mock) && isOperand && !ts.isStatement(parent);
  const isAssigned = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  file.edits.replace(call, ...(needsParentheses && !isAssigned ? ["(", mock, ")"] : [mock]));
}

/** Resetting a spy also takes it off its object, which here is `restore`. */
export function rewriteReset(file: TestFile, reference: Reference): void {
  const { call, node } = reference;
  const args = [...(call?.arguments ?? [])];
  const spies = args.filter((one) => file.names.originOf(one)?.reference.name === "spy");
  if (!call || spies.length === 0) return renameForMocks(file, reference, "reset");
  const mocks = args.filter((one) => !spies.includes(one));
  const statements: Part[][] = spies.map((spy) => [file.use("restore", node), "(", spy, ")"]);
  if (mocks.length > 0)
    statements.unshift([file.use("reset", node), "(", ...mocks.flatMap((one) => [", ", one]).slice(1), ")"]);
  if (statements.length === 1 || standsAlone(call)) replaceByStatements(file, call, statements);
  else file.edits.replace(call, "(", ...statements.flatMap((parts) => [", ", ...parts]).slice(1), ")");
}

/** ts-mockito's stubs outlived the runner's reset. Stubito's are on the runner's spies, so they do not. */
export function warnOfRunnersReset(file: TestFile): void {
  if (!file.source.text.includes("resetAllMocks")) return;
  const reset = findAll(file.source, ts.isCallExpression).find((call) =>
    /^(?:jest|vi)\.resetAllMocks$/.test(call.expression.getText()),
  );
  const isMadeOnce = ({ name, node }: Reference): boolean => {
    const owner = ts.findAncestor(node, ts.isFunctionLike);
    return name === "when" && !runsPerTest(node) && (!owner || owner.parent === scopeOf(node)?.call);
  };
  if (reset && file.references.some(isMadeOnce))
    file.leave(reset, "This now drops the stubs that the file makes only once. Make them in beforeEach.");
}
