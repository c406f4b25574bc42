// jest-when drops `calledWith(expect.any(Number))` for a later `calledWith(1)`. Were it kept, code that passes 2 by
// mistake would still get an answer. So a stub that gives `undefined` is written over it.

import ts from "typescript";
import { findAll, isAccess, unwrap } from "../../names/syntax.ts";
import { shareATest } from "../../names/test-scopes.ts";
import type { TestFile } from "../../transformer.ts";
import { bare, calleeName } from "../called-with/chains.ts";
import { isSameText } from "../called-with/overlap.ts";
import { NATIVE_ANSWER } from "../shared.ts";
import type { Placed } from "./order.ts";
import type { Stubbing } from "./read.ts";

/** Marks the newer stub, if the older is surely dropped and nothing else would answer in its place. */
export function markDropped(file: TestFile, older: Placed, newer: Placed, spy: Stubbing[]): boolean {
  const isSure = older.args.every(
    (one, place) => isSameText(one, newer.args[place]!) || accepts(file, one, newer.args[place]!),
  );
  const isChecked = file.references.some(({ name }) => name === "verifyAllWhenMocksCalled");
  if (!isSure || isChecked || hasDefault(file, spy)) return false;
  const drops = older.args.map((one) => one.getText()).join(", ");
  const between = spy
    .filter(({ call }) => call.pos >= older.stubbing.call.pos && shareATest(call, newer.stubbing.call))
    .flatMap(({ stubs }) => stubs);
  const isGone = between
    .slice(between.indexOf(older.stub) + 1, between.indexOf(newer.stub))
    .some((one) => one.drops === drops);
  if (isGone) return true;
  if (newer.stub.drops !== undefined && newer.stub.drops !== drops) return false;
  newer.stub.drops = drops;
  file.note(
    "jest-when drops a stub with a matcher for a later one that it matches. A stub that gives undefined now does that.",
  );
  return true;
}

function accepts({ checker }: TestFile, matcher: ts.Expression, value: ts.Expression): boolean {
  const type = checker.getTypeAtLocation(unwrap(value));
  const name =
    type.flags & ts.TypeFlags.StringLike
      ? "String"
      : type.flags & ts.TypeFlags.NumberLike
        ? "Number"
        : checker.isArrayLikeType(type) && !(type.flags & ts.TypeFlags.Any)
          ? "Array"
          : type.flags & ts.TypeFlags.Object && type.symbol?.name;
  return !!name && ["expect.anything()", `expect.any(${name})`].includes(matcher.getText());
}

function hasDefault(file: TestFile, chains: Stubbing[]): boolean {
  const spy = bare(chains[0]!.spy);
  const isSet = (call: ts.CallExpression): boolean =>
    NATIVE_ANSWER.test(calleeName(call) ?? "") &&
    isAccess(call.expression) &&
    isSameText(bare(call.expression.expression), spy);
  return (
    chains.some(({ stubs }) => stubs.some(({ calledWith }) => !calledWith)) ||
    [spy, ...file.names.valuesOf(spy)].some((value) => /\bspyOn\b|\bfn\([^)]|\.mock[IR]/.test(value.getText())) ||
    findAll(file.source, ts.isCallExpression).some(isSet)
  );
}
