// What `--exact` writes where Stubito's own comparison would accept more calls than the old one.

import ts from "typescript";
import { addAfterImports } from "../editing/statements.ts";
import { findAll, isName, isPrimitiveLiteral, isWithin, unwrap } from "../names/syntax.ts";
import type { TestFile } from "../transformer.ts";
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
/** The names of its strict matchers, by the local load of a library that each follows. */
const declared = new WeakMap<object, Map<ts.Node | undefined, string>>();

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
  else if (mayBeObject(file, value) && !isClass(file, value))
    file.edits.wrap(value, `${file.use("same", value)}${typeArgumentOf(file, value)}(`, ")");
}

/** A class equals only itself as it is. */
function isClass({ checker }: TestFile, value: ts.Expression): boolean {
  const type = checker.getTypeAtLocation(value);
  return type.getConstructSignatures().length > 0 && !!type.getSymbol()?.declarations?.some(ts.isClassLike);
}

/** Once the compiler has inferred through one generic call among a generic method's arguments, later ones learn nothing from it. */
function typeArgumentOf(file: TestFile, value: ts.Expression): string {
  const { parent: call } = value;
  if (!isTypeScript(file) || !ts.isCallExpression(call) || !isName(value)) return "";
  if (!call.arguments.some((one) => one.pos > value.pos && ts.isCallExpression(one))) return "";
  const signatures = file.checker.getTypeAtLocation(call.expression).getNonNullableType().getCallSignatures();
  return signatures.some(({ typeParameters }) => typeParameters) ? `<typeof ${value.getText()}>` : "";
}

/**
 * The name of a matcher for a value with the same keys and classes at any depth, which the file declares once.
 * It has its value's type, so that the compiler picks the overload that it did before.
 */
export function strictMatcher(file: TestFile, at: ts.Node): string {
  const { edits, layout, names, source } = file;
  // Stubito's names are loaded where the old library's were, which may be inside a function.
  const local = names
    .usesIn(source)
    .sites.findLast(({ scope, statement }) => statement && scope !== source && isWithin(at, scope))?.statement;
  const known = declared.get(edits) ?? new Map<ts.Node | undefined, string>();
  declared.set(edits, known);
  if (known.has(local)) return known.get(local)!;
  const name = file.freshName("strictlyEqualTo");
  const [anyOf, same, argThat] = ["anyOf", "same", "argThat"].map((one) => file.use(one, at));
  // Outside a .ts file, <T> may start an element.
  const generic = source.fileName.endsWith(".ts") ? "<T>" : "<T,>";
  const [signature, cast] = isTypeScript(file) ? [`${generic}(wanted: T)`, " as T"] : ["(wanted)", ""];
  // A predicate gets an argument as it was at the call, which differs from the object itself once the code has changed that.
  const matcher = `${anyOf}(${same}(wanted), ${argThat}((value) => ${importStrictEqual(file)}(value, wanted)))`;
  const text = `const ${name} = ${signature} => ${matcher}${cast}`;
  if (local) edits.addAfter(local, text + layout.semicolon);
  else addAfterImports(file, source, text);
  known.set(local, name);
  return name;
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
