import ts from "typescript";
import { standsAlone } from "../../editing/statements.ts";
import type { Reference } from "../../names/references.ts";
import { isDiscarded, type Link, outermost, propertyName, unwrap } from "../../names/syntax.ts";
import { scopeOf } from "../../names/test-scopes.ts";
import type { TestFile } from "../../transformer.ts";
import { isClass } from "../answers.ts";
import { type Chain, chainOf, rootOf } from "../called-with/chains.ts";

/** A chain, up to its answer. What follows that is a use of the spy, which the chain gives back. */
export interface Stubbing extends Chain {
  times: ts.Expression | undefined;
  ignoresExtra: boolean;
  /** Whether the spy that it gives back is used. */
  givesSpy: boolean;
  obstacle: string | undefined;
}

const MOST_WRITTEN_OUT = 5;

/** Reads a chain and its options. */
export function readStubbing(file: TestFile, reference: Reference): Stubbing | undefined {
  const chain = chainOf(reference);
  if (!chain) return undefined;
  const links = chain.links.slice(0, 2);
  const end = links.at(-1)?.call ?? chain.call;
  const stubbing: Stubbing = {
    ...chain,
    links,
    end,
    times: undefined,
    ignoresExtra: false,
    givesSpy: !isDiscarded(end) && !isIgnoredResult(end),
    obstacle: undefined,
  };
  const options = chain.call.arguments[1];
  if (links[0]?.name !== "calledWith" || !/^then(?:Return|Resolve|Throw|Reject|Do)$/.test(links[1]?.name ?? ""))
    stubbing.obstacle = "This stubbing is not finished here. Write it whole: when(spy).calledWith(…).thenReturn(…).";
  else if (options && !readOptions(file, unwrap(options), stubbing))
    stubbing.obstacle =
      "For `times`, write thenReturnOnce(…). For `ignoreExtraArgs`, end the arguments with anyRest().";
  else if (!canRepeat(file, stubbing.times, links[1]!))
    stubbing.obstacle = "Write one once-answer, such as thenAnswerOnce(…), for each call that is to be answered.";
  else if (stubbing.givesSpy && !holderOf(end))
    stubbing.obstacle = "Stubito's chain does not give the spy back. Put the spy in a variable, and stub it there.";
  return stubbing;
}

/** The statement or the arrow function's body that an expression is always evaluated with. */
export function holderOf(node: ts.Node): ts.Node | undefined {
  const { parent } = node;
  if (ts.isArrowFunction(parent)) return parent.body === node ? node : undefined;
  if (ts.isStatement(node)) return "statements" in parent && !ts.isIterationStatement(node, false) ? node : undefined;
  const isAssigned = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  const isMaybe = ts.isConditionalExpression(parent) || (ts.isBinaryExpression(parent) && !isAssigned);
  return isMaybe || ts.isClassLike(parent) || ts.isParameter(parent) ? undefined : holderOf(parent);
}

/** Whether values are written again for each of the `times`: the count is small, and that makes no new object. */
export function isWrittenOut(times: ts.Expression, values: readonly ts.Expression[]): boolean {
  const isSmall = ts.isNumericLiteral(times) && Number(times.text) <= MOST_WRITTEN_OUT;
  return isSmall && values.every((value) => ts.isLiteralExpression(value) || rootOf(value) || ts.isFunctionLike(value));
}

/** `thenAnswer` takes one function, so its repeats cannot be spread. */
function canRepeat(file: TestFile, times: ts.Expression | undefined, { name, call }: Link): boolean {
  const isSpread = call.arguments.some(ts.isSpreadElement);
  if (name === "thenDo" && isSpread) return false;
  if (!times || times.getText() === "1") return true;
  if (/^then(?:Throw|Reject)$/.test(name) && call.arguments.some((one) => isClass(file, one))) return false;
  return name === "thenDo" ? call.arguments.length > 0 && isWrittenOut(times, call.arguments) : !isSpread;
}

function isIgnoredResult(end: ts.Node): boolean {
  if (!standsAlone(end)) return false;
  const call = outermost(end).parent.parent as ts.CallExpression;
  return scopeOf(end)?.call === call || call.expression.getText().endsWith(".forEach");
}

function readOptions(file: TestFile, options: ts.Expression, stubbing: Stubbing): boolean {
  if (ts.isIdentifier(options)) {
    const [value, ...others] = file.names.valuesOf(options).map(unwrap);
    const isPlain = value && ts.isObjectLiteralExpression(value) && others.length === 0;
    // The count is written where the stub is, so it must mean the same there.
    return !!isPlain && readOptions(file, value, stubbing) && (!stubbing.times || ts.isNumericLiteral(stubbing.times));
  }
  if (!ts.isObjectLiteralExpression(options)) return false;
  return options.properties.every((property) => {
    const value = ts.isShorthandPropertyAssignment(property)
      ? property.name
      : ts.isPropertyAssignment(property) && property.initializer;
    if (!value) return false;
    const text = value.getText();
    if (text === "undefined") return true;
    if (propertyName(property) === "times") return text !== "0" && !!(stubbing.times = value);
    stubbing.ignoresExtra = text === "true";
    return propertyName(property) === "ignoreExtraArgs" && /^(?:true|false)$/.test(text);
  });
}
