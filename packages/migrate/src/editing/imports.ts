// Stubito's names are loaded where, and how, the old library's were: a module factory may run before the file's imports.

import ts from "typescript";
import { isVariableName, symbolOf, type Uses } from "../names/references.ts";
import type { Binding, Site } from "../names/sites.ts";
import { isWithin } from "../names/syntax.ts";
import type { Edits } from "./edits.ts";
import { type NewImport, placeImports } from "./import-order.ts";
import type { Layout } from "./layout.ts";
import { editList, sorted } from "./name-list.ts";

/** What an earlier pass over the file found out. A pass that finds out more is done again. */
export interface Constraints {
  /** The old names that are still used. */
  staying: Set<Binding>;
  /** Stubito's names that mean something else somewhere in the file. */
  clashing: Set<string>;
}

/** What the imports of one file are worked out from. */
export interface ImportContext {
  source: ts.SourceFile;
  checker: ts.TypeChecker;
  uses: Uses;
  /** The specifier of Stubito's entry. */
  entry: string;
  edits: Edits;
  layout: Layout;
  constraints: Constraints;
}

interface Wanted {
  name: string;
  local: string;
  isType: boolean;
}

/** The names that one file takes from Stubito, and the removal of those that it took from the old libraries. */
export class Imports {
  readonly #context: ImportContext;
  /** By the site that will load them. Those with no site get a new statement. */
  readonly #wanted = new Map<Site | undefined, Map<string, Wanted>>();
  /** The sites whose name for the whole module now means Stubito. */
  readonly #repointed = new Set<Site>();
  /** Stubito's import statements. `add` writes one for which the order of the imports gives no place. */
  readonly #statements: (NewImport & { add?(): void })[] = [];

  constructor(context: ImportContext) {
    this.#context = context;
  }

  use(name: string, at: ts.Node, isType: boolean): string {
    const site = this.#hostFor(at, isType);
    const whole = site && this.#wholeModuleOf(site);
    if (whole) return `${whole}.${name}`;
    const existing = this.#ownImport()?.elements.find((one) => (one.propertyName ?? one.name).text === name);
    const isTopLevel = !site || ts.isSourceFile(site.scope);
    if (existing && isTopLevel && this.#meaningAt(existing.name.text, at)?.declarations?.includes(existing))
      return existing.name.text;
    const local = this.#localName(name, at, site);
    const wanted = this.#wanted.get(site) ?? new Map();
    this.#wanted.set(site, wanted.set(local, { name, local, isType }));
    return local;
  }

  /** Makes the edits. */
  write(): void {
    const { uses, edits } = this.#context;
    const own = this.#ownImport();
    for (const site of uses.sites) {
      const wanted = [...(this.#wanted.get(site)?.values() ?? [])];
      // An import that comes later may be too late for a module factory.
      if (own && own.pos < site.node.pos && ts.isImportDeclaration(site.node)) {
        const moved = this.#wanted.get(undefined) ?? new Map();
        for (const one of wanted.splice(0)) this.#wanted.set(undefined, moved.set(one.local, one));
      }
      this.#writeSite(site, wanted);
    }
    const homeless = [...(this.#wanted.get(undefined)?.values() ?? [])];
    if (homeless.length > 0 && own)
      editList(
        own,
        () => true,
        homeless.map((one) => this.#item(one, true, false)),
        edits,
        this.#context.layout,
      );
    else if (homeless.length > 0) this.#addStatement(homeless);
    for (const { add } of placeImports(this.#statements, this.#context)) add?.();
  }

  #ownImport(): ts.NamedImports | undefined {
    const { source, entry } = this.#context;
    for (const { importClause, moduleSpecifier } of source.statements.filter(ts.isImportDeclaration)) {
      const list = importClause?.namedBindings;
      const isOurs = (moduleSpecifier as ts.StringLiteral).text === entry && !importClause?.phaseModifier;
      if (isOurs && list && ts.isNamedImports(list)) return list;
    }
    return undefined;
  }

  /** Of the sites in reach, the first of the innermost scope. Types go to an `import type` if there is one. */
  #hostFor(at: ts.Node, isType: boolean): Site | undefined {
    const able = this.#context.uses.sites.filter((site) => {
      const isImport = ts.isImportDeclaration(site.node) || ts.isImportEqualsDeclaration(site.node);
      if (!site.specifier || !isWithin(at, site.scope) || (!site.statement && this.#stays(site))) return false;
      if (isType) return isImport || ts.isImportTypeNode(site.node);
      return !site.isTypeOnly && (isImport || site.bindings.length === 0 || site.node.pos <= at.pos);
    });
    const rank = (site: Site): number => (site.bindings.length === 0 ? 2 : Number(site.isTypeOnly !== isType));
    return able.sort((a, b) => b.scope.pos - a.scope.pos || a.scope.end - b.scope.end || rank(a) - rank(b))[0];
  }

  #stays(site: Site): boolean {
    const { staying } = this.#context.constraints;
    const bound = site.bindings.filter(({ element }) => element).length;
    const hasOthers = (site.list?.elements.length ?? 0) > bound || (!site.module && hasDefaultImport(site));
    return hasOthers || site.bindings.some((binding) => staying.has(binding));
  }

  /** The text for all of Stubito, at a site that has no list of names. */
  #wholeModuleOf(site: Site): string | undefined {
    const { source, entry, layout, uses } = this.#context;
    const { node, specifier, list, bindings } = site;
    if (list || (site.statement && bindings.every(({ name }) => name !== undefined))) return undefined;
    if (bindings.length === 0) {
      const end = ts.isImportTypeNode(node) ? ")" : source.text.slice(specifier!.end, node.end);
      return source.text.slice(node.getStart(), specifier!.getStart()) + layout.quote(entry) + end;
    }
    const isDestructured = uses.sites.some((other) => !other.specifier);
    if (site.statement && (this.#stays(site) || isDestructured)) return undefined;
    this.#repointed.add(site);
    return bindings[0]!.local.text;
  }

  #localName(name: string, at: ts.Node, site: Site | undefined): string {
    const { constraints, uses } = this.#context;
    const alias = site?.bindings.find((one) => one.name === name && one.element?.propertyName)?.local.text;
    if (alias && this.#isFree(alias, at)) return alias;
    if (!constraints.clashing.has(name) && this.#isFree(name, at)) return name;
    constraints.clashing.add(name);
    const prefixed = (/^[A-Z]/.test(name) ? "Stubito" : "stubito") + name[0]!.toUpperCase() + name.slice(1);
    let local = prefixed;
    for (let count = 2; uses.identifiers.has(local); count++) local = prefixed + count;
    return local;
  }

  #meaningAt(name: string, at: ts.Node): ts.Symbol | undefined {
    return this.#context.checker.resolveName(name, at, ts.SymbolFlags.All, false);
  }

  /** Whether nothing would hide the name at a node, and it would hide no global that the file uses. */
  #isFree(name: string, at: ts.Node): boolean {
    const { source, checker, uses, constraints } = this.#context;
    const ownDeclarations = (symbol: ts.Symbol | undefined): ts.Node[] =>
      symbol?.declarations?.filter((declaration) => declaration.getSourceFile() === source) ?? [];
    const isGoing = (declaration: ts.Node): boolean =>
      uses.sites.some(({ bindings }) =>
        bindings.some((one) => one.local.parent === declaration && !constraints.staying.has(one)),
      );
    if (![at, source].every((place) => ownDeclarations(this.#meaningAt(name, place)).every(isGoing))) return false;
    const isGlobal = (node: ts.Identifier): boolean =>
      !uses.byNode.has(node) && isVariableName(node) && ownDeclarations(symbolOf(node, checker)).length === 0;
    return !uses.identifiers.get(name)?.some(isGlobal);
  }

  #writeSite(site: Site, wanted: Wanted[]): void {
    const { edits, layout, entry, constraints } = this.#context;
    const { statement, list, specifier, node } = site;
    const isImport = ts.isImportDeclaration(node) || ts.isImportEqualsDeclaration(node);
    const items = wanted.map((one) => this.#item(one, isImport, site.isTypeOnly));
    const repoint = (): void => edits.replace(specifier!, layout.quote(entry));
    const defaultName = ts.isImportDeclaration(node) ? node.importClause?.name : undefined;
    if (this.#stays(site)) {
      const isGone = (element: ts.Node): boolean =>
        site.bindings.some((one) => one.element === element && !constraints.staying.has(one));
      if (list) editList(list, (element) => !isGone(element), [], edits, layout);
      if (items.length === 0) return;
      const text = this.#statementLike(site, items);
      const add = (): void => edits.addAfter(statement!, text);
      return ts.isImportDeclaration(node) ? void this.#statements.push({ origin: node, text, add }) : add();
    }
    if (ts.isImportDeclaration(node) && (items.length > 0 || this.#repointed.has(site)))
      this.#statements.push({ origin: node });
    if (this.#repointed.has(site)) {
      if (defaultName) edits.wrap(defaultName, "* as ", "");
      repoint();
    } else if (statement && items.length === 0) edits.removeStatement(statement);
    else if (list) {
      if (defaultName) edits.replace([defaultName.getStart(), list.getStart()]);
      editList(list, () => false, items, edits, layout);
      if (specifier) repoint();
    } else if (statement) edits.replace(statement, this.#statementLike(site, items));
    else if (site.bindings.length > 0) repoint();
  }

  #item({ name, local, isType }: Wanted, isImport: boolean, isTypeOnly: boolean): string {
    const item = local === name ? name : `${name}${isImport ? " as" : ":"} ${local}`;
    const isUnmarked = ({ binding, isType: wasType }: Uses["references"][number]): boolean =>
      wasType && !!binding?.element && !ts.isTypeOnlyImportDeclaration(binding.element);
    return isType && !isTypeOnly && !this.#context.uses.references.some(isUnmarked) ? `type ${item}` : item;
  }

  #statementLike({ node, statement, specifier, isTypeOnly }: Site, items: string[]): string {
    if (!ts.isVariableDeclaration(node)) return this.#importText(items, isTypeOnly);
    const { source, layout, entry } = this.#context;
    const [keyword, loader] = [
      source.text.slice(statement!.getStart(), node.getStart()),
      source.text.slice(node.initializer!.getStart(), specifier!.getStart()),
    ];
    return `${keyword}{ ${sorted(items).join(", ")} } = ${loader}${layout.quote(entry)}${source.text.slice(specifier!.end, statement!.end)}`;
  }

  #importText(items: string[], isTypeOnly: boolean): string {
    const { layout, entry } = this.#context;
    return `import ${isTypeOnly ? "type " : ""}{ ${sorted(items).join(", ")} } from ${layout.quote(entry)}${layout.semicolon}`;
  }

  /** Among the imports, or else before the first statement that is no directive. */
  #addStatement(wanted: Wanted[]): void {
    const { source, layout, entry, edits } = this.#context;
    const isImport = !/\.c?jsx?$/.test(source.fileName) || source.statements.some(isModuleSyntax);
    const isTypeOnly = wanted.every(({ isType }) => isType);
    const items = wanted.map((one) => this.#item(one, isImport, isTypeOnly));
    const text = isImport
      ? this.#importText(items, isTypeOnly)
      : `const { ${sorted(items).join(", ")} } = require(${layout.quote(entry)})${layout.semicolon}`;
    const isDirective = (one: ts.Statement): boolean =>
      ts.isExpressionStatement(one) && ts.isStringLiteral(one.expression);
    const first = source.statements.find(ts.isImportDeclaration) ?? source.statements.find((one) => !isDirective(one))!;
    const add = (): void =>
      edits.wrap([first.getStart(), source.end], text + layout.lineEnd + layout.indentOf(first), "");
    if (ts.isImportDeclaration(first)) this.#statements.push({ origin: first, text, add });
    else add();
  }
}

function hasDefaultImport({ node }: Site): boolean {
  return ts.isImportDeclaration(node) && node.importClause?.name !== undefined;
}

function isModuleSyntax(statement: ts.Statement): boolean {
  return /^(?:import\b(?!\s*\()|export\b)/.test(statement.getText());
}
