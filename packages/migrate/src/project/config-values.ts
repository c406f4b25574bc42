// The value of a config file, as far as it can be told without running it.

import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import ts from "typescript";
import { accessedName, findAll, isAccess, propertyName, returnedBy, unwrap } from "../names/syntax.ts";
import { readContent } from "./text.ts";

/** An object of a config. A value that cannot be told is `undefined`, and its key is still there. */
export type Settings = Record<string, unknown>;

/** The key that stands for those of a spread which cannot be told. */
export const UNKNOWN_KEYS = "...";

const SUFFIXES = ["", ".js", ".cjs", ".mjs", ".ts", ".cts", ".mts", ".json"];

/** What is being worked out, so that a value which needs itself is unknown. */
const pending = new Set<ts.Node | string>();

/** The object that a value is, or else an empty one. */
export function settingsIn(value: unknown): Settings {
  return isSettings(value) ? value : {};
}

/** The strings of a value that may be one string or a list. */
export function stringsIn(value: unknown): string[] {
  return [value].flat().filter((one) => typeof one === "string");
}

/** What a JSON file holds, or a module exports. The path may lack its extension. */
export function valueOfFile(path: string): unknown {
  const file = SUFFIXES.map((suffix) => path + suffix).find(ts.sys.fileExists);
  if (!file) return undefined;
  try {
    const { text } = readContent(file);
    if (/\.jsonc?$/.test(file)) return ts.parseConfigFileTextToJson(file, `{"value":${text.trim()}\n}`).config?.value;
    const { statements } = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
    return once(file, () => valueOf(statements.map(exportedBy).findLast(Boolean)));
  } catch {
    // The runner reports a broken config better than we could.
    return undefined;
  }
}

function isSettings(value: unknown): value is Settings {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function once(key: ts.Node | string, work: () => unknown): unknown {
  if (pending.has(key)) return undefined;
  try {
    pending.add(key);
    return work();
  } finally {
    pending.delete(key);
  }
}

function exportedBy(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isExportAssignment(statement)) return statement.expression;
  if (!ts.isExpressionStatement(statement) || !ts.isBinaryExpression(statement.expression)) return undefined;
  return statement.expression.left.getText() === "module.exports" ? statement.expression.right : undefined;
}

function valueOf(expression: ts.Expression | undefined): unknown {
  if (!expression) return undefined;
  const node = unwrap(expression);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
  if (node.kind === ts.SyntaxKind.FalseKeyword) return false;
  if (ts.isRegularExpressionLiteral(node)) return new RegExp(node.text.slice(1, node.text.lastIndexOf("/")));
  if (ts.isAwaitExpression(node)) return valueOf(node.expression);
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return valueOf(returnedBy(node).at(-1));
  if (ts.isIdentifier(node)) return valueOfName(node);
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return resultOf(node);
  if (ts.isObjectLiteralExpression(node)) return Object.fromEntries(node.properties.flatMap(entriesOf));
  if (ts.isArrayLiteralExpression(node))
    return node.elements.flatMap((one) => (ts.isSpreadElement(one) ? valueOf(one.expression) : [valueOf(one)]));
  if (ts.isTemplateExpression(node))
    return joined([
      node.head.text,
      ...node.templateSpans.flatMap((span) => [valueOf(span.expression), span.literal.text]),
    ]);
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken)
    return joined([valueOf(node.left), valueOf(node.right)]);
  if (!isAccess(node)) return undefined;
  const { fileName } = node.getSourceFile();
  const owner = ts.isMetaProperty(node.expression)
    ? { url: pathToFileURL(fileName), dirname: dirname(fileName) }
    : valueOf(node.expression);
  return owner instanceof URL ? fileURLToPath(owner) : settingsIn(owner)[accessedName(node) ?? ""];
}

function joined(parts: unknown[]): string | undefined {
  return parts.every((part) => typeof part === "string") ? parts.join("") : undefined;
}

function entriesOf(member: ts.ObjectLiteralElementLike): [string, unknown][] {
  if (ts.isSpreadAssignment(member)) {
    const spread = valueOf(member.expression);
    return isSettings(spread) ? Object.entries(spread) : [[UNKNOWN_KEYS, undefined]];
  }
  if (ts.isShorthandPropertyAssignment(member)) return [[member.name.text, valueOf(member.name)]];
  const name = propertyName(member);
  return name === undefined ? [] : [[name, ts.isPropertyAssignment(member) ? valueOf(member.initializer) : undefined]];
}

function valueOfName(name: ts.Identifier): unknown {
  const source = name.getSourceFile();
  if (name.text === "__dirname") return dirname(source.fileName);
  const [declaration, ...others] = findAll(
    source,
    (node): node is ts.VariableDeclaration | ts.ImportClause =>
      (ts.isVariableDeclaration(node) || ts.isImportClause(node)) && propertyName(node) === name.text,
  );
  if (!declaration || others.length > 0) return undefined;
  return once(declaration, () =>
    ts.isImportClause(declaration) ? imported(declaration.parent.moduleSpecifier) : valueOf(declaration.initializer),
  );
}

function imported(specifier: ts.Expression | undefined): unknown {
  const path = valueOf(specifier);
  if (typeof path !== "string" || !path.startsWith(".")) return undefined;
  return valueOfFile(resolve(dirname(specifier!.getSourceFile().fileName), path));
}

/** Knows the functions that make paths. Any other is taken for one like `defineConfig` or `mergeConfig`. */
function resultOf(call: ts.CallExpression | ts.NewExpression): unknown {
  const name = isAccess(call.expression) ? accessedName(call.expression) : call.expression.getText();
  if (name === "require") return imported(call.arguments?.[0]);
  const folder = dirname(call.getSourceFile().fileName);
  const values = call.arguments?.map(valueOf) ?? [];
  const [first, second] = values;
  const texts = stringsIn(values).length === values.length ? stringsIn(values) : undefined;
  if (name === "cwd") return folder;
  if (name === "resolve") return texts && resolve(folder, ...texts);
  if (name === "join") return texts && join(...texts);
  if (name === "dirname") return texts?.[0] && dirname(texts[0]);
  if (name === "URL") return typeof first === "string" && second instanceof URL ? new URL(first, second) : undefined;
  if (name === "fileURLToPath") return first instanceof URL ? fileURLToPath(first) : undefined;
  if (name === "defineWorkspace") return first;
  return values.some(isSettings) ? values.filter(isSettings).reduce(merged) : undefined;
}

function merged(base: Settings, own: Settings): Settings {
  const entries = Object.entries(own).map(([key, value]) => {
    const inherited = base[key];
    if (isSettings(inherited) && isSettings(value)) return [key, merged(inherited, value)];
    return [key, Array.isArray(inherited) && Array.isArray(value) ? [...inherited, ...value] : value];
  });
  return { ...base, ...Object.fromEntries(entries) };
}
