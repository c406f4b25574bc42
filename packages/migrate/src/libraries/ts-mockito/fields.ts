// In a mock of a class, ts-mockito's fields are empty, and each read counts. Stubito cannot see a field at run time.
// It gives a function, which is truthy, and counts reads only once it is asked to.

import { dirname } from "node:path";
import ts from "typescript";
import type { Reference } from "../../names/references.ts";
import { outermost } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { loosen } from "../differences.ts";
import { alternativesOf, isTypeScript } from "../shared.ts";

/** What a file's tests do with fields, by the call that makes the mock. */
export interface FieldUses {
  /** The fields that have a stub whenever a test runs code. */
  stubbed: Map<ts.Node, Set<string>>;
  /** The members that are read outside `when` and `verify`. */
  read: Map<ts.Node, Set<string>>;
  /** The fields whose reads are verified, each with one such check. */
  verified: Map<ts.Node, Map<string, ts.Node>>;
}

/** What to say of a verified field that cannot be watched from the start. */
export const UNWATCHED =
  "Stubito counts a field's reads only once it watches them. Call getter(mock, name) where the mock is made.";

/** Whether each tsconfig compiles a field to a declaration in its class, and not to an assignment. */
const declaresFields = new Map<string, boolean>();

/** The values that keep fields empty: for those that the file reads, and those that code asks "is it set?" of. */
export function emptyFields(
  file: TestFile,
  call: ts.CallExpression,
  type: ts.Type | undefined,
  found: FieldUses,
  areFunctions: boolean,
): string[] {
  const { checker, isExact } = file;
  const fields = (type?.getProperties() ?? []).filter(
    (field) => isField(checker, field, isExact) && !found.stubbed.get(call)?.has(field.name),
  );
  const empties = fields.filter(({ flags }) => !areFunctions || flags & ts.SymbolFlags.Accessor);
  const given = empties.filter((field) => isExact || isFlag(checker, field) || found.read.get(call)?.has(field.name));
  if (given.length < empties.length) loosen(file, "fields");
  const empty = !isExact ? "undefined" : isTypeScript(file) ? "null as never" : "null";
  return given.map(({ name }) => `${name}: ${empty}`);
}

/** The fork reads a class's compiled code, and makes a function of each field that is declared there, as Stubito does. */
export function takesFieldsForMethods({ source }: TestFile, { module }: Reference): boolean {
  const config = module !== "ts-mockito" && ts.findConfigFile(dirname(source.fileName), ts.sys.fileExists);
  if (!config) return false;
  if (!declaresFields.has(config)) {
    const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic: () => {} };
    const { target = 0, useDefineForClassFields } =
      ts.getParsedCommandLineOfConfigFile(config, undefined, host)?.options ?? {};
    declaresFields.set(config, target >= ts.ScriptTarget.ES2022 && useDefineForClassFields !== false);
  }
  return declaresFields.get(config)!;
}

/** Whether a read is of a field that another file's `mock(Class)` gets no value for. */
export function isLeftAFunction(file: TestFile, read: ts.Node, made: ts.CallExpression): boolean {
  const field = file.checker.getSymbolAtLocation(read);
  if (!field || !isField(file.checker, field, false) || isFlag(file.checker, field)) return false;
  return !takesFieldsForMethods(file, file.names.calleeOf(made)!);
}

function isField(checker: ts.TypeChecker, field: ts.Symbol, withGetters: boolean): boolean {
  const declaration = field.valueDeclaration;
  const kinds = ts.SymbolFlags.Property | (withGetters ? ts.SymbolFlags.GetAccessor : 0);
  if (!declaration || !(field.flags & kinds) || !/^[a-z$][\w$]*$/i.test(field.name)) return false;
  if (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) return false;
  return checker.getTypeOfSymbol(field).getNonNullableType().getCallSignatures().length === 0;
}

function isFlag(checker: ts.TypeChecker, field: ts.Symbol): boolean {
  const falsy = ts.TypeFlags.BooleanLike | ts.TypeFlags.Undefined | ts.TypeFlags.Null;
  const isOptional = (field.flags & ts.SymbolFlags.Optional) !== 0;
  return isOptional || alternativesOf(checker.getTypeOfSymbol(field)).some(({ flags }) => flags & falsy);
}

/** Has the fields whose reads are verified watched from the moment that their mock is made. */
export function watchFields(file: TestFile, call: ts.CallExpression, found: FieldUses): void {
  const { parent } = outermost(call);
  const isAssigned = ts.isBinaryExpression(parent) && ts.isExpressionStatement(parent.parent);
  const name = ts.isVariableDeclaration(parent) ? parent.name : isAssigned ? parent.left : undefined;
  const statement = ts.findAncestor(parent, ts.isStatement)!;
  for (const [key, check] of found.verified.get(call) ?? []) {
    if (found.stubbed.get(call)?.has(key)) continue;
    if (!name || !("statements" in statement.parent)) file.leave(check, UNWATCHED);
    else {
      const { quote, semicolon } = file.layout;
      file.edits.addAfter(statement, `${file.use("getter", call)}(${name.getText()}, ${quote(key)})${semicolon}`);
    }
  }
}
