// Code that compiled only because the old libraries' types were looser. `as never` fits anywhere, and no linter minds it.

import ts from "typescript";
import { findAll, unwrap } from "../names/syntax.ts";
import type { TestFile } from "../transformer.ts";
import { isTypeScript, mockedType } from "./shared.ts";

const DEEPEST_TYPE_ARGUMENT = 4;

/** Exempts an expression from the type that its place wants. */
export function castToNever({ edits }: TestFile, node: ts.Expression): void {
  if (ts.isShorthandPropertyAssignment(node.parent)) return edits.wrap(node, `${node.getText()}: `, " as never");
  const isLoose = ts.isBinaryExpression(node) || ts.isConditionalExpression(node) || ts.isArrowFunction(node);
  edits.wrap(node, isLoose ? "(" : "", `${isLoose ? ")" : ""} as never`);
}

/** Whether a type depends on a type parameter, as `T`, `T[Key]` and `Promise<T | null>` do. */
export function isGeneric(file: TestFile, type: ts.Type, depth = 0): boolean {
  if (type.flags & ts.TypeFlags.Instantiable) return !(type.flags & ts.TypeFlags.TemplateLiteral);
  const isReference =
    type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  const { target } = type as ts.TypeReference;
  const parts = type.isUnionOrIntersection()
    ? type.types
    : isReference
      ? file.checker.getTypeArguments(type as ts.TypeReference).slice(0, target.typeParameters?.length ?? 0)
      : (type.aliasTypeArguments ?? []);
  return depth < DEEPEST_TYPE_ARGUMENT && parts.some((part) => isGeneric(file, part, depth + 1));
}

/** A generic helper takes its values as the old library's own deep partial, which the compiler cannot relate to Stubito's. */
export function castGenericValues(file: TestFile, call: ts.CallExpression, values: ts.Expression | undefined): boolean {
  const isInGeneric = ts.findAncestor(call, (node) => !!(node as ts.SignatureDeclaration).typeParameters);
  if (!values || !isInGeneric || !isTypeScript(file) || ts.isObjectLiteralExpression(values)) return false;
  const type = mockedType(file, call);
  if (!type || !isGeneric(file, type)) return false;
  const given = file.checker.getTypeAtLocation(values);
  const isPlain = (one: ts.Type): boolean => !isGeneric(file, one) || one.aliasSymbol?.name === "Partial";
  if (isPlain(given) || (given.isUnion() && given.types.every(isPlain))) return false;
  castToNever(file, values);
  return true;
}

/** mock-extended left an optional method's type alone, so anything of that type could be assigned. Stubito's is a spy's. */
export function castAssignedMethods(file: TestFile, modules: string[]): void {
  const { source, checker, names } = file;
  for (const { left, operatorToken, right } of isTypeScript(file) ? findAll(source, ts.isBinaryExpression) : []) {
    if (operatorToken.kind !== ts.SyntaxKind.EqualsToken || !ts.isPropertyAccessExpression(left)) continue;
    if (ts.isLiteralExpression(right) || ts.isAssertionExpression(left.expression)) continue;
    const isMock = names.originsOf(left.expression).some(({ reference }) => modules.includes(reference.module));
    const property = isMock ? checker.getSymbolAtLocation(left) : undefined;
    if (!property || !(property.flags & ts.SymbolFlags.Optional)) continue;
    if (checker.getTypeOfSymbol(property).getNonNullableType().getCallSignatures().length === 0) continue;
    // Such a function's parameters would lose their types in a plain cast.
    const value = unwrap(right);
    if (ts.isFunctionLike(value) && value.parameters.some(({ type }) => !type))
      file.edits.wrap(
        right,
        "(",
        `) satisfies (...args: Parameters<NonNullable<typeof ${left.getText()}>>) => unknown as never`,
      );
    else castToNever(file, right);
  }
}
