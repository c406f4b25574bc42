// What the failed test's own source shows.

import type * as t from "@babel/types";
import type { Node } from "@babel/types";
import type { SourceFile } from "./syntax/parse.ts";
import {
  ancestorsOf,
  calleeName,
  callTaking,
  chainAround,
  contains,
  fileOf,
  functionAround,
  isCall,
  isFunction,
  isMember,
  keyOf,
  lastName,
  linksOf,
  stringOf,
} from "./syntax/tree.ts";

const TESTS = ["it", "test", "specify", "fit", "xit"];
const SUITES = ["describe", "context", "suite", "fdescribe", "xdescribe"];
const TESTS_AND_SUITES = [...TESTS, ...SUITES];
const HOOKS = /^(?:before|after|around)/;

/** An assertion or a verification. */
export interface Check {
  /** All of it: `expect(total).not.toBe(3)`. */
  node: Node;
  /** The value that is checked, or for a verification the member. */
  subject: Node | undefined;
  /** `toBe`, or "verify". */
  matcher: string;
  isNegated: boolean;
  /** The matcher's arguments. */
  wanted: Node[];
}

/** Whether a node is the function that is given to one of these, as in `test.each(…)("title", () => {})`. */
function isBodyOf(node: Node, names: readonly string[]): node is t.Function {
  const call = isFunction(node) ? callTaking(node) : undefined;
  if (!call || HOOKS.test(calleeName(call) ?? "")) return false;
  const [start] = linksOf(call);
  return names.includes(lastName(start?.type === "TaggedTemplateExpression" ? linksOf(start.tag)[0]! : start!)!);
}

/** The function of the test that a node is in. */
export function testAround(node: Node): t.Function | undefined {
  return ancestorsOf(node).find((one) => isBodyOf(one, TESTS));
}

/** The functions of a file's tests. */
export function testsIn({ names }: SourceFile): t.Function[] {
  const calls = TESTS.flatMap((name) => names.get(name) ?? []).map(chainAround);
  return calls.filter(isCall).flatMap((call) => (call.arguments as Node[]).find((one) => isBodyOf(one, TESTS)) ?? []);
}

/** The function of the only test in a file with this title. */
export function testTitled(file: SourceFile | undefined, title: string | undefined): t.Function | undefined {
  const titled =
    file && title ? testsIn(file).filter((test) => stringOf(callTaking(test)!.arguments[0]) === title) : [];
  return titled[1] ? undefined : titled[0];
}

/** Whether code may run for a test: it is in no other test, and in no suite that the test is not in. */
export function mayRunFor(test: Node | undefined, node: Node): boolean {
  if (!test || fileOf(test) !== fileOf(node)) return true;
  if (contains(test, node)) return true;
  for (let fn = functionAround(node); fn && !contains(fn, test); fn = functionAround(fn))
    if (isBodyOf(fn, TESTS_AND_SUITES)) return false;
  return true;
}

/** The checks of a test that start with `expect`. */
export function checksIn(test: Node): Check[] {
  const starts = (fileOf(test).names.get("expect") ?? []).filter((start) => contains(test, start));
  return starts.flatMap((start) => checkAround(start) ?? []);
}

/** The check that a node is part of. */
export function checkAround(node: Node | undefined): Check | undefined {
  for (const around of node ? ancestorsOf(node) : []) {
    if (isFunction(around)) break;
    const check = checkIn(chainAround(around.type === "AwaitExpression" ? around.argument : around));
    if (check) return check;
  }
  return undefined;
}

function checkIn(node: Node): Check | undefined {
  const links = linksOf(node);
  const calls = links.filter(isCall);
  const [first, last] = [calls[0], calls.at(-1)];
  if (!first || !last) return undefined;
  const start = lastName(links[0]!);
  const verified = calls.find((call) => calleeName(call) === "verify");
  if (verified && verified !== last) {
    const member = links[links.indexOf(verified) + 1];
    const isNegated = calleeName(verified.arguments[1]) === "never";
    const subject = isMember(member) ? member : verified.arguments[0];
    return { node, subject, matcher: "verify", isNegated, wanted: last.arguments };
  }
  const matcher = calleeName(last) ?? "";
  if (start === "assert")
    return { node, subject: first.arguments[0], matcher, isNegated: false, wanted: first.arguments.slice(1) };
  // `expect.any(…)` is a part of a check.
  if (start !== "expect" || (first === last && calleeName(first) !== "expect")) return undefined;
  const isNegated = links.some((link) => isMember(link) && keyOf(link) === "not");
  return { node, subject: first.arguments[0], matcher, isNegated, wanted: first === last ? [] : last.arguments };
}
