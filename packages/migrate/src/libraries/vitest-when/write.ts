import ts from "typescript";
import type { Part } from "../../editing/edits.ts";
import { outermost, propertyName } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { throwClassItself } from "../answers.ts";
import { renameLink, rootOf } from "../called-with/chains.ts";
import { countArguments, mayMatchUndefined } from "../exact.ts";
import { nothing } from "../shared.ts";
import { holderOf, isWrittenOut, type Stubbing } from "./read.ts";

/** The new statements, by the statement or the function body that they go before. */
export type Hoisted = Map<ts.Node, Part[][]>;

/** Most of a chain is Stubito's already. The options become once-answers and `anyRest()`. */
export function writeStubbing(file: TestFile, stubbing: Stubbing, hoisted: Hoisted, isSilencing: boolean): void {
  const { call, spy, links, end, ignoresExtra, givesSpy } = stubbing;
  const list = links[0]!.call;
  if (ignoresExtra) {
    file.edits.append(list, `${file.use("anyRest", call)}()`);
    if (file.isExact && mayMatchUndefined(file, list.arguments.at(-1)))
      file.leave(call, "This also matches a call that leaves the last argument out. Write argsThat(…).");
  } else if (file.isExact) countArguments(file, list);
  const answers = writeAnswers(file, stubbing);
  const chainOn = (...target: Part[]): Part[] => [file.use("when", call), "(", ...target, ")", ...answers];
  if (givesSpy) giveSpyBack(file, stubbing, chainOn, hoisted);
  else if (isSilencing) file.edits.replace(end, ...chainOn(...silenced(file, spy)));
  else file.edits.replace(end, ...chainOn(call.arguments.length > 1 ? spy : [call.arguments.pos, call.end - 1]));
}

/** A spied method with an answer of its own, so that a call which matches no stub does not reach the real one. */
function silenced(file: TestFile, spy: ts.Expression): Part[] {
  const isSpyTyped = ts.isCallExpression(spy) || ts.isIdentifier(spy);
  return [...(isSpyTyped ? [spy] : ["vi.mocked(", spy, ")"]), `.mockReturnValue(${nothing(file)})`];
}

/** The parts from `.calledWith` on. */
function writeAnswers(file: TestFile, { call, links, end, times }: Stubbing): Part[] {
  const answer = links[1]!;
  const values = [...end.arguments];
  const name = (answer.name === "thenDo" ? "thenAnswer" : answer.name) + (times ? "Once" : "");
  const count = !times ? 1 : ts.isNumericLiteral(times) ? Number(times.text) : Infinity;
  const isOneEach = answer.name === "thenDo";
  const fails = /^then(?:Throw|Reject)$/.test(answer.name);
  if (fails && throwClassItself(file, answer, answer.name, times ? "Once" : "")) return [[call.end, end.end]];
  if (fails && values.length === 0 && count === 1) file.edits.append(end, "undefined");
  renameLink(file, answer, values.length === 0 && isOneEach ? name.replace("Answer", "Return") : name);
  if (count === 1 && (values.length <= 1 || !isOneEach)) return [[call.end, end.end]];

  const given: Part[] = values.length > 0 ? values : ["undefined"];
  const repeated = given.flatMap((value): Part[][] =>
    count === 1 || isWrittenOut(times!, values)
      ? Array.from({ length: count }, () => [value])
      : [[`...Array(${times!.getText()}).fill(`, value, ")"]],
  );
  const separator = isOneEach ? `).${name}(` : ", ";
  return [
    [call.end, end.arguments.pos],
    ...repeated.flatMap((parts, index) => (index > 0 ? [separator, ...parts] : parts)),
    ")",
  ];
}

/** Puts the spy in the chain's place, and the stub in a statement of its own. */
function giveSpyBack(
  file: TestFile,
  { spy, end }: Stubbing,
  chainOn: (target: Part) => Part[],
  hoisted: Hoisted,
): void {
  const { edits, layout } = file;
  const holder = holderOf(end)!;
  const { parent } = outermost(end);
  const next = layout.semicolon + layout.lineEnd + layout.indentOf(holder);
  const isDeclared = ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) && !parent.type;
  if (isDeclared && parent.end === end.end && (parent.parent as ts.VariableDeclarationList).declarations.length === 1)
    return edits.replace(end, spy, next, ...chainOn(parent.name.getText()));

  const isPath = rootOf(spy) !== undefined;
  const wanted = propertyName(parent as { name?: ts.Node });
  const name = isPath
    ? spy.getText()
    : file.freshName(wanted && /^[a-z]\w*$/i.test(wanted) ? `${wanted}Spy` : "stubbed");
  const before = hoisted.get(holder) ?? [];
  hoisted.set(holder, [...before, ...(isPath ? [] : [[`const ${name} = `, spy]]), chainOn(name)]);
  edits.replace(end, ts.isLeftHandSideExpression(spy) || !isPath ? name : `(${name})`);
}

/** Writes the statements that have to come before others. */
export function writeHoisted({ edits, layout }: TestFile, hoisted: Hoisted): void {
  for (const [holder, statements] of hoisted) {
    const newLine = layout.lineEnd + layout.indentOf(holder);
    const inner = ts.isStatement(holder) ? newLine : newLine + (newLine.includes("\t") ? "\t" : "  ");
    const before = statements.flatMap((parts) => [...parts, layout.semicolon + inner]);
    if (ts.isStatement(holder)) edits.replace(holder, ...before, holder);
    else edits.replace(holder, `{${inner}`, ...before, "return ", holder, `${layout.semicolon}${newLine}}`);
  }
}
