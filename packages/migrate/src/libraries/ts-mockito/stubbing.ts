import ts from "typescript";
import { replaceByStatements } from "../../editing/statements.ts";
import type { Reference } from "../../names/references.ts";
import {
  accessedName,
  chainAfter,
  findAll,
  isAccess,
  isDiscarded,
  type Link,
  outermost,
  unwrap,
} from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { throwClassItself } from "../answers.ts";
import { renameLink } from "../called-with/chains.ts";
import { isTypeScript, known } from "../shared.ts";
import { keepArguments } from "./arguments.ts";
import { isKeptMatcher } from "./matchers.ts";
import type { Replayed } from "./replay.ts";
import { dropped, getterOf, isSameMember, NOT_A_CALL, type Wanted, wantedIn } from "./wanted.ts";

interface Stub {
  wanted: Wanted;
  links: Link[];
}

const RUNS_CODE = /^then(?:Call|Throw)$/;
const stubsByFile = new WeakMap<ts.SourceFile, Stub[]>();

/** Most stubs are Stubito's as they stand. */
export function rewriteWhen(file: TestFile, reference: Reference, { overBusy }: Replayed): void {
  const { call, node } = reference;
  const wanted = wantedIn(call?.arguments[0]);
  if (!call || !wanted) return file.leave(node, `${NOT_A_CALL}. Write when(mock.member(…)) in one piece.`);
  const links = chainAfter(call);
  const end = links.at(-1)?.call ?? call;
  // With no value, ts-mockito adds no answer, and an older stub goes on answering.
  const isEmpty = ({ name, call: { arguments: values } }: Link): boolean =>
    name === "thenDoNothing" || (/^then(?:Return|Throw)$/.test(name) && values.length === 0);
  const others = stubsIn(file).filter((one) => one.wanted.access !== wanted.access && isSameMember(one.wanted, wanted));
  const isHarmless =
    !file.isExact &&
    links.length === 1 &&
    links[0]!.name !== "thenThrow" &&
    others.length === 0 &&
    !maySpy(file, wanted);
  if (links.every(isEmpty) && !isHarmless && isDiscarded(end)) {
    dropped.add(end);
    return replaceByStatements(file, end, []);
  }

  file.rename(reference, "when");
  const isRecording = keepArguments(file, wanted) || wanted.call?.arguments.some((one) => isKeptMatcher(file, one));
  const isBusy = overBusy.has(call) || others.some((one) => one.links.some(({ name }) => RUNS_CODE.test(name)));
  const mayRunCode = isBusy || maySpy(file, wanted);
  if (mayRunCode && !isRecording) runNothing(file, call, wanted);
  for (const link of links) {
    if (isEmpty(link) && !isHarmless) file.edits.replace([link.access.expression.end, link.call.end]);
    else writeAnswer(file, link, call.arguments[0]!);
  }
  if (!isDiscarded(end)) for (const link of laterLinks(file, end)) writeAnswer(file, link, call.arguments[0]!);
}

function stubsIn({ source, references }: TestFile): Stub[] {
  if (!stubsByFile.has(source)) {
    const stubs = references.flatMap(({ name, call }) => {
      const wanted = name === "when" && wantedIn(call?.arguments[0]);
      return wanted ? [{ wanted, links: chainAfter(call!) }] : [];
    });
    stubsByFile.set(source, stubs);
  }
  return stubsByFile.get(source)!;
}

/** Whether real code may stand behind the member, or a stub that another file has made. */
function maySpy(file: TestFile, { mock, access }: Wanted): boolean {
  const origins = file.names.originsOf(mock).filter(({ reference }) => !reference.isType);
  const isPlain = ({ name, node }: Reference): boolean => {
    const source = node.getSourceFile();
    if (name !== "mock" || source === file.source) return name === "mock";
    return !findAll(source, isAccess).some((one) => accessedName(one) === accessedName(access));
  };
  return origins.length === 0 || !origins.every(({ reference }) => isPlain(reference));
}

/** ts-mockito runs nothing inside `when`. Here a call with no matcher runs, unless it is put as `calledWith`. */
function runNothing(file: TestFile, when: ts.CallExpression, wanted: Wanted): void {
  const { call } = wanted;
  const target = call ? [call.expression] : getterOf(file, wanted);
  const args = call ? ([call.arguments.pos, call.end - 1] as const) : "";
  file.edits.replace([when.expression.end, when.end], "(", ...target, ").calledWith(", args, ")");
}

/** The answers that are added through a variable. */
function laterLinks({ names }: TestFile, end: ts.Node): Link[] {
  const { parent } = outermost(end);
  const name = ts.isVariableDeclaration(parent) ? parent.name : ts.isBinaryExpression(parent) && parent.left;
  return name && ts.isIdentifier(name) ? names.usesOf(name).flatMap(chainAfter) : [];
}

/** ts-mockito lets `thenCall` return anything, and does not check that an answer may be left out, or be a promise. */
function writeAnswer(file: TestFile, link: Link, stubbed: ts.Expression): void {
  const { checker, edits } = file;
  const [value] = link.call.arguments;
  if (/^then(?:Throw|Reject)$/.test(link.name) && throwClassItself(file, link, link.name, "")) return;
  if (link.name === "thenCall") renameLink(file, link, "thenAnswer");
  const settles = link.name === "thenResolve" || link.name === "thenReject";
  if (!isTypeScript(file) || (value && link.name !== "thenCall" && !settles)) return;
  const result = checker.getTypeAtLocation(stubbed);
  if (!known(result)) return;
  if (settles && checker.getAwaitedType(result) === result) return writeAsAnswer(file, link);
  if (value && settles) return;
  if (value) {
    const signatures = checker.getTypeAtLocation(value).getCallSignatures();
    if (signatures.every((one) => checker.isTypeAssignableTo(one.getReturnType(), result))) return;
    const isPlain = ts.isLeftHandSideExpression(value) && !ts.isFunctionLike(unwrap(value));
    edits.wrap(value, isPlain ? "" : "(", `${isPlain ? "" : ")"} as (...args: any[]) => any`);
  } else if (link.name === "thenReturn" || link.name === "thenResolve") {
    const given = link.name === "thenReturn" ? result : checker.getAwaitedType(result);
    if (given && !checker.isTypeAssignableTo(checker.getUndefinedType(), given))
      edits.append(link.call, "undefined as never");
  }
}

/** A promise from a method whose type has none, as one that returns an Observable. */
function writeAsAnswer({ edits }: TestFile, { name, access, call }: Link): void {
  const [settle, otherwise] = name === "thenResolve" ? ["resolve", ""] : ["reject", "new Error()"];
  const values = call.arguments.length > 0 ? [...call.arguments] : [otherwise];
  const answers = values.flatMap((value) => [".", `thenAnswer(() => Promise.${settle}(`, value, ") as never)"]);
  if (ts.isPropertyAccessExpression(access)) edits.replace([access.name.getStart(), call.end], ...answers.slice(1));
  else edits.replace([access.expression.end, call.end], ...answers);
}
