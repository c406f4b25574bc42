// `calledWith` checks only the arguments that it is given. It makes a new spy for them, which hides every older one, and
// it works through the outer spy's implementation, so a later `mockReturnValue` replaces it and an earlier one blocks it.

import ts from "typescript";
import { argumentsOf } from "../../editing/edits.ts";
import {
  accessedName,
  type Access,
  accessOn,
  callOf,
  chainAfter,
  findAll,
  isAccess,
  isDiscarded,
  type Link,
  outermost,
  unwrap,
} from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { isTypeScript, memberKey, NATIVE_ANSWER } from "../shared.ts";
import { MODULES } from "./modules.ts";
import { whenFor } from "./overloads.ts";
import { mayRunBefore, runsBefore } from "./timing.ts";

const VERBS: Record<string, string> = {
  mockReturnValue: "thenReturn",
  mockResolvedValue: "thenResolve",
  mockRejectedValue: "thenReject",
  mockImplementation: "thenAnswer",
};

/** `spy.calledWith(…)`, and the calls after it. */
interface Stub {
  spy: ts.Expression;
  call: ts.CallExpression;
  answers: Link[];
}

const isOnce = ({ name }: Link): boolean => name.endsWith("Once");
const isAnswer = ({ name, call }: Link): boolean => NATIVE_ANSWER.test(name) && call.arguments.length <= 1;

/** Rewrites each `calledWith` of the library's, and the runner's answers that replaced one. */
export function rewriteCalledWith(file: TestFile): void {
  if (!file.source.text.includes("calledWith")) return;
  const accesses = findAll(file.source, isAccess);
  const stubs = accesses.flatMap((access) => {
    const call = accessedName(access) === "calledWith" && callOf(access);
    return call && isLibrarys(file, access, call) ? [{ spy: access.expression, call, answers: chainAfter(call) }] : [];
  });
  const native = accesses.flatMap((access) => {
    const [first, ...more] = Object.hasOwn(VERBS, accessedName(access) ?? "") ? chainAfter(access.expression) : [];
    return first && more.length === 0 && isAnswer(first) ? [first] : [];
  });
  const keys = new Map(
    [...stubs.map(({ spy }) => spy), ...native.map(({ access }) => access.expression)].map((spy) => [
      spy,
      memberKey(spy),
    ]),
  );
  const overrides = native.filter(({ access, call }) =>
    stubs.some((stub) => keys.get(stub.spy) === keys.get(access.expression) && mayRunBefore(stub.call, call)),
  );
  for (const link of overrides) {
    file.edits.wrap(
      link.access.expression,
      `${whenFor(file, link.access.expression, [link])}(`,
      `).calledWith(${file.use("anyRest", link.call)}())`,
    );
    renameAnswer(file, link, false);
  }
  for (const stub of stubs) {
    const blocker = native.find(
      ({ access, call }) => keys.get(access.expression) === keys.get(stub.spy) && runsBefore(call, stub.call),
    );
    if (blocker && !isResetBetween(file, blocker.call, stub.call))
      file.leave(
        stub.call,
        `This stub never answered, since ${blocker.name} came first. It does now: delete it if the test fails.`,
      );
    rewriteStub(
      file,
      stub,
      stubs.filter((other) => other !== stub && keys.get(other.spy) === keys.get(stub.spy)),
    );
  }
}

/** Whether an expression is the start of `….calledWith(…)`. */
export function startsStubbing(node: ts.Node): boolean {
  const access = accessOn(node);
  return access !== undefined && (accessedName(access) === "calledWith" || startsStubbing(access));
}

/** Sinon, Chai, jest-when and Stubito have a `calledWith` too. Only this library's is on a member and gives a spy. */
function isLibrarys(file: TestFile, access: Access, call: ts.CallExpression): boolean {
  const spy = unwrap(access.expression);
  const origins = file.names.originsOf(spy);
  if (origins.length > 0) return origins.some(({ reference }) => MODULES.includes(reference.module));
  const declarations = file.checker.getSymbolAtLocation(access)?.declarations ?? [];
  if (declarations.length > 0)
    return declarations.some((one) => MODULES.some((module) => one.getSourceFile().fileName.includes(`/${module}/`)));
  const [next] = chainAfter(call);
  return file.isInUse && next !== undefined && isAnswer(next) && !/\bwhen\(/.test(spy.getText());
}

function isResetBetween({ source }: TestFile, first: ts.Node, second: ts.Node): boolean {
  return /\b(?:mockReset|mockRestore|resetAllMocks)\b/.test(source.text.slice(first.end, second.pos));
}

function rewriteStub(file: TestFile, stub: Stub, siblings: Stub[]): void {
  const { edits } = file;
  const { spy, call, answers } = stub;
  const end = answers.at(-1)?.call ?? call;
  const { parent } = outermost(end);
  const statement = ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? parent.parent.parent : undefined;
  const isUnused = isDiscarded(end) || ts.isArrowFunction(parent);
  const isPlain = answers.length > 0 && answers.every(isAnswer) && answers.filter((one) => !isOnce(one)).length <= 1;
  if (!(statement && ts.isVariableStatement(statement)) && !(isUnused && isPlain)) {
    return file.leave(
      call,
      answers.length > 0
        ? "Write when(spy).calledWith(…, anyRest()).thenAnswer(answer), where answer is an fn() that has these calls."
        : "This calledWith has no answer. To check a call, write verify(mock).method(…).",
    );
  }
  for (const argument of call.arguments) {
    const origin =
      ts.isIdentifier(argument) || ts.isCallExpression(argument) ? file.names.originOf(argument) : undefined;
    if (origin && /^captor/i.test(origin.reference.name) && origin.path.length === 0)
      edits.wrap(argument, "", ".capture()");
  }
  edits.append(call, `${file.use("anyRest", call)}()`);
  if (statement) {
    const when = file.use("when", call);
    // The test holds on to the spy that answers, so it gets one.
    const { lineEnd, indentOf, semicolon } = file.layout;
    const variable = (parent as ts.VariableDeclaration).name.getText();
    edits.replace(call, `${file.use("fn", call)}${isTypeScript(file) ? "<(...args: any[]) => any>" : ""}()`);
    edits.replace(
      statement,
      statement,
      `${lineEnd}${indentOf(statement)}${when}(`,
      spy,
      ").calledWith(",
      argumentsOf(call),
      `).thenAnswer(${variable})${semicolon}`,
    );
    return;
  }
  edits.wrap(spy, `${whenFor(file, spy, answers)}(`, ")");
  const { questionDotToken } = call.expression as Access;
  if (questionDotToken && ts.isPropertyAccessExpression(call.expression)) edits.replace(questionDotToken, ".");

  // Stubito's once-answers go before all lasting stubs and fall back on older ones. A row of answers does neither.
  const hasRival =
    answers.some(isOnce) &&
    siblings.some(
      (other) => mayOverlap(call, other.call) && (mayRunBefore(other.call, call) || mayRunBefore(call, other.call)),
    );
  const isRow = hasRival && answers.slice(0, -1).every(isOnce);
  for (const link of answers) renameAnswer(file, link, isOnce(link) && !isRow);
  if (isRow && answers.every(isOnce))
    edits.wrap(end, "", `.thenReturn(undefined${isTypeScript(file) ? " as never" : ""})`);
}

function renameAnswer(file: TestFile, { name, access, call }: Link, staysOnce: boolean): void {
  const old = name.replace(/Once$/, "");
  const isEmpty = call.arguments.length === 0;
  const verb = (isEmpty && old === "mockImplementation" ? "thenReturn" : VERBS[old]!) + (staysOnce ? "Once" : "");
  if (ts.isPropertyAccessExpression(access)) file.edits.replace(access.name, verb);
  else file.edits.replace(access.argumentExpression, file.layout.quote(verb));
  if (isEmpty && old === "mockRejectedValue") file.edits.append(call, "undefined");
}

/** Two lists cannot match the same call if they have different literals in one position. */
function mayOverlap(one: ts.CallExpression, other: ts.CallExpression): boolean {
  return one.arguments.every((a, index) => {
    const b = other.arguments[index];
    return !b || !ts.isLiteralExpression(a) || !ts.isLiteralExpression(b) || a.text === b.text;
  });
}
