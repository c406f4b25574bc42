// `objectContaining` is lodash's `isMatch`. Unlike `like`, it lets an array have more items, in any order.

import ts from "typescript";
import type { Reference } from "../../names/references.ts";
import { unwrap } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { isSameText } from "../called-with/overlap.ts";

const ADVICE = "like(…) wants the whole of an array, in order. For some of its items, write allOf(contains(…), …).";
const DEEPEST = 6;

/** Writes `like`, and `contains` for each item of an array. */
export function rewriteContaining(file: TestFile, reference: Reference, partial: ts.Expression): void {
  const call = reference.call!;
  const inner = unwrap(partial);
  if (ts.isObjectLiteralExpression(inner) && inner.properties.length === 0)
    return file.edits.replace(call, `${file.use("any", call)}()`);
  file.edits.replace([call.getStart(), call.arguments.pos - 1], file.use("like", call));
  // At the top, isMatch goes by index.
  if (ts.isArrayLiteralExpression(inner)) file.leave(call, ADVICE);
  else loosenArrays(file, inner);
}

function loosenArrays(file: TestFile, value: ts.Expression): void {
  const node = unwrap(value);
  if (ts.isArrayLiteralExpression(node)) return writeContains(file, node);
  if (!ts.isObjectLiteralExpression(node)) {
    const pattern = patternIn(file, node);
    if (pattern) return pattern.isFirstUse ? loosenArrays(file, pattern.literal) : undefined;
    if (holdsArray(file, node, 0)) file.note(`objectContaining(variable) became like(variable). ${ADVICE}`);
    return;
  }
  for (const property of node.properties) {
    if (ts.isPropertyAssignment(property)) loosenArrays(file, property.initializer);
    else if (ts.isShorthandPropertyAssignment(property)) loosenArrays(file, property.name);
    else if (ts.isSpreadAssignment(property)) loosenArrays(file, property.expression);
  }
}

/** The literal of a constant that is only ever given to `objectContaining`, and so may hold matchers. */
function patternIn(file: TestFile, name: ts.Expression): { literal: ts.Expression; isFirstUse: boolean } | undefined {
  const declaration = ts.isIdentifier(name) ? file.checker.getSymbolAtLocation(name)?.valueDeclaration : undefined;
  if (!declaration || !ts.isVariableDeclaration(declaration) || declaration.type) return undefined;
  const { initializer: literal } = declaration;
  const isExported = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export;
  if (!literal || !ts.isObjectLiteralExpression(literal) || isExported) return undefined;
  const uses = file.names.usesOf(name as ts.Identifier);
  const isPattern = ({ parent }: ts.Node): boolean =>
    ts.isCallExpression(parent) && file.names.calleeOf(parent)?.name === "objectContaining";
  return uses.every(isPattern) ? { literal, isFirstUse: uses[0] === name } : undefined;
}

function isRecord({ checker }: TestFile, item: ts.Expression): boolean {
  const type = checker.getTypeAtLocation(item);
  return (
    !!(type.flags & ts.TypeFlags.Object) && type.getCallSignatures().length === 0 && !checker.isArrayLikeType(type)
  );
}

function writeContains(file: TestFile, array: ts.ArrayLiteralExpression): void {
  const { elements } = array;
  const use = (name: string): string => file.use(name, array);
  // isMatch wants an item of its own for each, and two `contains` could be met by one.
  const isRepeated = elements.some((one, index) => elements.slice(0, index).some((other) => isSameText(one, other)));
  if (isRepeated || elements.some(ts.isSpreadElement)) return file.leave(array, ADVICE);
  if (elements.length === 0) return file.edits.replace(array, `${use("anyArray")}()`);
  const items = elements.flatMap((item) => {
    loosenArrays(file, item);
    const isPartial = ts.isObjectLiteralExpression(unwrap(item)) || isRecord(file, item);
    return [", ", `${use("contains")}(`, ...(isPartial ? [`${use("like")}(`, item, ")"] : [item]), ")"];
  });
  file.edits.replace(array, ...(elements.length === 1 ? items.slice(1) : [`${use("allOf")}(`, ...items.slice(1), ")"]));
}

function holdsArray(file: TestFile, value: ts.Node, depth: number): boolean {
  if (ts.isArrayLiteralExpression(value)) return true;
  if (ts.isIdentifier(value))
    return depth < DEEPEST && file.names.valuesOf(value).some((one) => holdsArray(file, one, depth + 1));
  return !ts.isCallExpression(value) && !!ts.forEachChild(value, (child) => holdsArray(file, child, depth));
}
