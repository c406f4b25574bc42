// `calledWith` checks only the arguments that it is given. It makes a new spy for them, which hides every older one.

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
import { hasHelperWith, helpersOf } from "../../timeline/helpers.ts";
import type { TestFile } from "../../transformer.ts";
import { coverStubs, linkOf, renameAnswer } from "../answers.ts";
import { spanOf } from "../called-with/chains.ts";
import { isTypeScript, NATIVE_ANSWER, nothing } from "../shared.ts";
import { keepComparison } from "./comparison.ts";
import { MODULES } from "./modules.ts";
import { whenFor } from "./overloads.ts";
import { nothingFound, replay, type Replayed } from "./replay.ts";

/** What a walk of the file has something to find in. */
const SPECIAL_MOCK = /\b(?:fallbackMockImplementation|stub\s*[<(])/;
const WALKED = new RegExp(`\\bcalledWith\\b|${SPECIAL_MOCK.source}`);
const OTHER_ANSWER = /^(?:mock(?:Re(?:turn|solved|jected)|Implementation|Throw)|withImplementation)/;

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
  const isWalked = ({ text }: ts.SourceFile): boolean => WALKED.test(text);
  const isInHelper = (): boolean => file.isInUse && helpersOf(file).some(isWalked) && hasHelperWith(file, MODULES);
  if (!isWalked(file.source) && !isInHelper()) return;
  const known = new Map<ts.Node, boolean>();
  const isStub = (call: ts.CallExpression): boolean => {
    if (!known.has(call)) known.set(call, isLibrarys(file, unwrap(call.expression) as Access, call));
    return known.get(call)!;
  };
  const accesses = findAll(file.source, isAccess);
  const stubs = accesses.flatMap((access) => {
    const call = accessedName(access) === "calledWith" && callOf(access);
    return call && isStub(call) ? [{ spy: access.expression, call, answers: chainAfter(call) }] : [];
  });
  if (stubs.length === 0 && file.references.length === 0 && !isInHelper()) return;
  // Stubs alone, none of them limited, answer in the same order here.
  const links = new Set<ts.Node>(
    stubs.flatMap(({ answers }) => answers.filter((one) => !isOnce(one)).map(({ access }) => access)),
  );
  const hasOtherAnswer = accesses.some((access) => OTHER_ANSWER.test(accessedName(access) ?? "") && !links.has(access));
  const isSimple = !hasOtherAnswer && !SPECIAL_MOCK.test(file.source.text) && helpersOf(file).length === 0;
  const found = isSimple ? nothingFound() : replay(file, isStub);
  for (const call of found.covers) {
    const link = linkOf(call)!;
    coverStubs(file, call, whenFor(file, link.access.expression, [link]));
  }
  for (const stub of stubs) rewriteStub(file, stub, found);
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

function rewriteStub(file: TestFile, stub: Stub, { rivals, withFallback }: Replayed): void {
  const { edits } = file;
  const { spy, call } = stub;
  const end = stub.answers.at(-1)?.call ?? call;
  // A lasting answer replaces the one before, where Stubito's would follow it.
  const lasting = stub.answers.findLast((one) => !isOnce(one));
  const answers = stub.answers.filter((one) => isOnce(one) || one === lasting);
  const { parent } = outermost(end);
  const statement = ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? parent.parent.parent : undefined;
  const isUnused = isDiscarded(end) || ts.isArrowFunction(parent);
  const isPlain = answers.length > 0 && stub.answers.every(isAnswer);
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
    else keepComparison(file, argument, spy);
  }
  edits.append(call, `${file.use("anyRest", call)}()`);
  const fallsBack = withFallback.has(call) && (statement || rivals.has(call)) && answers.every(isOnce);
  if (fallsBack)
    file.leave(
      call,
      "Where this stub has no answer left, the mock's fallback answered. End it with thenAnswer(fallback).",
    );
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
  const isRow = answers.some(isOnce) && rivals.has(call);
  for (const link of answers) renameAnswer(file, link, isOnce(link) && !isRow);
  const inTurn = isRow ? answers.toSorted((a, b) => Number(isOnce(b)) - Number(isOnce(a))) : answers;
  if (stub.answers.some((one, index) => one !== inTurn[index]))
    edits.replace([call.end, end.end], ...inTurn.map(spanOf));
  if (isRow && !lasting) edits.wrap(end, "", `.thenReturn(${nothing(file)})`);
}
