// `capture(mock.member)` reads whole argument lists with no verification. So does the member's `mock.calls`.

import ts from "typescript";
import type { Part } from "../../editing/edits.ts";
import type { Reference } from "../../names/references.ts";
import { accessOn, chainAfter, isAccess, type Link, outermost, unwrap } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { isTypeScript, known } from "../shared.ts";

const PICKS = new Map([
  ["first", "[0]"],
  ["second", "[1]"],
  ["third", "[2]"],
  ["beforeLast", ".slice(-2, -1)[0]"],
  ["last", ".slice(-1)[0]"],
  ["byCallIndex", ""],
]);

/** Rewrites it with its `first()`, `last()` and so on, whether they follow at once or through a variable. */
export function rewriteCapture(file: TestFile, { call, node }: Reference): void {
  const member = call?.arguments[0];
  const isPick = (link: Link | undefined): link is Link => !!link && PICKS.has(link.name);
  const [link] = call ? chainAfter(call) : [];
  const parent = call && outermost(call).parent;
  const variable = parent && ts.isVariableDeclaration(parent) && !parent.type ? parent.name : undefined;
  const later =
    variable && ts.isIdentifier(variable) ? file.names.usesOf(variable).map((use) => chainAfter(use)[0]) : [link];
  if (!call || !member || !later.every(isPick))
    return file.leave(node, "Read the arguments from the member's mock.calls, or verify with a captor().");

  const spy = asSpy(file, member);
  const types = call.typeArguments?.map((type) => type.getText()).join(", ");
  if (isPick(link)) {
    const pick = link.name === "last" ? [".mock.lastCall"] : [".mock.calls", ...indexOf(link)];
    return writePick(file, link, [...spy, ...pick], types);
  }
  file.edits.replace(call, ...spy, ".mock.calls.slice()");
  for (const one of later) writePick(file, one, [one.access.expression, ...indexOf(one)], types);
}

function indexOf({ name, call }: Link): Part[] {
  return name === "byCallIndex" ? ["[", call.arguments[0] ?? "0", "]"] : [PICKS.get(name)!];
}

function writePick(file: TestFile, { call }: Link, pick: Part[], types: string | undefined): void {
  const { parent } = outermost(call);
  const checked = [...pick, isTypeScript(file) ? "!" : ""];
  // ts-mockito throws if there was no such call. So does taking the list apart, and where nothing does, a spread.
  const isTakenApart =
    (accessOn(call) && !accessOn(call)!.questionDotToken) ||
    ts.isSpreadElement(parent) ||
    (ts.isVariableDeclaration(parent) && (!ts.isIdentifier(parent.name) || isOnlyIndexed(file, parent.name)));
  const isKept = ts.isVariableDeclaration(parent) || ts.isReturnStatement(parent) || ts.isBinaryExpression(parent);
  const whole = isTakenApart || (isKept && isTypeScript(file)) ? checked : ["Array.from(", ...checked, ")"];
  const cast = [...whole, ` as unknown as [${types}]`];
  file.edits.replace(call, ...(!types ? whole : accessOn(call) ? ["(", ...cast, ")"] : cast));
}

function isOnlyIndexed({ names }: TestFile, name: ts.Identifier): boolean {
  return names.usesOf(name).some((use) => accessOn(use));
}

/** A mock that is declared with the type that it mocks does not show that its members are spies. */
function asSpy(file: TestFile, member: ts.Expression): Part[] {
  const access = unwrap(member);
  const isPlain = ts.isLeftHandSideExpression(member);
  if (!isTypeScript(file)) return isPlain ? [member] : ["(", member, ")"];
  const mock = access === member && isAccess(access) ? access.expression : undefined;
  const declaration = mock && file.checker.getSymbolAtLocation(mock)?.valueDeclaration;
  const made = declaration && ts.isVariableDeclaration(declaration) && !declaration.type && declaration.initializer;
  const isTyped = made && ts.isCallExpression(made) && /^(?:mock|spy)$/.test(file.names.calleeOf(made)?.name ?? "");
  if (isTyped || !known(file.checker.getTypeAtLocation(member))) return isPlain ? [member] : ["(", member, ")"];
  const path = mock && unwrap(mock).getText();
  const statement = ts.findAncestor(member, ts.isStatement)!;
  // Without semicolons, a line that starts with a parenthesis would go on from the one before.
  const opening = !file.layout.semicolon && statement.getStart() === member.parent.getStart() ? ";(" : "(";
  if (!mock || !/^[\w$.]+$/.test(path!)) return [opening, member, " as any)"];
  const type = unwrap(mock) === mock ? `typeof ${path}` : `NonNullable<typeof ${path}>`;
  return [opening, mock, ` as ${file.useType("Mocked", member)}<${type}>)`, [mock.end, member.end]];
}
