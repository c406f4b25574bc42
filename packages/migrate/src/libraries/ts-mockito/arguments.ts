// ts-mockito compares each argument with `===`, and counts them.

import ts from "typescript";
import { isPrimitiveLiteral, unwrap } from "../../names/syntax.ts";

import type { TestFile } from "../../transformer.ts";
import { loosen } from "../differences.ts";
import {
  compareByIdentity,
  countArguments,
  hasPlainArguments,
  isZero,
  mayBeObject,
  mayMatchUndefined,
  mayTakeMore,
  parameterFor,
} from "../exact.ts";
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
  const isAny = (node: ts.Expression): boolean => file.names.calleeOf(node)?.name === "anything";
  const values = args.filter((one) => !isMatcher(file, one));
  const isPlain = hasPlainArguments(call, isAny);
  const last = args.at(-1);
  const endsOpen = !!last && /^(?:anything|notNull)$/.test(file.names.calleeOf(last)?.name ?? "");
  const isCounted =
    file.isExact && (mayTakeMore(file, call.expression, args.length) || (!endsOpen && mayMatchUndefined(file, last)));
  loosen(file, "count");
  if (values.some((one) => !isPrimitiveLiteral(one))) loosen(file, "identity");
  if (wantsFew && values.some((one) => isZero(one) || !isPrimitiveLiteral(one))) loosen(file, "zero");
  if (isCounted && isPlain) {
    for (const one of args) dropped.add(one);
    countArguments(file, call, isAny);
    return true;
  }
  for (const value of file.isExact ? values : []) keepIdentity(file, value, wantsFew);
  if (isCounted) countArguments(file, call);
  else if (endsOpen && (file.isExact || mayOmit(file, call, args.length - 1))) {
    // Stubito's any() also matches an argument that is left out.
    if (!isAny(last)) countArguments(file, call);
    else {
      dropped.add(last);
      file.edits.replace(last, `${file.use("anyGiven", call)}()`);
    }
  }
  return isCounted;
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
