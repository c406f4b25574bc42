// `capture(mock.member)` reads whole argument lists with no verification, and throws if there was no such call. So does `argsOf`.

import ts from "typescript";
import type { Part } from "../../editing/edits.ts";
import { replaceByStatements } from "../../editing/statements.ts";
import type { Reference } from "../../names/references.ts";
import { accessOn, chainAfter, type Link, outermost } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { rootOf } from "../called-with/chains.ts";
import type { Replayed } from "./replay.ts";

const INDEXES = new Map([
  ["first", "0"],
  ["second", "1"],
  ["third", "2"],
  ["beforeLast", "-2"],
  ["last", ""],
  ["byCallIndex", "0"],
]);

/** Rewrites it with its `first()`, `last()` and so on, whether they follow at once or through a variable. */
export function rewriteCapture(file: TestFile, { call, node }: Reference, { staleCaptures }: Replayed): void {
  const member = call?.arguments[0];
  const isPick = (link: Link | undefined): link is Link => !!link && INDEXES.has(link.name);
  const [link] = call ? chainAfter(call) : [];
  const parent = call && outermost(call).parent;
  const variable = parent && ts.isVariableDeclaration(parent) && !parent.type ? parent : undefined;
  const name = variable && ts.isIdentifier(variable.name) ? variable.name : undefined;
  const picks = name ? file.names.usesOf(name).map((use) => chainAfter(use)[0]) : [link];
  if (!call || !member || !picks.every(isPick))
    return file.leave(node, "Read each call's arguments with argsOf(mock.member, index), or verify with a captor().");
  const list = variable?.parent as ts.VariableDeclarationList | undefined;
  const isAlone = list?.declarations.length === 1 && ts.isVariableStatement(list.parent) && !list.parent.modifiers;
  const types = call.typeArguments?.map((type) => type.getText()).join(", ");
  const isFixed = ({
    call: {
      arguments: [index],
    },
  }: Link): boolean => !index || ts.isNumericLiteral(index);
  if (staleCaptures.has(call) && isAlone && picks.every(isFixed)) {
    // The variable held the calls as they were here, so they are read here.
    const constants = new Map<string, [name: string, value: Part[]]>();
    for (const pick of picks) {
      const key = pick.name[0]!.toUpperCase() + pick.name.slice(1) + (pick.call.arguments[0]?.getText() ?? "");
      if (!constants.has(key))
        constants.set(key, [file.freshName(name!.text + key), picked(file, pick, member, types)]);
      file.edits.replace(pick.call, constants.get(key)![0]);
    }
    return replaceByStatements(
      file,
      list,
      [...constants.values()].map(([one, value]) => [`const ${one} = `, ...value]),
    );
  }
  if (staleCaptures.has(call))
    file.leave(node, "This kept the calls as they were here, and argsOf sees later ones too. Read the arguments here.");
  const isRemoved = isAlone && rootOf(member);
  if (isRemoved) replaceByStatements(file, list, []);
  else if (name) file.edits.replace(call, member);
  for (const pick of picks) {
    const value = picked(file, pick, name && !isRemoved ? name.text : member, types);
    file.edits.replace(pick.call, ...(types && accessOn(pick.call) ? ["(", ...value, ")"] : value));
  }
}

function picked(file: TestFile, { name, call }: Link, member: Part, types: string | undefined): Part[] {
  const index = (name === "byCallIndex" && call.arguments[0]) || INDEXES.get(name)!;
  const whole = [`${file.use("argsOf", call)}(`, member, ...(index ? [", ", index] : []), ")"];
  return types ? [...whole, ` as unknown as [${types}]`] : whole;
}
