// What `--exact` writes where Stubito's own comparison would accept more calls than the old one.

import ts from "typescript";
import type { Part } from "../editing/edits.ts";
import { addAfterImports } from "../editing/statements.ts";
import { findAll, isPrimitiveLiteral, isWithin, unwrap } from "../names/syntax.ts";
import type { TestFile } from "../transformer.ts";
import { rootOf } from "./called-with/chains.ts";
import { alternativesOf, isTypeScript } from "./shared.ts";

const STRICT_EQUAL = "isDeepStrictEqual";
const PRIMITIVE =
  ts.TypeFlags.StringLike |
  ts.TypeFlags.NumberLike |
  ts.TypeFlags.BigIntLike |
  ts.TypeFlags.BooleanLike |
  ts.TypeFlags.ESSymbolLike |
  ts.TypeFlags.VoidLike |
  ts.TypeFlags.Null;

/** The local name of Node's comparison, by the edits of the file that imports it. */
const imported = new WeakMap<object, string>();

/** Whether a value may be an object, for all that the compiler knows. */
export function mayBeObject({ checker }: TestFile, node: ts.Expression): boolean {
  if (isPrimitiveLiteral(node) || ts.isFunctionLike(unwrap(node))) return false;
  return !alternativesOf(checker.getTypeAtLocation(unwrap(node))).every(({ flags }) => flags & PRIMITIVE);
}

/** Whether an expression is the number zero, written out. */
export function isZero(given: ts.Node): boolean {
  const node = ts.isPrefixUnaryExpression(given) ? given.operand : given;
  return ts.isNumericLiteral(node) && Number(node.text) === 0;
}

/** Has a wanted value match what `===` would. */
export function compareByIdentity(file: TestFile, value: ts.Expression): void {
  if (isZero(unwrap(value))) file.edits.replace(value, `${file.use("anyOf", value)}(0, -0)`);
  else if (mayBeObject(file, value)) file.edits.wrap(value, `${file.use("same", value)}(`, ")");
}

/** A matcher for a value with the same keys and classes at any depth. */
export function strictlyEqualTo(file: TestFile, value: ts.Expression): Part[] {
  if (!rootOf(value)) return strictComparison(file, value);
  // A predicate gets an argument as it was at the call, which differs from the object itself once the code has changed that.
  const [anyOf, same] = [file.use("anyOf", value), file.use("same", value)];
  return [`${anyOf}(${same}(${value.getText()}), `, ...strictComparison(file, value), ")"];
}

function strictComparison(file: TestFile, value: ts.Expression): Part[] {
  const [argThat, equals] = [file.use("argThat", value), importStrictEqual(file)];
  if (!isSameLater(file, value))
    return [`${argThat}${isTypeScript(file) ? "<any>" : ""}(${equals}.bind(null, `, value, "))"];
  const actual = parameterFor(file, "value", value);
  return [`${argThat}((${actual}) => ${equals}(${actual}, `, value, "))"];
}

function importStrictEqual(file: TestFile): string {
  const { edits, source, layout } = file;
  if (imported.has(edits)) return imported.get(edits)!;
  const local = file.freshName(STRICT_EQUAL);
  const isModule = isTypeScript(file) || source.statements.some(ts.isImportDeclaration);
  const item = local === STRICT_EQUAL ? local : `${STRICT_EQUAL}${isModule ? " as" : ":"} ${local}`;
  // Older versions of @types/node do not know "node:util".
  const from = layout.quote("util");
  addAfterImports(
    file,
    source,
    isModule ? `import { ${item} } from ${from}` : `const { ${item} } = require(${from})`,
    true,
  );
  imported.set(edits, local);
  return local;
}

/** A name for a predicate's parameter that hides none in its body. */
export function parameterFor(file: TestFile, wanted: string, body: ts.Node): string {
  return findAll(body, ts.isIdentifier).some(({ text }) => text === wanted) ? file.freshName(wanted) : wanted;
}

/** Whether an expression can move into a predicate, which reads it at each later call. */
function isSameLater({ names }: TestFile, value: ts.Expression): boolean {
  const owner = ts.findAncestor(value, ts.isFunctionLike) ?? value.getSourceFile();
  const isChangedHere = ({ parent, pos }: ts.Node): boolean =>
    isWithin(parent, owner) &&
    (ts.isPostfixUnaryExpression(parent) ||
      (pos > value.pos && ts.isBinaryExpression(parent) && parent.left.pos === pos));
  const isVolatile = (node: ts.Node): node is ts.Node =>
    ts.isAwaitExpression(node) ||
    (ts.isCallExpression(node) && !names.calleeOf(node) && !node.expression.getText().startsWith("expect.")) ||
    (ts.isNewExpression(node) && !node.arguments?.length) ||
    (ts.isIdentifier(node) && names.usesOf(node).some(isChangedHere));
  return findAll(value, isVolatile).length === 0;
}

/** Whether a wanted argument would also match one that is left out. */
export function mayMatchUndefined(file: TestFile, value: ts.Expression | undefined): boolean {
  const node = value && unwrap(value);
  if (!node || ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node)) return false;
  if (isPrimitiveLiteral(node)) return ts.isIdentifier(node);
  const name = file.names.calleeOf(node)?.name ?? (ts.isCallExpression(node) ? node.expression.getText() : "");
  if (/^(?:any(?!thing)|match$|between$|objectContaining$|expect\.(?!not))/.test(name)) return false;
  const open = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.VoidLike;
  return name !== "" || alternativesOf(file.checker.getTypeAtLocation(node)).some(({ flags }) => flags & open);
}

/** Has a list of wanted arguments match only calls with as many. */
export function countArguments(file: TestFile, call: ts.CallExpression): void {
  file.edits.append(call, `...${file.use("noRest", call)}()`);
}
