// `objectContaining` is lodash's `isMatch`. Unlike `like`, it lets an array have more items, in any order.

import ts from "typescript";
import type { Reference } from "../../names/references.ts";
import { chainAfter, isPrimitiveLiteral, isSameText, propertyName, unwrap } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { rootOf } from "../called-with/chains.ts";
import { loosen } from "../differences.ts";
import { mayBeObject, mayMatchUndefined } from "../exact.ts";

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
  if (isExactlyLike(file, inner)) return;
  loosen(file, "undefinedKey");
  if (file.isExact)
    file.leave(
      call,
      "like(…) takes a missing key for an undefined one, and an instance for a nested literal. Write argThat(…).",
    );
}

/** Whether a pattern holds only primitives that are not `undefined`, and arrays of them. */
function isExactlyLike(file: TestFile, pattern: ts.Expression): boolean {
  const isPlain = (value: ts.Expression): boolean =>
    ts.isArrayLiteralExpression(value)
      ? value.elements.every(isPrimitiveLiteral)
      : (file.isExact || isPrimitiveLiteral(value)) && !mayBeObject(file, value) && !mayMatchUndefined(file, value);
  return (
    ts.isObjectLiteralExpression(pattern) &&
    pattern.properties.every((one) =>
      ts.isPropertyAssignment(one)
        ? isPlain(one.initializer)
        : ts.isShorthandPropertyAssignment(one) && isPlain(one.name),
    )
  );
}

function loosenArrays(file: TestFile, value: ts.Expression): void {
  const node = unwrap(value);
  if (ts.isArrayLiteralExpression(node)) return writeContains(file, node);
  if (!ts.isObjectLiteralExpression(node)) {
    const pattern = patternIn(file, node);
    if (pattern) return pattern.isFirstUse ? loosenArrays(file, pattern.literal) : undefined;
    if (!holdsArray(file, node, 0)) return;
    if (file.isExact || !isHandedOn(file, node)) return file.leave(node, ADVICE);
    return file.note(`objectContaining(variable) became like(variable). ${ADVICE}`);
  }
  for (const property of node.properties) {
    if (ts.isPropertyAssignment(property)) loosenArrays(file, property.initializer);
    else if (ts.isShorthandPropertyAssignment(property)) loosenArrays(file, property.name);
    else if (ts.isSpreadAssignment(property)) loosenArrays(file, property.expression);
  }
}

/** Whether a test gives the pattern itself to other code, and so expects all of it. A check that wants no call does not. */
function isHandedOn({ names }: TestFile, pattern: ts.Expression): boolean {
  const takerOf = (node: ts.Node): ts.Node | undefined =>
    ts.findAncestor(
      node,
      (one) => ts.isCallExpression(one) && /^(?:when|verify)$/.test(names.calleeOf(one)?.name ?? ""),
    );
  const taker = takerOf(pattern);
  const root = rootOf(pattern);
  if (!root || !ts.isIdentifier(root) || (taker && /^(?:never|atMost)$/.test(chainAfter(taker)[0]?.name ?? "")))
    return false;
  return names.usesOf(root).some((use) => use !== root && !takerOf(use));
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
  const hasPair = (test: (one: ts.Expression, other: ts.Expression) => boolean): boolean =>
    elements.some((one, index) => elements.slice(0, index).some((other) => test(one, other)));
  if (hasPair(isSameText) || elements.some(ts.isSpreadElement)) return file.leave(array, ADVICE);
  if (hasPair(mayShareAnItem)) loosen(file, "items");
  if (hasPair(mayShareAnItem) && file.isExact)
    file.leave(
      array,
      "One item may now meet two of these patterns, where each wanted its own. Check the array's length too.",
    );
  if (elements.length === 0) return file.edits.replace(array, `${use("anyArray")}()`);
  const items = elements.flatMap((item) => {
    loosenArrays(file, item);
    const isPartial = ts.isObjectLiteralExpression(unwrap(item)) || isRecord(file, item);
    return [", ", `${use("contains")}(`, ...(isPartial ? [`${use("like")}(`, item, ")"] : [item]), ")"];
  });
  // `contains` alone would also take a string or a Set.
  file.edits.replace(array, `${use("allOf")}(${use("anyArray")}()`, ...items, ")");
}

/** Two patterns want two items if they are different primitives, or have those under one key. */
function mayShareAnItem(first: ts.Expression, second: ts.Expression): boolean {
  const [a, b] = [unwrap(first), unwrap(second)];
  if (!ts.isObjectLiteralExpression(a) || !ts.isObjectLiteralExpression(b)) return isSameText(a, b);
  const valueOf = (one: ts.ObjectLiteralElementLike): ts.Expression | undefined =>
    ts.isPropertyAssignment(one) ? one.initializer : ts.isShorthandPropertyAssignment(one) ? one.name : undefined;
  return a.properties.every((one) => {
    const other = b.properties.find((candidate) => propertyName(candidate) === propertyName(one));
    const values = other && [valueOf(one), valueOf(other)];
    return !values?.[0] || !values[1] || mayShareAnItem(values[0], values[1]);
  });
}

function holdsArray(file: TestFile, value: ts.Node, depth: number): boolean {
  if (ts.isArrayLiteralExpression(value)) return true;
  if (ts.isIdentifier(value))
    return depth < DEEPEST && file.names.valuesOf(value).some((one) => holdsArray(file, one, depth + 1));
  return !ts.isCallExpression(value) && !!ts.forEachChild(value, (child) => holdsArray(file, child, depth));
}
