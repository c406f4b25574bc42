// The places where a file loads a library, in any of the ways that JavaScript and TypeScript have.

import ts from "typescript";
import { accessedName, accessOn, chainAfter, isAccess, outermost, propertyName } from "./syntax.ts";

/** One export of one package. */
export interface Export {
  module: string;
  name: string;
}

/** A local name for one export or, with no `name`, for the whole module. */
export interface Binding {
  local: ts.Identifier;
  module: string;
  name: string | undefined;
  /** Its item in the braces. */
  element: ts.ImportSpecifier | ts.BindingElement | undefined;
  site: Site;
}

/** An import, a `require` or a dynamic import. */
export interface Site {
  /** The package. A site has none if it takes the package's exports from a file or a variable that passes them on. */
  module: string | undefined;
  specifier: ts.StringLiteralLike | undefined;
  /** The declaration, or the expression that gives the module. */
  node: ts.Node;
  /** The statement that does nothing but this. */
  statement: ts.Statement | undefined;
  /** Where its names can be used. */
  scope: ts.Node;
  list: ts.NamedImports | ts.ObjectBindingPattern | undefined;
  bindings: Binding[];
  isTypeOnly: boolean;
}

/** Finds the export that a file of the project passes on under a name. */
export type PassedOn = (specifier: ts.StringLiteralLike, name: string) => Export | undefined;

const LOADERS = new Set(["requireActual", "importActual"]);

/** The one of the packages that a specifier names, or names a file of. */
export function packageOf(specifier: string, modules: readonly string[]): string | undefined {
  return modules.find((module) => specifier === module || specifier.startsWith(`${module}/`));
}

/** The site that a string is the specifier of, if it loads one of the packages or something that they export. */
export function siteAt(
  specifier: ts.StringLiteralLike,
  modules: readonly string[],
  passedOn: PassedOn,
): Site | undefined {
  const module = packageOf(specifier.text, modules);
  const site = emptySite(specifier.parent, module, specifier);
  const exportOf = (name: string): Export | undefined => (module ? { module, name } : passedOn(specifier, name));
  const { parent } = specifier;
  if (ts.isImportDeclaration(parent)) readImport(site, parent, exportOf);
  else if (ts.isExternalModuleReference(parent)) {
    site.node = site.statement = parent.parent;
    site.isTypeOnly = parent.parent.isTypeOnly;
    bindName(site, parent.parent.name, exportOf);
  } else if (ts.isCallExpression(parent) && isLoading(parent)) readLoad(site, parent, exportOf);
  else if (ts.isLiteralTypeNode(parent) && ts.isImportTypeNode(parent.parent)) {
    site.node = site.scope = parent.parent;
    site.isTypeOnly = true;
  } else return undefined;
  return module || site.bindings.length > 0 ? site : undefined;
}

/** The site of `const { mock } = library`, for the use of a whole module's name that may be its right side. */
export function destructuringOf(whole: ts.Node, module: string): Site | undefined {
  const { parent } = outermost(whole);
  if (!ts.isVariableDeclaration(parent) || !ts.isObjectBindingPattern(parent.name)) return undefined;
  const site = emptySite(parent, undefined, undefined);
  declare(site, parent, (name) => ({ module, name }));
  return site.statement && site;
}

function emptySite(node: ts.Node, module: Site["module"], specifier: Site["specifier"]): Site {
  const scope = node.getSourceFile();
  return { module, specifier, node, statement: undefined, scope, list: undefined, bindings: [], isTypeOnly: false };
}

type ExportOf = (name: string) => Export | undefined;

function readImport(site: Site, declaration: ts.ImportDeclaration, exportOf: ExportOf): void {
  const { name, namedBindings, phaseModifier } = declaration.importClause ?? {};
  site.statement = declaration;
  site.isTypeOnly = phaseModifier === ts.SyntaxKind.TypeKeyword;
  // One of a package's own files, such as `lib/Mock`, has the export of its name as its default.
  const file = site.module && /\/([A-Z])(\w*)(?:\.js)?$/.exec(site.specifier!.text);
  if (name && file)
    site.bindings.push({
      local: name,
      module: site.module!,
      name: file[1]!.toLowerCase() + file[2],
      element: undefined,
      site,
    });
  else if (name) bindName(site, name, exportOf);
  if (namedBindings) bindName(site, ts.isNamespaceImport(namedBindings) ? namedBindings.name : namedBindings, exportOf);
}

function isLoading({ expression }: ts.CallExpression): boolean {
  if (isAccess(expression)) return LOADERS.has(accessedName(expression) ?? "");
  return (
    expression.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(expression) && expression.text === "require")
  );
}

function readLoad(site: Site, call: ts.CallExpression, exportOf: ExportOf): void {
  let loaded = outermost(call);
  if (ts.isAwaitExpression(loaded.parent)) loaded = outermost(loaded.parent);
  site.node = loaded;
  site.scope = ts.findAncestor(loaded, ts.isFunctionLike) ?? site.scope;
  const [next] = chainAfter(loaded);
  const callback = next?.name === "then" ? next.call.arguments[0] : undefined;
  if (ts.isVariableDeclaration(loaded.parent)) declare(site, loaded.parent, exportOf);
  else if (callback && ts.isFunctionLike(callback) && callback.parameters[0]) {
    site.scope = callback;
    bindName(site, callback.parameters[0].name, exportOf);
  } else if (!accessOn(loaded) && ts.isExpressionStatement(loaded.parent)) site.statement = loaded.parent;
}

function declare(site: Site, declaration: ts.VariableDeclaration, exportOf: ExportOf): void {
  const statement = declaration.parent.parent;
  site.node = declaration;
  site.scope = statement.parent;
  if (ts.isVariableStatement(statement) && statement.declarationList.declarations.length === 1 && !statement.modifiers)
    site.statement = statement;
  bindName(site, declaration.name, exportOf);
}

function bindName(site: Site, target: ts.BindingName | ts.NamedImports, exportOf: ExportOf): void {
  if (ts.isIdentifier(target)) {
    if (site.module)
      site.bindings.push({ local: target, module: site.module, name: undefined, element: undefined, site });
    return;
  }
  if (ts.isArrayBindingPattern(target)) return;
  site.list = target;
  for (const element of target.elements) {
    const name = propertyName({ name: element.propertyName ?? element.name });
    const isRest = ts.isBindingElement(element) && element.dotDotDotToken;
    const found = name !== undefined && !isRest && exportOf(name);
    if (!found || !ts.isIdentifier(element.name)) continue;
    site.bindings.push({
      ...found,
      name: name === "default" ? undefined : found.name,
      local: element.name,
      element,
      site,
    });
  }
}
