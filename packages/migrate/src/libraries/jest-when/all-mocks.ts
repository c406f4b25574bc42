// resetAllWhenMocks and verifyAllWhenMocksCalled reach every stubbed spy. Stubito has no such list, so they name them.

import ts from "typescript";
import type { Part } from "../../editing/edits.ts";
import { replaceByStatements, standsAlone } from "../../editing/statements.ts";
import { type Reference, symbolOf } from "../../names/references.ts";
import { findAll, isAccess, unwrap } from "../../names/syntax.ts";
import { runsPerTest, scopeOf, shareATest } from "../../names/test-scopes.ts";
import type { TestFile } from "../../transformer.ts";
import { bare, calleeName, rootOf } from "../called-with/chains.ts";
import type { Obstacle, Stubbing } from "./read.ts";

const RESET = "resetAllWhenMocks";
const LOOKS_AT_CALLS = /\.(?:to(?:HaveBeen|Be)\w*Called|toHave\w*Returned|mock\.)/;
const SETS_IMPLEMENTATION = /^mock(?:Implementation|Re(?:turn|solved|jected)Value|ReturnThis)$/;

/** What keeps a spy from being named in the file's resets and checks. */
export function obstacleToAll(file: TestFile, spy: Stubbing[], forAll: Reference[]): Obstacle | undefined {
  const [{ call, spy: node }] = spy as [Stubbing];
  const resets = spy.filter((one) => one.resets).map(({ end }) => end);
  for (const reference of forAll.filter((one) => reaches(file, one, spy))) {
    if (reference.name === RESET) resets.push((reference.call ?? reference.node) as ts.CallExpression);
    if (!isVisible(file, node, reference.node) || !placeOf(reference)) {
      const instead = reference.name === RESET ? "reset(spy)" : "expect(spy).toHaveUsedAllStubs()";
      return { node: call, advice: `${reference.name}() cannot name this spy. Write ${instead} where it is in scope.` };
    }
  }
  if (resets.length > 0 && hasOwnImplementation(file, node))
    return {
      node: call,
      advice: "reset(spy) would drop this spy's own implementation too. Make the spy in beforeEach.",
    };
  const seen = resets.find((reset) => {
    const scope = scopeOf(reset);
    return scope?.name === "test" && LOOKS_AT_CALLS.test(file.source.text.slice(reset.end, scope.call.end));
  });
  return (
    seen && { node: call, advice: "reset(spy) would drop the calls that this test checks later. Check them first." }
  );
}

/** Replaces the call by one for the spies that have moved. It stays beside that while others have not. */
export function rewriteAll(file: TestFile, reference: Reference, moved: Stubbing[][], isStillNeeded: boolean): void {
  const { node, name } = reference;
  const place = placeOf(reference);
  if (!place || (moved.length === 0 && !isStillNeeded)) {
    const advice =
      name === RESET
        ? "Write reset(…) with the spies, or set Jest's resetMocks."
        : "Write expect(spy).toHaveUsedAllStubs() for each spy.";
    return file.leave(node, `${name} is for spies that are stubbed elsewhere. ${advice}`);
  }
  const spies = moved
    .filter((spy) => reaches(file, reference, spy) && isVisible(file, spy[0]!.spy, node))
    .map((spy) => bare(spy[0]!.spy).getText());
  const statements: Part[][] =
    name !== RESET
      ? spies.map((spy) => [`expect(${spy}).toHaveUsedAllStubs()`])
      : spies.length > 0
        ? [[`${file.use("reset", node)}(${spies.join(", ")})`]]
        : [];
  if (isStillNeeded) {
    file.leave(node, "Remove this once the stubs that are listed have moved.");
    if (statements.length === 0) return;
    statements.push(reference.call ? [reference.call] : [node, "()"]);
  }
  const hook = reference.call ? place.parent.parent : place.parent;
  const isAllOfHook = !reference.call || ts.isArrowFunction(place.parent);
  if (statements.length === 0 && isAllOfHook && ts.isExpressionStatement(hook.parent))
    return file.edits.removeStatement(hook.parent);
  if (reference.call) return replaceByStatements(file, place, statements);
  const body = statements.flatMap((parts, index) => (index > 0 ? ["; ", ...parts] : parts));
  file.edits.replace(node, ...(statements.length === 1 ? ["() => ", ...body] : ["() => { ", ...body, " }"]));
}

/** `toHaveUsedAllStubs` and its type come with the setup entry, which does no harm where the config loads it too. */
export function loadMatchers({ edits, layout, entry, source }: TestFile, forAll: Reference[]): void {
  const statement = forAll.find(({ name }) => name !== RESET)?.site.statement;
  if (statement?.parent !== source || source.text.includes(`${entry}/setup`)) return;
  const setup = layout.quote(`${entry}/setup`);
  edits.addAfter(
    statement,
    (ts.isImportDeclaration(statement) ? `import ${setup}` : `require(${setup})`) + layout.semicolon,
  );
}

/** The call, or the function's name where a hook is given just that. */
function placeOf({ call, node }: Reference): ts.Node | undefined {
  if (call) return standsAlone(call) ? call : undefined;
  return scopeOf(node)?.call === node.parent ? node : undefined;
}

function reaches(file: TestFile, { node, name }: Reference, spy: Stubbing[]): boolean {
  const scope = scopeOf(node);
  const isBefore = ({ call }: Stubbing): boolean => scopeOf(call)?.call !== scope?.call || call.pos < node.pos;
  const isOwn = spy.some((one) => shareATest(one.call, node) && (scope?.name !== "test" || isBefore(one)));
  if (name !== RESET) return isOwn;
  // A spy that each test makes anew needs no reset between tests, and may not exist yet.
  if (isMadePerTest(file, spy[0]!.spy)) return isOwn && scope?.name === "test";
  return isOwn || isVisible(file, spy[0]!.spy, node);
}

function isVisible({ checker }: TestFile, spy: ts.Expression, at: ts.Node): boolean {
  const root = rootOf(spy);
  if (!root || !ts.isIdentifier(root)) return false;
  const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Alias;
  const found = checker.resolveName(root.text, at, meaning, false);
  return found?.declarations?.[0] === symbolOf(root, checker)?.declarations?.[0];
}

function isMadePerTest(file: TestFile, spy: ts.Expression): boolean {
  const root = rootOf(spy) as ts.Expression | undefined;
  if (!root && !/^(?:fn|spyOn)$/.test(calleeName(bare(spy)) ?? "")) return false;
  const values = root ? file.names.valuesOf(root).map(bare) : [bare(spy)];
  const isRestored = /\b(?:restoreAllMocks|mockRestore)\b/.test(file.source.text);
  const isNew = (value: ts.Expression): boolean => !rootOf(value) && (isRestored || !/\bspyOn\b/.test(value.getText()));
  return values.length > 0 && values.every((value) => runsPerTest(value) && isNew(value));
}

/** Whether the spy has an implementation that no test gives it again. */
function hasOwnImplementation(file: TestFile, spy: ts.Expression): boolean {
  const path = bare(spy).getText();
  const isSetter = (call: ts.CallExpression): boolean => SETS_IMPLEMENTATION.test(calleeName(call) ?? "");
  const gives = (call: ts.CallExpression): boolean =>
    isSetter(call) || calleeName(call) === "spyOn" || (calleeName(call) === "fn" && call.arguments.length > 0);
  const isMadeWithOne = [bare(spy), ...file.names.valuesOf(bare(spy))].some(
    (value) => ts.isCallExpression(unwrap(value)) && findAll(value, ts.isCallExpression).some(gives),
  );
  return (
    isMadeWithOne ||
    findAll(file.source, ts.isCallExpression).some(
      (call) =>
        isSetter(call) &&
        isAccess(call.expression) &&
        bare(call.expression.expression).getText() === path &&
        !runsPerTest(call),
    )
  );
}
