// Where Stubito's matcher of the same name takes more values, the rewrite narrows it again.

import ts from "typescript";
import { argumentsOf, type Part } from "../../editing/edits.ts";
import { accessOn, isAccess, unwrap } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { loosen } from "../differences.ts";
import { compareByIdentity, mayBeObject } from "../exact.ts";
import { adviceOnThrowing } from "../predicates.ts";
import { renamedTo, type Rules } from "./modules.ts";

type Use = (name: string) => string;

/** `any(Class)` takes the primitives of these too, which `instanceof` does not. */
const BOXES = /^(?:String|Number|Boolean|BigInt|Symbol)$/;

function call(
  build: (use: Use, operand: ts.Expression, file: TestFile) => Part[] | undefined,
  operands = 0,
): Rules[string] {
  return (file, { node, call: whole }) => {
    if (!whole || whole.arguments.length < operands || accessOn(whole)) return;
    const parts = build((name) => file.use(name, node), whole.arguments[0]!, file);
    if (parts) file.edits.replace(whole, ...parts);
  };
}

/** The old matcher ignored its argument, where Stubito's `any` would take it for a class. */
function same(name: string): Rules[string] {
  return (file, reference) =>
    reference.call?.arguments.length
      ? call((use) => [`${use(name)}()`])(file, reference)
      : file.rename(reference, name);
}

/** A predicate reads its operand at each call, so that must be something which gives the same value each time. */
function predicate(
  test: (value: string, operand: ts.Expression, quote: (text: string) => string) => Part[],
  operands = 0,
): Rules[string] {
  return call((use, operand, file) => {
    if (operands > 0 && !isStable(operand)) {
      file.leave(operand.parent, "Put the argument in a constant, and run the command again.");
      return undefined;
    }
    const value = operands > 0 && /\bvalue\b/.test(operand.getText()) ? file.freshName("actual") : "value";
    return [`${use("argThat")}((${value}) => `, ...test(value, operand, file.layout.quote), ")"];
  }, operands);
}

function isStable(given: ts.Expression): boolean {
  const node = unwrap(given);
  if (isAccess(node)) return isStable(node.expression);
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand);
  return ts.isLiteralExpression(node) || ts.isToken(node);
}

function constructed(name: string): Rules[string] {
  return (file, { node }) => {
    const { parent } = node;
    if (!ts.isNewExpression(parent) || parent.expression !== node)
      return file.leave(node, `Write a function that returns ${name}(…).`);
    file.edits.replace([parent.getStart(), node.end], file.use(name, node));
    if (!parent.arguments) file.edits.wrap(parent, "", "()");
  };
}

/** The old matchers look for that very item. */
function holding(kind: (use: Use) => string): Rules[string] {
  return call((use, item, file) => {
    if (file.isExact) compareByIdentity(file, item);
    else if (mayBeObject(file, item)) loosen(file, "identity");
    return [`${use("allOf")}(${kind(use)}, ${use("contains")}(`, argumentsOf(item.parent as ts.CallExpression), "))"];
  }, 1);
}

/** Lists a predicate whose errors matter, after a rule has rewritten it. */
function withPredicate(rule: Rules[string]): Rules[string] {
  return (file, reference) => {
    const { node, call: whole } = reference;
    const [test] = (whole ?? (ts.isNewExpression(node.parent) ? node.parent : undefined))?.arguments ?? [];
    const advice = test && adviceOnThrowing(file, test);
    rule(file, reference);
    if (advice) file.leave(node, advice);
  };
}

const isObject = (value: string, quote: (text: string) => string): string =>
  `typeof ${value} === ${quote("object")} && ${value} !== null`;

/** The library's matchers. */
export const MATCHERS: Rules = {
  any: same("any"),
  anyBoolean: same("anyBoolean"),
  anyString: same("anyString"),
  anyFunction: same("anyFunction"),
  anyObject: same("anyObject"),
  anyArray: same("anyArray"),
  anyNumber: call((use) => [`${use("allOf")}(${use("anyNumber")}(), ${use("not")}(NaN))`]),
  anySymbol: call((use) => [`${use("any")}(Symbol)`]),
  anyMap: call((use) => [`${use("any")}(Map)`]),
  anySet: call((use) => [`${use("any")}(Set)`]),
  isA: (file, reference) =>
    BOXES.test(reference.call?.arguments[0]?.getText() ?? "")
      ? predicate((value, type) => [`Object(${value}) === ${value} && Object(${value}) instanceof `, type], 1)(
          file,
          reference,
        )
      : file.rename(reference, "any"),
  arrayIncludes: holding((use) => `${use("anyArray")}()`),
  setHas: holding((use) => `${use("any")}(Set)`),
  mapHas: predicate((value, key) => [`${value} instanceof Map && ${value}.has(`, key, ")"], 1),
  objectContainsKey: predicate(
    (value, key, quote) => [`${isObject(value, quote)} && Reflect.get(${value}, `, key, ") !== undefined"],
    1,
  ),
  objectContainsValue: predicate(
    (value, wanted, quote) => [`${isObject(value, quote)} && Object.values(${value}).includes(`, wanted, ")"],
    1,
  ),
  notNull: predicate((value) => [`${value} !== null`]),
  notUndefined: predicate((value) => [`${value} !== undefined`]),
  notEmpty: predicate((value, _, quote) => [`(${value} ?? ${quote("")}) !== ${quote("")}`]),
  matches: withPredicate(renamedTo("argThat")),
  captor: renamedTo("captor"),
  Matcher: withPredicate(constructed("argThat")),
  CaptorMatcher: constructed("captor"),
};
