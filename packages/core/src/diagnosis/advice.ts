// Writes a fix as code that compiles in the failed test. Where there is no such code, the fix is given in words.

import type { Node } from "@babel/types";
import type { CallRecord, MemberRecord } from "../model/diagnosis.ts";
import { type Failure, keyName } from "./failure.ts";
import { aliasesOf, makerOf } from "./spies.ts";
import { importOf, specifiersIn } from "./syntax/modules.ts";
import { expressionOf } from "./syntax/parse.ts";
import { lookUp, nameOf, targetOf, valueGivenTo, variableOf } from "./syntax/scope.ts";
import {
  calleeName,
  callOf,
  callTaking,
  chainAround,
  dottedName,
  fileOf,
  isCall,
  isClass,
  isMember,
  keyOf,
  lastName,
  linksOf,
  parentOf,
  stringOf,
  uncast,
  withCasts,
} from "./syntax/tree.ts";
import { rootName } from "./wording.ts";

/** What a stub should do. */
export type Verb = "thenReturn" | "thenResolve" | "thenThrow" | "thenReject" | "thenAnswer";

const RUNNERS_METHODS: Record<Verb, string> = {
  thenReturn: "mockReturnValue(…)",
  thenResolve: "mockResolvedValue(…)",
  thenThrow: "mockImplementation(() => { throw … })",
  thenReject: "mockRejectedValue(…)",
  thenAnswer: "mockImplementation(…)",
};
const LONGEST_PASTED = 100;

/** Whether the test's file has Stubito's functions, or some module of its own that may pass them on. */
export function usesStubito({ testFile }: Failure): boolean {
  if (!testFile) return false;
  const when = lookUp("when", testFile.program);
  const from = when && importOf(when)?.specifier;
  return specifiersIn(testFile).some((one) => one.includes("stubito")) || (!!from && !from.endsWith("-when"));
}

/** The code that stubs a call, in the spelling that the test's file uses. `answer` goes between the parentheses. */
export function stubCode(call: CallRecord, verb: Verb, failure: Failure, answer = "…"): string {
  const { member } = call;
  const { runner, isAuto } = failure.record;
  const name = spell(member, failure, failure.nodeOf(call));
  if (member.isRunners && !usesStubito(failure)) {
    const method = RUNNERS_METHODS[verb].replace("…", answer);
    if (!name) return inWords(member, method, failure);
    return `${needsCast(name, failure) ? `${runner === "jest" ? "jest" : "vi"}.mocked(${name})` : name}.${method}`;
  }
  if (!name) return inWords(member, `${verb}(${answer})`, failure);
  const lists = member.role === "getter" ? "" : pastableLists(call);
  const isCalledWith = member.isRunners && !isAuto && !member.stubs;
  return `when(${isCalledWith ? `${name}).calledWith${lists}` : `${name}${lists})`}.${verb}(${answer})`;
}

function inWords({ origin }: MemberRecord, method: string, { tools }: Failure): string {
  return `use ${method} on the mock${origin ? ` that is made at ${tools.placeText(origin)}` : ""}`;
}

/** Whether TypeScript may not know that a name is a spy. */
function needsCast(name: string, { test, testFile, definitions }: Failure): boolean {
  if (!/\.[cm]?tsx?$/.test(testFile!.path)) return false;
  const variable = lookUp(name, test?.body ?? testFile!.program);
  if (!variable || ("typeAnnotation" in variable && variable.typeAnnotation) || importOf(variable)) return true;
  const isSpy = (value: Node): boolean => linksOf(value).some((link) => ["fn", "spyOn"].includes(calleeName(link)!));
  return !definitions.of(variable).some(isSpy) && calleeName(valueGivenTo(variable)) !== "mocked";
}

/** A call's arguments as code, or a matcher for them if their printed form is none. */
export function pastableLists({ text, member }: CallRecord): string {
  const lists = text.slice(member.name.length);
  const parsed = text.length < LONGEST_PASTED && !lists.includes("…") && expressionOf(`f${lists}`);
  const links = parsed ? linksOf(parsed).slice(1) : [];
  return links[0] && links.every((link) => isCall(link) && link.arguments.every(isLiteral)) ? lists : "(anyRest())";
}

function isLiteral(node: Node | null): boolean {
  if (node?.type === "ArrayExpression") return node.elements.every(isLiteral);
  if (node?.type === "ObjectExpression")
    return node.properties.every((one) => one.type === "ObjectProperty" && !one.computed && isLiteral(one.value));
  if (node?.type === "UnaryExpression") return isLiteral(node.argument);
  if (node?.type === "Identifier") return ["undefined", "NaN", "Infinity"].includes(node.name);
  return !!node?.type.endsWith("Literal");
}

/** How the test can refer to a member, if it can. `calledAt` is where the code under test calls it. */
export function spell(member: MemberRecord, failure: Failure, calledAt?: Node): string | undefined {
  const { from } = member;
  const name = member.name.replace(/^[gs]et /, "");
  if (from) {
    const start = spell(from.member, failure);
    return start && start + pastableLists(from) + name.slice(from.text.length);
  }
  const root = rootName(member);
  const path = name.slice(root.length);
  const maker = makerOf(member, failure);
  if (isCall(maker) && calleeName(maker) === "when") return inTest(maker.arguments[0], failure);
  const held = maker && holderOf(maker, failure);
  if (held) return held + (member.key === undefined || member.isRunners ? "" : path);
  if (member.isRunners && maker) return mentioned(member, failure, calledAt);
  const holder = madeByName(root, failure) ?? (!maker && isValue(root, member, failure) ? root : undefined);
  return holder ? holder + path : mentioned(member, failure, calledAt);
}

/** An expression's text, if it is only names and means the same in the test. */
function inTest(expression: Node | undefined, { test, testFile }: Failure): string | undefined {
  const name = expression && fileOf(expression) === testFile ? dottedName(expression) : undefined;
  const start = name ? linksOf(expression!)[0]! : undefined;
  if (start?.type !== "Identifier") return undefined;
  return lookUp(start.name, test?.body ?? testFile!.program) === variableOf(start) ? name : undefined;
}

/** The variable or property that holds the result of a call: `deps.users` for `const deps = { users: mock() }`. */
function holderOf(made: Node, failure: Failure): string | undefined {
  const value = withCasts(chainAround(made));
  const parent = parentOf(value);
  if (parent.type !== "ObjectProperty") return inTest(targetOf(value), failure);
  const [key, object] = [keyOf(parent), parentOf(parent)];
  const isName = key !== undefined && expressionOf(key)?.type === "Identifier";
  const holder = isName && holderOf(object, failure);
  return holder ? `${holder}.${key}` : undefined;
}

/** The one variable that is given `mock(Users)`, `mock("Users")` or `injector.get(Users)`. Compilers add a `_`. */
function madeByName(name: string, failure: Failure): string | undefined {
  const makers = ["mock", "mockDeep", "fn", "spy", "get", "inject"].flatMap(
    (one) => failure.testFile?.names.get(one) ?? [],
  );
  const holders = makers.flatMap((id) => {
    const call = failure.mayRun(id) ? callOf(isMember(parentOf(id)) ? parentOf(id) : id) : undefined;
    const given = call?.arguments[0] && (stringOf(call.arguments[0]) ?? lastName(call.arguments[0]));
    return (given && (given === name || `_${given}` === name) && holderOf(call, failure)) || [];
  });
  return new Set(holders).size === 1 ? holders[0] : undefined;
}

/** Whether the test has a variable of this name that may hold the mock. A class does not hold its instances' methods. */
function isValue(name: string, member: MemberRecord, failure: Failure): boolean {
  const { test, testFile, definitions } = failure;
  const variable = testFile && lookUp(name, test?.body ?? testFile.program);
  if (!variable) return false;
  const imported = importOf(variable);
  if (imported && member.isRunners) return name === member.name && imported.name === name;
  return name === member.name || !(definitions.of(variable).some(isClass) && (imported || isClass(parentOf(variable))));
}

/** An expression of the test's file that stands for a member, such as the `fs.existsSync` of another test. */
function mentioned(member: MemberRecord, failure: Failure, calledAt: Node | undefined): string | undefined {
  const { testFile } = failure;
  if (!testFile) return undefined;
  const key = keyName(member);
  const fromModule = isCall(calledAt) ? importedAs(uncast(calledAt.callee), failure) : undefined;
  if (fromModule) return fromModule;
  const spies = (testFile.names.get("spyOn") ?? []).flatMap((id) => {
    const call = callOf(isMember(parentOf(id)) ? parentOf(id) : id);
    if (!call || !failure.mayRun(call) || !aliasesOf(call, failure).includes(key)) return [];
    const object = inTest(call.arguments[0], failure);
    return holderOf(call, failure) ?? (object && expressionOf(`${object}.${key}`) ? `${object}.${key}` : []);
  });
  const reads = (testFile.names.get(key) ?? []).flatMap((id) => {
    const read = parentOf(id);
    if (!isMember(read) || read.property !== id) return [];
    const isSpy = ["mocked", "expect"].includes(calleeName(callTaking(read))!) || isStubbedByRunner(read);
    return (isSpy && inTest(read, failure)) || [];
  });
  const names = new Set(spies[0] ? spies : reads);
  return names.size === 1 ? [...names][0] : undefined;
}

function isStubbedByRunner(spy: Node): boolean {
  const parent = parentOf(withCasts(spy));
  return isMember(parent) && !!keyOf(parent)?.startsWith("mock");
}

/** How the test's file imports what the code under test calls, as `fs.existsSync` for its `existsSync`. */
function importedAs(callee: Node, { testFile, test, project }: Failure): string | undefined {
  const [start, ...keys] = dottedName(callee)?.split(".") ?? [];
  const exportPath = (variable: Node | undefined, rest: string[]): string | undefined => {
    const imported = variable && importOf(variable);
    if (!imported) return undefined;
    const { specifier, name } = imported;
    const module = project.resolve(specifier, fileOf(variable).path) ?? specifier.replace(/^node:/, "");
    return [`${module} `, ...(name === "*" ? [] : [name]), ...rest].join(".");
  };
  const wanted = start && exportPath(lookUp(start, callee), keys);
  for (const variable of (wanted && testFile?.scopes.get(testFile.program)?.values()) || []) {
    const own = exportPath(variable, []);
    const isVisible = lookUp(nameOf(variable), test?.body ?? testFile!.program) === variable;
    if (own && isVisible && `${wanted}.`.startsWith(`${own}.`)) return nameOf(variable) + wanted!.slice(own.length);
  }
  return undefined;
}
