// What a `when` was given. A real function and a mock both give `undefined`, so only the source can tell.

import type { Node } from "@babel/types";
import type { WhenArgument } from "../../model/diagnosis.ts";
import { DEPTH } from "../limits.ts";
import { type Definitions, resultsOf } from "../syntax/definitions.ts";
import { callAt, readAt } from "../syntax/locate.ts";
import { importOf } from "../syntax/modules.ts";
import { valueGivenTo, variableOf, writesOf } from "../syntax/scope.ts";
import {
  calleeName,
  type CallNode,
  callOf,
  callTaking,
  dottedName,
  functionAround,
  isCall,
  isFunction,
  isMember,
  lastName,
  parentOf,
  uncast,
  withCasts,
} from "../syntax/tree.ts";

function whenAt(at: Node): CallNode | undefined {
  const call = callAt(at, "when");
  return isCall(call) ? call : undefined;
}

/** The form of the argument, for the message that refuses it. */
export function argumentOf(at: Node, definitions: Definitions): WhenArgument {
  const given = whenAt(at)?.arguments[0];
  const argument = given && uncast(given);
  if (argument?.type === "AwaitExpression") return "awaited";
  const callee = isCall(argument) && dottedName(argument.callee);
  return callee ? { callee, isPlainFunction: definitions.of(argument.callee).some(isFunction) } : "other";
}

/** The expressions that a value may have come from, through variables and operators. */
function sourcesOf(expression: Node, depth = 0): Node[] {
  const node = uncast(expression);
  const all = (nodes: Node[]): Node[] => nodes.flatMap((one) => sourcesOf(one, depth + 1));
  if (depth > DEPTH) return [node];
  if (node.type === "ConditionalExpression") return all([node.consequent, node.alternate]);
  if (node.type === "LogicalExpression") return all([node.left, node.right]);
  if (node.type === "SequenceExpression") return all(node.expressions.slice(-1));
  if (node.type === "AssignmentExpression") return all([node.right]);
  const variable = variableOf(node);
  if (!variable) return [node];
  return writesOf(variable).flatMap((target) => {
    const value = valueGivenTo(target);
    const parent = parentOf(target);
    const isUnset = parent.type === "VariableDeclarator" && !/^For[OI]/.test(parentOf(parentOf(parent)).type);
    return value ? [...all([value]), ...(parent.type === "AssignmentPattern" ? [target] : [])] : isUnset ? [] : target;
  });
}

/** Whether the `when` at `at` was given the result of the call at `callAtNode`, which is written outside it. */
export function isGivenTo(
  at: Node,
  calledAt: Node,
  key: string | undefined,
  definitions: Definitions,
): boolean | undefined {
  const when = whenAt(at);
  const read = readAt(calledAt, key);
  const call = read && !callOf(read) ? read : callAt(calledAt, key);
  const argument = when?.arguments[0] && uncast(when.arguments[0]);
  if (!call || !argument) return undefined;
  // As in `results.map(when)`, or where `when` has another name.
  if (calleeName(when) !== "when" && when!.arguments.some((one) => lastName(one) === "when")) return undefined;
  if (!variableOf(argument)) return argument === call;
  const leadsTo = (source: Node, depth: number): boolean =>
    source === call ||
    (isCall(source) &&
      depth < DEPTH / 2 &&
      definitions
        .functionsOf(source)
        .flatMap(resultsOf)
        .some((result) => sourcesOf(result).some((inner) => leadsTo(inner, depth + 1))));
  const sources = sourcesOf(argument);
  if (sources.some((source) => leadsTo(source, 0))) return true;
  const verdicts = sources.map((source) => mayCarry(source, call, definitions));
  return verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false);
}

/** Whether a parameter, a part of a pattern or a call's result may be the result of `call`. */
function mayCarry(source: Node, call: Node, definitions: Definitions): boolean | undefined {
  const holder = parentOf(withCasts(call));
  if (holder.type === "ExpressionStatement" || holder.type === "UnaryExpression") return false;
  if (isCall(source)) {
    const isReturned = holder.type === "ReturnStatement" || isFunction(holder);
    if (!isReturned || functionAround(call) === functionAround(source) || definitions.functionsOf(source)[0])
      return false;
    // As in `const result = make()`, where `make` is a parameter that was given `() => m.f()`.
    return variableOf(source.callee) && callTaking(functionAround(call)!) ? true : undefined;
  }
  if (isMember(source)) return undefined;
  if (source.type !== "Identifier" || !variableOf(source) || importOf(variableOf(source)!)) return false;
  const fn = parentOf(source);
  if (!isFunction(fn) || callTaking(fn))
    return holder.type === "ArrayExpression" || holder.type === "ObjectProperty" || undefined;
  // The parameter of a helper is what one of its callers gives it.
  const index = (fn.params as Node[]).indexOf(source);
  const taker = callTaking(call);
  if (!taker) return undefined;
  const functions = definitions.functionsOf(taker);
  if (functions.includes(fn)) return taker.arguments[index] === withCasts(call);
  return functions[0] ? undefined : taker.arguments[index] === withCasts(call) || undefined;
}

/** For a call whose line is not known: whether the `when` at `at` holds a call by that key, or of a mock function. */
export function holdsCallBy(at: Node, key: string | undefined, definitions: Definitions): boolean | undefined {
  const given = whenAt(at)?.arguments[0];
  if (!given) return undefined;
  const isOnMock = (source: Node): boolean | undefined => {
    if (isMember(source)) return lastName(source) === key;
    if (!isCall(source)) return source.type === "Identifier" && variableOf(source) ? undefined : false;
    if (key !== undefined && calleeName(source) === key) return true;
    return !definitions.of(source.callee).some(isFunction) && (key === undefined || !calleeName(source) || undefined);
  };
  const verdicts = sourcesOf(given).map(isOnMock);
  return verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false);
}
