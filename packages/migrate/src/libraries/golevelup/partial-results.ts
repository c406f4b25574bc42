// Among golevelup's values a function may return part of its result. Stubito's types want `partial(…)` around that.

import ts from "typescript";
import { findAll, isAccess, propertyName, returnedBy, unwrap } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { castToNever, isGeneric } from "../looser-types.ts";
import { known, namesIn, objectsAmong, propertyType } from "../shared.ts";

const DEEPEST_TYPE = 4;

/** Wraps each result that the compiler would refuse. Where the type cannot be told, that is each object literal. */
export function markPartialResults(file: TestFile, values: ts.Expression, typeOf: () => ts.Type | undefined): void {
  if (!ts.isObjectLiteralExpression(values) || !values.properties.every(isPrimitive)) visit(file, values, typeOf());
}

/** Does the same for the literals that are declared as `PartialFuncReturn`, or handed to a helper that takes it. */
export function markValuesOfOwnType(file: TestFile): void {
  for (const literal of findAll(file.source, ts.isObjectLiteralExpression)) {
    const isInValues = ts.findAncestor(
      literal.parent,
      (node) => ts.isObjectLiteralExpression(node) || (ts.isCallExpression(node) && !!file.names.calleeOf(node)),
    );
    const type = isInValues ? undefined : file.checker.getContextualType(literal)?.getNonNullableType();
    if (type?.aliasSymbol?.name === "PartialFuncReturn") visit(file, literal, known(type.aliasTypeArguments![0]!));
  }
}

/** Spares the compiler's work. */
function isPrimitive(member: ts.ObjectLiteralElementLike): boolean {
  return ts.isPropertyAssignment(member) && ts.isLiteralExpression(member.initializer);
}

function visit(file: TestFile, given: ts.Expression | ts.MethodDeclaration, wanted: ts.Type | undefined): void {
  const node = ts.isMethodDeclaration(given) ? given : unwrap(given);
  if (ts.isObjectLiteralExpression(node)) {
    for (const member of node.properties) {
      const value = ts.isPropertyAssignment(member)
        ? member.initializer
        : ts.isShorthandPropertyAssignment(member)
          ? member.name
          : ts.isMethodDeclaration(member) && member;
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
  } else if (wanted && node === given && (ts.isIdentifier(node) || isAccess(node))) {
    // A function that is written elsewhere may have other users, so it stays as it is.
    const type = file.checker.getTypeAtLocation(node);
    if (type.aliasSymbol?.name === "PartialFuncReturn" || !hasMisfit(file, type, wanted)) return;
    castToNever(file, node);
  }
}

/** Whether a value is, or holds, a function that is not of the wanted type. */
function hasMisfit(file: TestFile, type: ts.Type, wanted: ts.Type, depth = 0): boolean {
  if (depth > DEEPEST_TYPE || file.checker.isTypeAssignableTo(type, wanted)) return false;
  if (type.getCallSignatures().length > 0) return true;
  return type.getProperties().some((property) => {
    const inner = propertyType(file, wanted, property.name);
    const given = file.checker.getTypeOfSymbol(property).getNonNullableType();
    return inner !== undefined && hasMisfit(file, given, inner.getNonNullableType(), depth + 1);
  });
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
  if (type && (isAnything(file, type) || fits(file, result, type))) return;
  if (type && isGeneric(file, type)) {
    // No one value is the result for every type argument. golevelup's types left those out.
    return castToNever(file, result);
  }
  const inner = ts.isParenthesizedExpression(result) ? result.expression : result;
  if (!type && !ts.isObjectLiteralExpression(inner)) return;
  const partial = file.use("partial", result);
  if (inner === result) edits.wrap(result, `${partial}(`, ")");
  else edits.wrap(result, partial, "");
  visit(file, inner, type && known(type));
}

function fits(file: TestFile, result: ts.Expression, type: ts.Type): boolean {
  const objects = objectsAmong(type);
  if (objects.length === 0 && !isGeneric(file, type)) return true;
  const names = namesIn(ts.isParenthesizedExpression(result) ? result.expression : result);
  const isMissing = ({ name, flags }: ts.Symbol): boolean => !names!.has(name) && !(flags & ts.SymbolFlags.Optional);
  if (names && objects.every((one) => one.getProperties().some(isMissing))) return false;
  return file.checker.isTypeAssignableTo(file.checker.getTypeAtLocation(result), type);
}

function isAnything({ checker }: TestFile, type: ts.Type): boolean {
  return type === checker.getAnyType() || (type.flags & (ts.TypeFlags.Unknown | ts.TypeFlags.Void)) !== 0;
}
