// Among golevelup's values a function may return part of its result. Stubito's types want `partial(…)` around that.

import ts from "typescript";
import { findAll, propertyName, returnedBy, unwrap } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { known, propertyType } from "../shared.ts";

const DEEPEST_TYPE_ARGUMENT = 4;

/** Wraps each result that the compiler would refuse. Where the type cannot be told, that is each object literal. */
export function markPartialResults(file: TestFile, values: ts.Expression, typeOf: () => ts.Type | undefined): void {
  if (findAll(values, ts.isFunctionLike).length > 0) visit(file, values, typeOf());
}

function visit(file: TestFile, given: ts.Expression | ts.MethodDeclaration, wanted: ts.Type | undefined): void {
  const node = ts.isMethodDeclaration(given) ? given : unwrap(given);
  if (ts.isObjectLiteralExpression(node)) {
    for (const member of node.properties) {
      const value = ts.isPropertyAssignment(member) ? member.initializer : ts.isMethodDeclaration(member) && member;
      const type = wanted && propertyType(file, wanted, propertyName(member) ?? "");
      if (value && (!wanted || (type && !isAnything(file, type)))) visit(file, value, type && known(type));
    }
  } else if (ts.isCallExpression(node) && /^(?:jest|vi)\.fn$/.test(node.expression.getText())) {
    if (node.arguments[0] && !node.typeArguments) visit(file, node.arguments[0], wanted);
  } else if (
    (ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isMethodDeclaration(node)) &&
    !node.type
  ) {
    for (const result of returnedBy(node)) visitResult(file, node, result, wanted);
  }
}

function visitResult(
  file: TestFile,
  owner: ts.FunctionLikeDeclaration,
  result: ts.Expression,
  wanted: ts.Type | undefined,
): void {
  const { checker, edits } = file;
  const declared = wanted?.getCallSignatures().at(-1)?.getReturnType();
  const isAsync = (ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Async) !== 0;
  const type = declared && (isAsync ? checker.getAwaitedType(declared) : declared);
  if (type && (isAnything(file, type) || checker.isTypeAssignableTo(checker.getTypeAtLocation(result), type))) return;
  if (type && isGeneric(file, type)) {
    // No one value is the result for every type argument. golevelup's types left those out.
    const needsParentheses =
      ts.isBinaryExpression(result) || ts.isConditionalExpression(result) || ts.isFunctionLike(result);
    return edits.wrap(result, needsParentheses ? "(" : "", `${needsParentheses ? ")" : ""} as never`);
  }
  const inner = ts.isParenthesizedExpression(result) ? result.expression : result;
  if (!type && !ts.isObjectLiteralExpression(inner)) return;
  const partial = file.use("partial", result);
  if (inner === result) edits.wrap(result, `${partial}(`, ")");
  else edits.wrap(result, partial, "");
  visit(file, inner, type && known(type));
}

function isAnything({ checker }: TestFile, type: ts.Type): boolean {
  return type === checker.getAnyType() || (type.flags & (ts.TypeFlags.Unknown | ts.TypeFlags.Void)) !== 0;
}

/** Whether a type depends on a type parameter, as `T`, `T[Key]` and `Promise<T | null>` do. */
function isGeneric(file: TestFile, type: ts.Type, depth = 0): boolean {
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
