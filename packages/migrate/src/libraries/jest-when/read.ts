// Reads a chain as jest-when runs it.

import ts from "typescript";
import { standsAlone } from "../../editing/statements.ts";
import { callOf, chainAfter, isDiscarded, type Link, outermost } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { type Chain, rootOf } from "../called-with/chains.ts";

/** One answer. `kind` is the middle of its name, such as `ReturnValue`. */
export interface Answer {
  link: Link;
  kind: string;
  isOnce: boolean;
}

/** A `calledWith` and its answers or, with no `calledWith`, a default. */
export interface Stub {
  calledWith: Link | undefined;
  answers: Answer[];
  /** Whether a later stub replaces it, so that it need not be used. */
  isReplaced?: boolean;
  /** The arguments of an older stub that jest-when drops for this one. */
  drops?: string;
}

/** A chain, by what it does. One that goes on from a variable has the `call` and the `spy` of that variable's. */
export interface Stubbing extends Chain {
  /** Where its text starts: its `when(…)`, or the variable. */
  head: ts.Node;
  /** The code that its statements replace. */
  whole: ts.Node;
  stubs: Stub[];
  /** The `calledWith` that a further answer would belong to. */
  open: Link | undefined;
  resets: boolean;
  obstacle: string | undefined;
  /** The chain whose variable it goes on from. */
  keeper?: Stubbing;
  /** The variable that keeps the chain, and that goes away or keeps the spy. */
  variable?: ts.VariableDeclaration;
}

/** The names of a chain's answers. */
export const ANSWER: RegExp = /^(mock|default)(ReturnValue|ResolvedValue|RejectedValue|Implementation)(Once)?$/;

/** What to say of a chain that is kept in a way that cannot be followed. */
export const KEPT = "This stubbing is kept for later. Write each stub whole: when(spy).calledWith(…).thenReturn(…).";

/** A chain and, if a variable keeps it, the chains that go on from that. */
export function readStubbings(file: TestFile, chain: Chain): Stubbing[] {
  const first = read(chain, chain.call, undefined);
  if (standsAlone(chain.end) || isUnusedResult(file, chain.end)) return [first];
  const kept = variableOf(file, chain);
  if (!kept) return [{ ...first, obstacle: first.obstacle ?? KEPT }];
  Object.assign(first, { variable: kept.variable, whole: kept.whole });
  const all = [first];
  for (const use of kept.uses) {
    const links = chainAfter(use);
    const before = all.findLast(({ end }) => end.end <= use.pos && isInReach(end, use)) ?? first;
    all.push({ ...read({ ...chain, links, end: links.at(-1)!.call }, use, before.open), keeper: first });
  }
  return all;
}

function isInReach(earlier: ts.Node, use: ts.Node): boolean {
  const owner = ts.findAncestor(earlier, ts.isFunctionLike);
  return !owner || !!ts.findAncestor(use, (node) => node === owner);
}

/** Splits a chain at each `calledWith` and default. */
function read(chain: Chain, head: ts.Node, open: Link | undefined): Stubbing {
  const stubbing: Stubbing = { ...chain, head, whole: chain.end, stubs: [], open, resets: false, obstacle: undefined };
  let current: Stub | undefined = open && { calledWith: open, answers: [] };
  if (current) stubbing.stubs.push(current);
  for (const link of chain.links) {
    const [, prefix, kind, once] = ANSWER.exec(link.name) ?? [];
    if (link.name === "calledWith" || link.name === "expectCalledWith")
      stubbing.stubs.push((current = { calledWith: link, answers: [] }));
    else if (link.name === "resetWhenMocks" && chain.links.length === 1) stubbing.resets = true;
    else if (!kind)
      stubbing.obstacle ??= `${link.name}() has no counterpart on one stub. Stub the same arguments again, or use reset(spy).`;
    else if (prefix === "default" || !current) {
      // With no arguments to match, jest-when takes a once-answer for a lasting one.
      stubbing.stubs.push({ calledWith: undefined, answers: [{ link, kind, isOnce: false }] });
      current = undefined;
    } else {
      if (once && current.calledWith!.name === "expectCalledWith")
        stubbing.obstacle ??= "Write calledWith(…) with a once-answer, and check the call with verify(spy)(…).";
      // A lasting answer replaces the one before, where Stubito's would follow it.
      current.answers = [...current.answers.filter(({ isOnce }) => once || isOnce), { link, kind, isOnce: !!once }];
    }
  }
  stubbing.open = current?.calledWith;
  stubbing.stubs = stubbing.stubs.filter(({ answers }) => answers.length > 0);
  return stubbing;
}

/** Whether a chain is all that a function of this file does, and no caller takes its result. */
function isUnusedResult({ names }: TestFile, end: ts.Node): boolean {
  const { parent: owner } = outermost(end);
  const declaration = ts.isArrowFunction(owner) && !owner.type ? owner.parent : undefined;
  if (!declaration || !ts.isVariableDeclaration(declaration) || !isLocal(declaration)) return false;
  return names.usesOf(declaration.name as ts.Identifier).every((use) => callOf(use) && isDiscarded(callOf(use)!));
}

function isLocal(declaration: ts.VariableDeclaration): boolean {
  return ts.isIdentifier(declaration.name) && !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export);
}

/** The variable that is given a chain once, and is used only to start statements that go on with it. */
function variableOf(
  { names, checker }: TestFile,
  { end, spy }: Chain,
): { variable: ts.VariableDeclaration; whole: ts.Node; uses: ts.Identifier[] } | undefined {
  const { parent } = outermost(end);
  const isAssigned = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  const target = isAssigned && standsAlone(parent) ? parent.left : undefined;
  const variable = target ? checker.getSymbolAtLocation(target)?.valueDeclaration : parent;
  if (!variable || !ts.isVariableDeclaration(variable) || !isLocal(variable)) return undefined;
  const list = variable.parent as ts.VariableDeclarationList;
  if (!ts.isVariableStatement(list.parent) || list.declarations.length > 1) return undefined;
  if ((target && variable.initializer) || (!rootOf(spy) && (target || variable.type))) return undefined;
  const uses = names.usesOf(variable.name as ts.Identifier).filter((use) => use !== target);
  const goesOn = (use: ts.Node): boolean => chainAfter(use).length > 0 && standsAlone(chainAfter(use).at(-1)!.call);
  return uses.every(goesOn) ? { variable, whole: target ? parent : list, uses } : undefined;
}
