// ts-mockito's matchers are typed `any`, and Stubito's by what they match. These find where that would not compile.

import ts from "typescript";
import { propertyName } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { alternativesOf, isTypeScript, known, propertyType } from "../shared.ts";

/** Whether a matcher's parameter can hold what it matches. One whose type is not known can. */
export function fitsParameter(file: TestFile, name: string, call: ts.CallExpression): boolean {
  const { checker } = file;
  const [value] = call.arguments;
  if (!isTypeScript(file) || /^(?:anything|notNull|deepEqual)$/.test(name)) return true;
  const parameter = checker.getContextualType(call);
  const type = parameter && known(parameter);
  if (!type) return true;
  const overlaps = (kind: ts.Type): boolean =>
    checker.isTypeAssignableTo(kind, type) || alternativesOf(type).some((one) => checker.isTypeAssignableTo(one, kind));
  if (name === "anyString" || name === "match") return overlaps(checker.getStringType());
  if (name === "anyNumber" || name === "between") return overlaps(checker.getNumberType());
  if (name === "anyFunction") return alternativesOf(type).some((one) => one.getCallSignatures().length > 0);
  if (!value) return true;
  if (name === "strictEqual") return checker.isTypeAssignableTo(checker.getTypeAtLocation(value), parameter);
  if (name === "objectContaining") return fitsInPart(file, value, parameter);
  const prototype = checker.getTypeAtLocation(value).getProperty("prototype");
  return !prototype || overlaps(checker.getTypeOfSymbol(prototype));
}

function fitsInPart(file: TestFile, value: ts.Expression, whole: ts.Type): boolean {
  const { checker } = file;
  const type = known(whole);
  if (!type) return true;
  if (ts.isArrayLiteralExpression(value)) {
    const [item] = alternativesOf(type).flatMap((one) => one.getNumberIndexType() ?? []);
    return !!item && value.elements.every((one) => ts.isSpreadElement(one) || fitsInPart(file, one, item));
  }
  if (!ts.isObjectLiteralExpression(value)) {
    // The project may not check for null, whatever this compiler does.
    const own = known(checker.getTypeAtLocation(value));
    if (!own || checker.isTypeAssignableTo(own, whole)) return true;
    return (
      own.getProperties().length > 0 &&
      !!(own.flags & ts.TypeFlags.Object) &&
      own.getProperties().every((one) => {
        const wanted = propertyType(file, type, one.name);
        return wanted && checker.isTypeAssignableTo(checker.getTypeOfSymbol(one), wanted);
      })
    );
  }
  return value.properties.every((property) => {
    const name = propertyName(property);
    const wanted = name === undefined ? undefined : propertyType(file, type, name);
    if (!wanted) return name === undefined;
    if (ts.isShorthandPropertyAssignment(property)) return fitsInPart(file, property.name, wanted);
    return !ts.isPropertyAssignment(property) || fitsInPart(file, property.initializer, wanted);
  });
}
