import ts from "typescript";
import { type Binding, destructuringOf, type Export, packageOf, type PassedOn, type Site, siteAt } from "./sites.ts";
import { accessedName, accessOn, callOf } from "./syntax.ts";

/** One use of a library's export: `mock`, an alias of it, `library.mock` or `require("library").mock`. */
export interface Reference extends Export {
  /** All of the text that names the export. Where the module itself is handed on, `name` is `*`. */
  node: ts.Node;
  /** The call of which it is the callee. */
  call: ts.CallExpression | undefined;
  isType: boolean;
  binding: Binding | undefined;
  site: Site;
}

/** What one file has to do with the libraries. */
export interface Uses {
  sites: Site[];
  references: Reference[];
  byNode: Map<ts.Node, Reference>;
  /** `export … from` a library. */
  reExports: ts.ExportDeclaration[];
  /** Other calls that name a library, such as `jest.mock("library")`. */
  mentions: ts.StringLiteralLike[];
  /** Every identifier, by its text. */
  identifiers: Map<string, ts.Identifier[]>;
}

/** Finds a file's uses of the given packages. The compiler says which identifiers mean the imported names. */
export function findUses(
  source: ts.SourceFile,
  checker: ts.TypeChecker,
  modules: readonly string[],
  passedOn: PassedOn,
): Uses {
  const uses: Uses = {
    sites: [],
    references: [],
    byNode: new Map(),
    reExports: [],
    mentions: [],
    identifiers: new Map(),
  };
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) {
      if (!uses.identifiers.get(node.text)?.push(node)) uses.identifiers.set(node.text, [node]);
    } else if (ts.isStringLiteralLike(node)) readString(node);
    else ts.forEachChild(node, visit);
  };
  const readString = (text: ts.StringLiteralLike): void => {
    const site = siteAt(text, modules, passedOn);
    if (site) uses.sites.push(site);
    else if (!packageOf(text.text, modules)) return;
    else if (ts.isExportDeclaration(text.parent)) uses.reExports.push(text.parent);
    else if (ts.isCallExpression(text.parent) && /^(?:jest|vi|require)\./.test(text.parent.getText()))
      uses.mentions.push(text);
  };
  visit(source);

  const add = (node: ts.Node, { module, name }: Export, site: Site, binding?: Binding): void => {
    const isType = ts.isTypeReferenceNode(node.parent) || ts.isImportTypeNode(node) || isHeritageType(node.parent);
    const reference = { node, module, name, call: callOf(node), isType, binding, site };
    uses.references.push(reference);
    uses.byNode.set(node, reference);
  };
  const addMember = (whole: ts.Node, module: string, site: Site, binding?: Binding): void => {
    const access = accessOn(whole);
    const name = access && accessedName(access);
    const destructuring = binding && destructuringOf(whole, module);
    if (destructuring) uses.sites.push(destructuring);
    else if (ts.isQualifiedName(whole.parent))
      add(whole.parent, { module, name: whole.parent.right.text }, site, binding);
    else if (name === "default") addMember(access!, module, site, binding);
    else if (name !== undefined) add(access!, { module, name }, site, binding);
    else add(whole, { module, name: "*" }, site, binding);
  };
  // The list grows while it is read, by each destructuring of a whole module.
  for (const site of uses.sites) {
    if (ts.isImportTypeNode(site.node))
      add(site.node, { module: site.module!, name: site.node.qualifier?.getText() ?? "*" }, site);
    else if (site.bindings.length === 0 && !site.statement && !site.list) addMember(site.node, site.module!, site);
    for (const binding of site.bindings) {
      const { local, module, name } = binding;
      const symbol = checker.getSymbolAtLocation(local);
      for (const node of uses.identifiers.get(local.text)!) {
        if (node === local || !isVariableName(node) || symbolOf(node, checker) !== symbol) continue;
        if (name === undefined) addMember(node, module, site, binding);
        else add(node, { module, name }, site, binding);
      }
    }
  }
  uses.references.sort((a, b) => a.node.pos - b.node.pos);
  return uses;
}

function isHeritageType({ parent }: ts.Node): boolean {
  if (!parent || !ts.isHeritageClause(parent)) return false;
  return parent.token === ts.SyntaxKind.ImplementsKeyword || ts.isInterfaceDeclaration(parent.parent);
}

/** Whether an identifier is looked up in a scope. That of a property or a declaration is not. */
export function isVariableName(node: ts.Identifier): boolean {
  const parent = node.parent as ts.Node & Record<"name" | "propertyName" | "right" | "qualifier" | "label", unknown>;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent))
    return !parent.parent.parent.moduleSpecifier && (parent.propertyName ?? parent.name) === node;
  if (ts.isBinaryExpression(parent)) return true;
  return ![parent.name, parent.propertyName, parent.right, parent.qualifier, parent.label].includes(node);
}

/** The variable that a name means, even where the same text also names a property or an export. */
export function symbolOf(node: ts.Node, checker: ts.TypeChecker): ts.Symbol | undefined {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return checker.getShorthandAssignmentValueSymbol(parent);
  if (ts.isExportSpecifier(parent)) return checker.getExportSpecifierLocalTargetSymbol(parent);
  return checker.getSymbolAtLocation(node);
}
