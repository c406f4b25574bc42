// `when(predicate)` and `when.allArgs(predicate)`.

import ts from "typescript";
import type { Reference } from "../../names/references.ts";
import { accessedName, accessOn, callOf, isDiscarded, isWithin, outermost, unwrap } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { calleeName } from "../called-with/chains.ts";
import { adviceOnThrowing, functionsOf } from "../predicates.ts";
import { isTypeScript } from "../shared.ts";
import type { Stubbing } from "./read.ts";

const EQUALS_ADVICE = "Write argThat(…) or argsThat(…). Their predicate gets the value alone, with no `equals`.";

/** Whether a use of `when` makes a matcher. jest-when tells at run time, by whether it was given a spy. */
export function isPredicate(file: TestFile, { node, call }: Reference): boolean {
  if (!call) return allArgsOn(node) !== undefined;
  if (accessOn(call) || !call.arguments[0]) return false;
  return isInCalledWith(call) || functionsOf(file, call.arguments[0]).length > 0;
}

/** Whether a chain uses a predicate that is made outside it. */
export function usesSharedPredicate(file: TestFile, { stubs, end }: Stubbing): boolean {
  return stubs
    .flatMap(({ calledWith }) => calledWith?.call.arguments ?? [])
    .flatMap((one) => (ts.isLiteralExpression(one) ? [] : (file.names.originOf(one)?.reference ?? [])))
    .filter(({ module, isType }) => module === "jest-when" && !isType)
    .some(({ node }) => node.getSourceFile() !== file.source || !isWithin(node, end));
}

/** What to write by hand, if the predicate's errors matter. */
export function adviceOnPredicate(file: TestFile, { node, call }: Reference): string | undefined {
  const [predicate] = (call ?? callOf(allArgsOn(node)!))?.arguments ?? [];
  return predicate && adviceOnThrowing(file, predicate, !call);
}

/** Makes it `argThat` or `argsThat`. */
export function rewritePredicate(file: TestFile, reference: Reference): void {
  const allArgs = allArgsOn(reference.node);
  const call = allArgs ? callOf(allArgs) : reference.call;
  const predicate = call?.arguments[0] && unwrap(call.arguments[0]);
  if (!call || !predicate) return file.leave(reference.node, EQUALS_ADVICE);
  if (isDiscarded(call))
    return file.leave(call, "This marks the function as a matcher. Write argThat(predicate) where it is used.");
  const takesEquals = functionsOf(file, predicate).some(({ parameters }) => parameters.length > 1);
  if (takesEquals && !(ts.isFunctionLike(predicate) && dropEquals(file, predicate)))
    return file.leave(call, EQUALS_ADVICE);
  const advice = adviceOnPredicate(file, reference);
  if (advice) file.leave(call, advice);
  // Made outside a call, argsThat cannot learn that it stands for several arguments, unless it is told to fit any.
  const types = allArgs && isTypeScript(file) && !isInCalledWith(call) ? "<any>" : "";
  file.edits.replace(
    [call.getStart(), call.arguments.pos - 1],
    file.use(allArgs ? "argsThat" : "argThat", call) + types,
  );
}

function isInCalledWith(node: ts.Node): boolean {
  return /^(?:calledWith|expectCalledWith)$/.test(calleeName(outermost(node).parent) ?? "");
}

function allArgsOn(node: ts.Node): ts.Node | undefined {
  const access = accessOn(node);
  return access && accessedName(access) === "allArgs" ? access : undefined;
}

function isMatcherCall(node: ts.Node): boolean {
  return ts.isCallExpression(node) && node.expression.getText().startsWith("expect.");
}

/** Jest hands its `equals` to matchers only, so one of its matchers does the comparing. */
function dropEquals(file: TestFile, { parameters }: ts.SignatureDeclaration): boolean {
  const [value, equals] = parameters as unknown as [ts.ParameterDeclaration, ts.ParameterDeclaration];
  if (!ts.isIdentifier(equals.name)) return false;
  const calls = file.names.usesOf(equals.name).map(callOf);
  if (!calls.every((call) => call?.arguments.length === 2)) return false;
  for (const call of calls) {
    const [actual, wanted] = call!.arguments as unknown as [ts.Expression, ts.Expression];
    if (isMatcherCall(wanted)) file.edits.replace(call!, wanted, ".asymmetricMatch(", actual, ")");
    else file.edits.replace(call!, "expect.arrayContaining([", wanted, "]).asymmetricMatch([", actual, "])");
  }
  file.edits.replace([value.end, equals.end]);
  return true;
}
