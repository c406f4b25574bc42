import ts from "typescript";
import { argumentsOf, type Part } from "../../editing/edits.ts";
import { replaceByStatements } from "../../editing/statements.ts";
import { isAccess } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { renameAnswer } from "../answers.ts";
import { calleeName, renameLink, rootOf, spanOf } from "../called-with/chains.ts";
import { countArguments } from "../exact.ts";
import { isTypeScript, nothing } from "../shared.ts";
import type { Answer, Stub, Stubbing } from "./read.ts";

/** What a chain's text depends on. */
export interface Manner {
  isReversed: boolean;
  /** Whether the file checks that its stubs were used. */
  isChecked: boolean;
}

/** Writes a chain as one statement for each of its stubs. */
export function writeStubbing(file: TestFile, stubbing: Stubbing, { isReversed, isChecked }: Manner): void {
  const { call, whole, stubs, variable: keeps } = stubbing;
  const isPath = rootOf(stubbing.spy) !== undefined;
  const isRepeated = stubs.length > 1 || stubs[0]?.calledWith?.name === "expectCalledWith" || !!stubs[0]?.drops;
  // A variable that kept the chain of a spy with no name keeps the spy now.
  const keeper = (stubbing.keeper ?? stubbing).variable?.name.getText();
  const variable = isPath ? undefined : (keeper ?? (isRepeated ? file.freshName("stubbed") : undefined));
  const spy = variable ?? stubbing.spy;
  const statements = (isReversed ? stubs.toReversed() : stubs).flatMap((stub) =>
    stub.calledWith
      ? stubsFor(file, stubbing, stub, spy, isChecked)
      : [defaultFor(file, stubbing, stub.answers[0]!, spy)],
  );
  if (stubbing.resets) statements.push([file.use("reset", call), "(", spy, ")"]);
  if (variable && !stubbing.keeper) statements.unshift([`const ${variable} = `, stubbing.spy]);
  else if (statements.length === 0 && !isPath && !variable) statements.push([stubbing.spy]);
  if (keeps && keeps.parent !== whole) file.edits.removeStatement(keeps.parent.parent);
  replaceByStatements(file, whole, statements);
}

/** The lists that have been written, by the edits of their file. A kept chain may use one for several stubs. */
const written = new WeakMap<object, Set<ts.Node>>();

function stubsFor(file: TestFile, stubbing: Stubbing, stub: Stub, spy: Part, isChecked: boolean): Part[][] {
  const { call } = stubbing;
  const calledWith = stub.calledWith!;
  const { arguments: args } = calledWith.call;
  const start = [file.use("when", call), "(", typeof spy === "string" ? spy : argumentsOf(call), ")"];
  for (const { link, isOnce } of stub.answers) renameAnswer(file, link, isOnce);
  const links = [calledWith, ...stub.answers.map(({ link }) => link)];
  const own = [...start, ...links.map(spanOf), stub.isReplaced && isChecked ? ".lenient()" : ""];
  const isWholeList = args.some(
    (one) => !ts.isLiteralExpression(one) && file.names.originOf(one)?.path[0] === "allArgs",
  );
  const lists = written.get(file.edits) ?? new Set();
  if (!lists.has(calledWith.call)) {
    written.set(file.edits, lists.add(calledWith.call));
    if (calledWith.name !== "calledWith") renameLink(file, calledWith, "calledWith");
    if (file.isExact && !isWholeList) countArguments(file, calledWith.call);
  }
  const dropped = file.isExact && stub.drops ? `${stub.drops}, ...${file.use("noRest", call)}()` : stub.drops;
  if (stub.drops !== undefined) {
    const why = `// Cancels the older stub for these arguments, which the next one replaces.${file.layout.lineEnd}${file.layout.indentOf(stubbing.whole)}`;
    const mayComment = ts.isExpressionStatement(stubbing.whole.parent);
    return [[mayComment ? why : "", ...start, `.calledWith(${dropped}).thenReturn(${nothing(file)})`], own];
  }
  if (calledWith.name === "calledWith") return [own];

  // expectCalledWith throws at the call, but only for as many arguments as it has itself.
  const others =
    isWholeList || args.some(ts.isSpreadElement)
      ? `${file.use("anyRest", call)}()`
      : `${file.use("argsThat", call)}((args) => args.length === ${args.length})`;
  return [[...start, `.calledWith(${others}).thenThrow().lenient()`], own];
}

/** A default is the spy's own implementation, which answers where no stub does, whichever came first. */
function defaultFor(file: TestFile, stubbing: Stubbing, { link, kind }: Answer, spy: Part): Part[] {
  const { checker } = file;
  const type = checker.getTypeAtLocation(stubbing.spy);
  const isSpy = !isTypeScript(file) || type.getProperty("mockImplementation") || isTypedAsSpy(file, stubbing.spy);
  const isPlain = typeof spy === "string" || ts.isLeftHandSideExpression(stubbing.spy);
  // Without semicolons, a line that starts with a parenthesis would go on from the one before.
  const opening = isSpy && (isPlain || file.layout.semicolon) ? "(" : "jest.mocked(";
  const target = isSpy && isPlain ? [spy] : [opening, spy, ")"];
  const result = type.getCallSignatures()[0]?.getReturnType();
  // @jest/globals lets a spy with an unknown result resolve to nothing at all, and jest-when to anything.
  if (result && result.flags & ts.TypeFlags.Unknown && /^Re[sj]/.test(kind)) {
    const settle = kind === "ResolvedValue" ? "resolve" : "reject";
    return [...target, `.mockImplementation(() => Promise.${settle}(`, argumentsOf(link.call), "))"];
  }
  renameLink(file, link, `mock${kind}`);
  return [...target, spanOf(link)];
}

/** Jest's global types are not loaded, so this goes by how the spy is declared or made. */
function isTypedAsSpy({ checker, names }: TestFile, spy: ts.Expression): boolean {
  const isMade = (node: ts.Expression): boolean => /^(?:fn|spyOn|mocked)$/.test(calleeName(node) ?? "");
  const isSpyType = (type: ts.TypeNode): boolean => /^(?:jest\.)?(?:Mock|Spy|Spied)/.test(type.getText());
  if (ts.isAsExpression(spy)) return isSpyType(spy.type);
  let root = spy;
  while (isAccess(root) && !checker.getSymbolAtLocation(root)) root = root.expression;
  const { type } = (checker.getSymbolAtLocation(root)?.valueDeclaration ?? {}) as { type?: ts.TypeNode };
  if (type) return isSpyType(type);
  const isCast = (node: ts.Expression): boolean => ts.isAsExpression(node) && isSpyType(node.type);
  return [spy, ...names.valuesOf(root)].some((value) => isMade(value) || isCast(value));
}
