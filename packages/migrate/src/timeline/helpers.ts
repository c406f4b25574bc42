// The other files whose code a walk follows. The code under test is not among them.

import ts from "typescript";
import { symbolOf } from "../names/references.ts";
import { findAll } from "../names/syntax.ts";
import type { TestFile } from "../transformer.ts";

/** The names that only code for tests has. */
const TEST_NAMES =
  /^(?:jest|vi|mock(?:Re(?:turn|solved|jected)Value|Implementation)(?:Once)?|mock(?:Clear|Reset|Restore)|calledWith)$/;

const helpers = new WeakMap<ts.SourceFile, boolean>();

/** Whether a file helps tests: it uses an old library or the runner's spies, or imports a file that does. */
export function isHelper(file: TestFile, source: ts.SourceFile): boolean {
  if (!helpers.has(source)) {
    const imported = (): ts.SourceFile[] => loadedBy(file, source, true);
    helpers.set(
      source,
      isProjects(source) && (usesSpies(file, source) || imported().some((one) => usesSpies(file, one))),
    );
  }
  return helpers.get(source)!;
}

function isProjects({ isDeclarationFile, fileName }: ts.SourceFile): boolean {
  return !isDeclarationFile && !fileName.includes("/node_modules/");
}

const users = new WeakMap<ts.SourceFile, boolean>();

function usesSpies({ names }: TestFile, source: ts.SourceFile): boolean {
  if (!users.has(source)) {
    // Most files have none of these words, and need not be searched.
    const uses =
      isProjects(source) &&
      /[mM]ock|jest|vitest|calledWith|\b(?:vi\.|when\()/.test(source.text) &&
      names.usesIn(source);
    users.set(
      source,
      !!uses && (uses.references.length > 0 || [...uses.identifiers.keys()].some((name) => TEST_NAMES.test(name))),
    );
  }
  return users.get(source)!;
}

/** The file that a specifier names. */
export function sourceOf({ checker }: TestFile, specifier: ts.Expression): ts.SourceFile | undefined {
  return checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
}

/** The declaration of an imported name, through any re-exports. */
export function declarationOf({ checker }: TestFile, name: ts.Node): ts.Declaration | undefined {
  const symbol = symbolOf(name, checker);
  return (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.valueDeclaration;
}

/** The specifier of a `require(…)`. */
export function requiredBy(node: ts.Node | undefined): ts.Expression | undefined {
  const isRequire = node && ts.isCallExpression(node) && ts.isIdentifier(node.expression);
  return isRequire && node.expression.getText() === "require" ? node.arguments[0] : undefined;
}

const loaded = new WeakMap<ts.SourceFile, ts.SourceFile[]>();

/** The helpers that a file loads, directly or through other helpers and re-exports. */
export function helpersOf(file: TestFile): ts.SourceFile[] {
  const reached = new Set([file.source]);
  for (const source of reached) {
    if (!loaded.has(source))
      loaded.set(source, loadedBy(file, source, source === file.source || isHelper(file, source)));
    for (const other of loaded.get(source)!) reached.add(other);
  }
  return [...reached].filter((source) => source !== file.source && isHelper(file, source));
}

/** Whether a helper of the file uses one of some packages. */
export function hasHelperWith(file: TestFile, modules: readonly string[]): boolean {
  return helpersOf(file).some((source) =>
    file.names.usesIn(source).references.some(({ module }) => modules.includes(module)),
  );
}

function loadedBy(file: TestFile, source: ts.SourceFile, followsImports: boolean): ts.SourceFile[] {
  const declared = source.statements.flatMap((one) =>
    ts.isExportDeclaration(one) || (followsImports && ts.isImportDeclaration(one)) ? (one.moduleSpecifier ?? []) : [],
  );
  const calls = followsImports && source.text.includes("require(") ? findAll(source, ts.isCallExpression) : [];
  return [...declared, ...calls.flatMap((call) => requiredBy(call) ?? [])]
    .flatMap((specifier) => sourceOf(file, specifier) ?? [])
    .filter(isProjects);
}
