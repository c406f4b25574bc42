import ts from "typescript";
import { outermost } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { mockedType } from "../shared.ts";

/**
 * Whether a deep mock needs no depth, and so no options: its type has only methods, and it is a variable's whole value
 * with no annotation that asks for a deep one.
 */
export function isFlat(file: TestFile, call: ts.CallExpression): boolean {
  const { parent } = outermost(call);
  if (!call.typeArguments || !ts.isVariableDeclaration(parent) || parent.type || parent.initializer !== call)
    return false;
  if (file.references.some(({ name }) => name.includes("DeepMockProxy")) || !ts.isIdentifier(parent.name)) return false;
  if (ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Export) return false;
  const isCast = ({ parent: user }: ts.Node): boolean => ts.isAssertionExpression(user) || ts.isReturnStatement(user);
  const type = file.names.usesOf(parent.name).some(isCast) ? undefined : mockedType(file, call);
  const members = type?.getProperties() ?? [];
  const isPlain = (one: ts.Type): boolean => one.getCallSignatures().length === 0 && !one.getStringIndexType();
  return members.length > 0 && isPlain(type!) && members.every(({ flags }) => flags & ts.SymbolFlags.Method);
}
