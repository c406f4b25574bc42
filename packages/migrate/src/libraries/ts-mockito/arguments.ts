// ts-mockito compares each argument with `===`, and counts them.

import ts from "typescript";
import { isPrimitiveLiteral, unwrap } from "../../names/syntax.ts";

import type { TestFile } from "../../transformer.ts";
import { loosen } from "../differences.ts";
import { compareByIdentity, countArguments, isZero, mayBeObject, parameterFor } from "../exact.ts";
import { MATCHERS } from "./matchers.ts";
import { dropped, type Wanted } from "./wanted.ts";

/**
 * Keeps a wanted call's comparison under `--exact`, and else says how it got looser. It gives whether that took a matcher.
 * `wantsFew` is for a check that passes when nothing matches.
 */
export function keepArguments(file: TestFile, wanted: Wanted, wantsFew = false): boolean {
  const { call } = wanted;
  if (!call) return false;
  const args = call.arguments;
  const values = args.filter((one) => !isMatcher(file, one));
  if (file.isExact) {
    for (const value of values) keepIdentity(file, value, wantsFew);
    countArguments(file, call);
    return true;
  }
  loosen(file, "count");
  if (values.some((one) => !isPrimitiveLiteral(one))) loosen(file, "identity");
  if (wantsFew && values.some((one) => isZero(one) || !isPrimitiveLiteral(one))) loosen(file, "zero");
  // Stubito's any() and argThat(…) also match an argument that is left out.
  const last = args.at(-1);
  const name = last && file.names.calleeOf(last)?.name;
  if (name === "notNull" && mayOmit(file, call, args.length - 1)) countArguments(file, call);
  else if (name === "anything" && mayOmit(file, call, args.length - 1)) {
    dropped.add(last!);
    file.edits.replace(last!, `${file.use("anyGiven", call)}()`);
  }
  return false;
}

function isMatcher({ names }: TestFile, node: ts.Expression): boolean {
  if (ts.isLiteralExpression(node) || ts.isObjectLiteralExpression(unwrap(node))) return false;
  const origin = names.originOf(node);
  return origin?.path.length === 0 && MATCHERS.includes(origin.reference.name);
}

function keepIdentity(file: TestFile, value: ts.Expression, wantsFew: boolean): void {
  if (ts.isSpreadElement(value))
    return file.leave(value, "These arguments now compare by content. Write same(…) for each object.");
  const isNumber = (): boolean => (file.checker.getTypeAtLocation(value).flags & ts.TypeFlags.Number) !== 0;
  if (!wantsFew || mayBeObject(file, value) || !isNumber()) return compareByIdentity(file, value);
  // The number may be 0, which `===` does not tell from -0.
  const actual = parameterFor(file, "value", value);
  const [open, close] = ts.isLeftHandSideExpression(value) ? ["", ")"] : ["(", "))"];
  file.edits.wrap(value, `${file.use("argThat", value)}((${actual}) => ${actual} === ${open}`, close);
}

function mayOmit({ checker }: TestFile, call: ts.CallExpression, place: number): boolean {
  const isRequired = (parameter: ts.Node | undefined): boolean =>
    !!parameter && ts.isParameter(parameter) && !parameter.dotDotDotToken && !checker.isOptionalParameter(parameter);
  const signatures = checker.getTypeAtLocation(call.expression).getNonNullableType().getCallSignatures();
  return (
    signatures.length === 0 || signatures.some(({ parameters }) => !isRequired(parameters[place]?.valueDeclaration))
  );
}
