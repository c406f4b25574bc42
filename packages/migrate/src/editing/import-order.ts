// Puts Stubito's import where a sorter of imports would. No other import changes its place.

import { isBuiltin } from "node:module";
import ts from "typescript";
import { accessedName, findAll, isAccess } from "../names/syntax.ts";
import type { ImportContext } from "./imports.ts";

/** An import of Stubito's that needs a place. */
export interface NewImport {
  /** The import that it comes from, or else the first of the file. With no `text`, that very statement has become Stubito's. */
  origin: ts.ImportDeclaration;
  text?: string;
}

/** The whole lines of an import, with the comments that belong to it. */
type Lines = readonly [start: number, end: number];

type Compare = (a: string, b: string) => number;

/** Before or after another import. */
interface Slot {
  beside: ts.ImportDeclaration;
  isAfter: boolean;
}

const byCode: Compare = (a, b) => Number(a > b) - Number(a < b);

/** The orders of the common sorters. */
const ORDERS: Compare[] = [
  (a, b) => byCode(a.toLowerCase(), b.toLowerCase()),
  byCode,
  (a, b) => a.localeCompare(b, "en"),
];

const NEXT_LINE_DIRECTIVE = /-next-line|@ts-(?:ignore|expect-error)|(?:prettier|biome)-ignore/;
const MODULE_MOCKS = new Set(["mock", "doMock", "unstable_mockModule"]);

const specifierOf = ({ moduleSpecifier }: ts.ImportDeclaration): string => (moduleSpecifier as ts.StringLiteral).text;

const isPackage = (node: ts.ImportDeclaration): boolean => /^(?:@\w|[a-z\d])[^:]*$/i.test(specifierOf(node));

/** Moves and adds the imports that have a better place than their origin's. It gives back the others. */
export function placeImports<One extends NewImport>(imports: One[], context: ImportContext): One[] {
  const placed = new Set<One>();
  for (const section of sectionsOf(context.source)) {
    const own = imports.filter(({ origin }) => section.includes(origin));
    if (own.length > 0) for (const one of new Section(section, context).place(own)) placed.add(one);
  }
  return imports.filter((one) => !placed.has(one));
}

/** The imports that follow each other with no other statement between. */
function sectionsOf({ statements }: ts.SourceFile): ts.ImportDeclaration[][] {
  const sections: ts.ImportDeclaration[][] = [[]];
  for (const statement of statements) {
    if (ts.isImportDeclaration(statement)) sections.at(-1)!.push(statement);
    else if (sections.at(-1)!.length > 0) sections.push([]);
  }
  return sections;
}

class Section {
  readonly #imports: ts.ImportDeclaration[];
  readonly #context: ImportContext;
  readonly #lines = new Map<ts.ImportDeclaration, Lines>();

  constructor(imports: ts.ImportDeclaration[], context: ImportContext) {
    this.#imports = imports;
    this.#context = context;
    for (const [index, node] of imports.entries()) {
      const lines = linesOf(node, imports[index - 1]);
      if (lines) this.#lines.set(node, lines);
    }
  }

  place<One extends NewImport>(imports: One[]): One[] {
    if (this.#lines.size < this.#imports.length) return [];
    const moving = new Set(imports.filter(({ text }) => !text).map(({ origin }) => origin));
    const moves = imports.flatMap((one) => {
      const slot = this.#slotFor(one, moving);
      return slot ? [{ one, slot }] : [];
    });
    const at = (node: ts.ImportDeclaration, isAfter: boolean): One[] =>
      moves.filter(({ slot }) => slot.beside === node && slot.isAfter === isAfter).map(({ one }) => one);
    const leaving = new Set(moves.filter(({ one }) => !one.text).map(({ one }) => one.origin));
    if (moves.length === 0) return [];

    const { edits, layout } = this.#context;
    const partOf = ({ origin, text }: One): string | Lines => (text ? text + layout.lineEnd : this.#lines.get(origin)!);
    const parts = this.#imports.flatMap((node, index) => {
      const [previous, next] = [this.#imports[index - 1], this.#imports[index + 1]];
      const gap: Lines[] = previous ? [[this.#lines.get(previous)![1], this.#lines.get(node)![0]]] : [];
      // An import that leaves a group of its own takes the empty line above it along.
      const isWholeGroup = previous && !this.#touch(previous, node) && !(next && this.#touch(node, next));
      if (leaving.has(node)) return isWholeGroup && this.#textOf(gap[0]!).trim() === "" ? [] : gap;
      return [...gap, ...at(node, false).map(partOf), this.#lines.get(node)!, ...at(node, true).map(partOf)];
    });
    edits.replace([this.#lines.get(this.#imports[0]!)![0], this.#lines.get(this.#imports.at(-1)!)![1]], ...parts);
    return moves.map(({ one }) => one);
  }

  #slotFor({ origin }: NewImport, moving: Set<ts.ImportDeclaration>): Slot | undefined {
    const replacesPackage = this.#context.uses.sites.some(({ node, module }) => node === origin && module);
    const slot = replacesPackage ? this.#sortedSlot(origin, moving) : this.#slotAmongPackages(moving);
    const isLater = slot && slot.beside.pos > origin.pos;
    return isLater && this.#mayBeNeededEarly() ? undefined : slot;
  }

  /** The place among the packages around one, if those are sorted. */
  #sortedSlot(member: ts.ImportDeclaration, moving: Set<ts.ImportDeclaration>): Slot | undefined {
    // Some sorters keep Node's modules and the project's aliases apart from packages, with no empty line between.
    for (const belongs of [isPackage, (node: ts.ImportDeclaration) => isPackage(node) && this.#isThirdParty(node)]) {
      const group = this.#groupAround(member, belongs);
      const names = group.map(specifierOf);
      const order = ORDERS.find((compare) =>
        names.every((name, index) => !index || compare(names[index - 1]!, name) <= 0),
      );
      if (!order) continue;
      const others = group.filter((node) => !moving.has(node));
      const next = others.find((node) => order(specifierOf(node), this.#context.entry) > 0);
      if (next) return { beside: next, isAfter: false };
      return others.length > 0 ? { beside: others.at(-1)!, isAfter: true } : undefined;
    }
    return undefined;
  }

  /** The place of an import that does not stand in for a package's: among the first packages, or before the first file. */
  #slotAmongPackages(moving: Set<ts.ImportDeclaration>): Slot | undefined {
    const named = this.#imports.filter((node) => node.importClause && !moving.has(node));
    const first = named.find((node) => isPackage(node) && this.#isThirdParty(node));
    if (first) return this.#sortedSlot(first, moving) ?? { beside: first, isAfter: false };
    const file = named.find((node) => !isBuiltin(specifierOf(node)));
    return file && { beside: file, isAfter: false };
  }

  #groupAround(member: ts.ImportDeclaration, belongs: (node: ts.ImportDeclaration) => boolean): ts.ImportDeclaration[] {
    const all = this.#imports;
    const joins = (index: number, inner: number): boolean =>
      !!all[index]?.importClause &&
      belongs(all[index]) &&
      this.#touch(all[Math.min(index, inner)]!, all[Math.max(index, inner)]!);
    let [first, last] = [all.indexOf(member), all.indexOf(member)];
    while (joins(first - 1, first)) first--;
    while (joins(last + 1, last)) last++;
    return all.slice(first, last + 1);
  }

  #touch(upper: ts.ImportDeclaration, lower: ts.ImportDeclaration): boolean {
    return this.#lines.get(upper)![1] === this.#lines.get(lower)![0];
  }

  #textOf([start, end]: Lines): string {
    return this.#context.source.text.slice(start, end);
  }

  #isThirdParty(node: ts.ImportDeclaration): boolean {
    const target = this.#context.checker.getSymbolAtLocation(node.moduleSpecifier)?.declarations?.find(ts.isSourceFile);
    return !isBuiltin(specifierOf(node)) && (!target || target.isDeclarationFile);
  }

  /** A module's factory runs when an import loads that module, and can use only the imports above that one. */
  #mayBeNeededEarly(): boolean {
    const { source, uses } = this.#context;
    const functions = new Set(source.statements.filter(ts.isFunctionDeclaration).map(({ name }) => name?.text));
    return findAll(source, ts.isCallExpression)
      .filter(({ expression }) => isAccess(expression) && MODULE_MOCKS.has(accessedName(expression) ?? ""))
      .flatMap((call) => (call.arguments[1] ? findAll(call.arguments[1], ts.isExpression) : []))
      .some((node) => uses.byNode.has(node) || (ts.isIdentifier(node) && functions.has(node.text)));
  }
}

/**
 * It has none if it shares a line with other code. Comments just above it are its own, but at the top of a group they
 * are a heading, unless they speak of the next line.
 */
function linesOf(node: ts.ImportDeclaration, previous: ts.ImportDeclaration | undefined): Lines | undefined {
  const source = node.getSourceFile();
  const { text } = source;
  const starts = source.getLineStarts();
  const lineOf = (position: number): number => source.getLineAndCharacterOfPosition(position).line;
  const end = ts.getTrailingCommentRanges(text, node.end)?.at(-1)?.end ?? node.end;
  const nextLine = starts[lineOf(end) + 1];
  if (nextLine === undefined || text.slice(end, nextLine).trim() !== "") return undefined;
  let [start, own] = [node.getStart(), node.getStart()];
  for (const comment of (ts.getLeadingCommentRanges(text, node.pos) ?? []).toReversed()) {
    if (lineOf(comment.end) < lineOf(start) - 1) break;
    const isDirective = own === start && NEXT_LINE_DIRECTIVE.test(text.slice(comment.pos, comment.end));
    start = comment.pos;
    if (isDirective) own = start;
  }
  const isInGroup = previous && lineOf(previous.end) + 1 === lineOf(start);
  const first = isInGroup ? start : own;
  const lineStart = Math.max(starts[lineOf(first)]!, Number(text.startsWith("\uFEFF")));
  return text.slice(lineStart, first).trim() === "" ? [lineStart, nextLine] : undefined;
}
