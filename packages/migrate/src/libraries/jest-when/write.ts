import ts from "typescript";
import { argumentsOf, type Part } from "../../editing/edits.ts";
import { replaceByStatements } from "../../editing/statements.ts";
import { isAccess } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { calleeName, renameLink, rootOf, spanOf } from "../called-with/chains.ts";
import { isTypeScript } from "../shared.ts";
import type { Answer, Stub, Stubbing } from "./read.ts";

const VERBS: Record<string, string> = {
  ReturnValue: "thenReturn",
  ResolvedValue: "thenResolve",
  RejectedValue: "thenReject",
  Implementation: "thenAnswer",
};

/** Writes a chain as one statement for each of its stubs. */
export function writeStubbing(file: TestFile, stubbing: Stubbing, isReversed: boolean): void {
  const { call, end, stubs } = stubbing;
  if (stubbing.resets) return file.edits.replace(end, file.use("reset", call), "(", stubbing.spy, ")");
  const isRepeated = stubs.length > 1 || stubs[0]?.calledWith?.name === "expectCalledWith" || !!stubs[0]?.drops;
  const isPath = rootOf(stubbing.spy) !== undefined;
  const variable = isRepeated && !isPath ? file.freshName("stubbed") : undefined;
  const spy = variable ?? stubbing.spy;
  const statements = (isReversed ? stubs.toReversed() : stubs).flatMap((stub) =>
    stub.calledWith ? stubsFor(file, stubbing, stub, spy) : [defaultFor(file, stubbing, stub.answers[0]!, spy)],
  );
  if (variable) statements.unshift([`const ${variable} = `, stubbing.spy]);
  else if (stubs.length === 0 && !isPath) statements.push([stubbing.spy]);
  replaceByStatements(file, end, statements);
}

function stubsFor(file: TestFile, { call }: Stubbing, stub: Stub, spy: Part): Part[][] {
  const calledWith = stub.calledWith!;
  const start = [file.use("when", call), "(", typeof spy === "string" ? spy : argumentsOf(call), ")"];
  for (const { link, kind, isOnce } of stub.answers) {
    const verb = kind === "ResolvedValue" && isPromise(file, link.call.arguments[0]) ? "thenReturn" : VERBS[kind];
    renameLink(file, link, verb + (isOnce ? "Once" : ""));
    if (link.call.arguments.length > 0) continue;
    if (kind === "RejectedValue") file.edits.append(link.call, "undefined");
    if (kind === "Implementation")
      file.edits.append(link.call, `() => undefined${isTypeScript(file) ? " as never" : ""}`);
  }
  const isChecked = stub.isReplaced && file.references.some(({ name }) => name === "verifyAllWhenMocksCalled");
  const links = [calledWith, ...stub.answers.map(({ link }) => link)];
  const own = [...start, ...links.map(spanOf), isChecked ? ".lenient()" : ""];
  const nothing = `undefined${isTypeScript(file) ? " as never" : ""}`;
  if (stub.drops !== undefined) return [[...start, `.calledWith(${stub.drops}).thenReturn(${nothing})`], own];
  if (calledWith.name !== "expectCalledWith") return [own];

  // expectCalledWith throws at the call, but only for as many arguments as it has itself.
  renameLink(file, calledWith, "calledWith");
  const { arguments: args } = calledWith.call;
  const isAnyCount = args.some((one) => ts.isSpreadElement(one) || file.names.originOf(one)?.path[0] === "allArgs");
  const others = isAnyCount
    ? `${file.use("anyRest", call)}()`
    : `${file.use("argsThat", call)}((args) => args.length === ${args.length})`;
  return [[...start, `.calledWith(${others}).thenThrow().lenient()`], own];
}

/** Resolving with a promise gives that promise, and `thenResolve` is typed for plain values. */
function isPromise({ checker }: TestFile, value: ts.Expression | undefined): boolean {
  if (
    !value ||
    ts.isLiteralExpression(value) ||
    ts.isObjectLiteralExpression(value) ||
    ts.isArrayLiteralExpression(value)
  )
    return false;
  return checker.getTypeAtLocation(value).getSymbol()?.name === "Promise";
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
