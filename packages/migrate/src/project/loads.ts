// The modules that a file loads, and the names that it takes from each.

import ts from "typescript";
import { accessedName, isAccess, propertyName } from "../names/syntax.ts";
import { isComponent } from "./files.ts";
import { parse } from "./programs.ts";

/** One import, export, `require` or the like. */
export interface Load {
  /** It has none if it is computed. */
  specifier: string | undefined;
  /** The exports that it takes by name. It has none if it takes the whole module. */
  names: string[] | undefined;
  /** Whether it is `export * from`, which takes nothing for itself. */
  isStar: boolean;
}

const LOADERS = new Set(["require", "requireActual", "requireMock", "importActual", "importMock"]);

/** A file's loads. One that cannot be parsed may load anything. */
export function loadsIn(path: string, text: string): Load[] {
  if (isComponent(path))
    return ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => loadOf(fileName));
  const source = parse(path, text);
  if (!source) return [loadOf(undefined)];
  const loads: Load[] = [];
  const open: ts.Node[] = [source];
  for (let node = open.pop(); node; node = open.pop()) {
    const load = loadAt(node);
    if (load) loads.push(load);
    ts.forEachChild(node, (child) => void open.push(child));
  }
  return loads;
}

function loadOf(specifier: ts.Node | string | undefined, elements?: readonly Element[]): Load {
  const names = elements?.map((one) =>
    "dotDotDotToken" in one && one.dotDotDotToken ? undefined : propertyName({ name: one.propertyName ?? one.name }),
  );
  return {
    specifier:
      typeof specifier === "object" ? (ts.isStringLiteralLike(specifier) ? specifier.text : undefined) : specifier,
    names: names?.every((name) => name !== undefined) ? names : undefined,
    isStar: false,
  };
}

type Element = ts.ImportSpecifier | ts.ExportSpecifier | ts.BindingElement;

function loadAt(node: ts.Node): Load | undefined {
  if (ts.isImportDeclaration(node)) {
    const { name, namedBindings } = node.importClause ?? {};
    if (namedBindings && ts.isNamespaceImport(namedBindings)) return loadOf(node.moduleSpecifier);
    const load = loadOf(node.moduleSpecifier, namedBindings?.elements ?? []);
    return name ? { ...load, names: [...load.names!, "default"] } : load;
  }
  if (ts.isExportDeclaration(node) && node.moduleSpecifier) {
    const { exportClause: clause, moduleSpecifier } = node;
    return {
      ...loadOf(moduleSpecifier, clause && ts.isNamedExports(clause) ? clause.elements : undefined),
      isStar: !clause,
    };
  }
  if (ts.isExternalModuleReference(node)) return loadOf(node.expression);
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) return loadOf(node.argument.literal);
  if (!ts.isCallExpression(node) || !isLoader(node.expression)) return undefined;
  const { parent } = ts.isAwaitExpression(node.parent) ? node.parent : node;
  const pattern = ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name) ? parent.name : undefined;
  return loadOf(node.arguments[0], pattern?.elements);
}

function isLoader(callee: ts.Expression): boolean {
  if (isAccess(callee)) return ts.isMetaProperty(callee.expression) || LOADERS.has(accessedName(callee) ?? "");
  return callee.kind === ts.SyntaxKind.ImportKeyword || LOADERS.has(propertyName({ name: callee }) ?? "");
}
