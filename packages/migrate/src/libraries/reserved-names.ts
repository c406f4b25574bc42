// The old libraries made up every member. A mock of Stubito's lacks the names that tools probe for, unless it is given them.

import ts from "typescript";
import {
  type Access,
  accessedName,
  findAll,
  isAccess,
  isPrimitiveLiteral,
  outermost,
  propertyName,
  unwrap,
} from "../names/syntax.ts";
import type { TestFile } from "../transformer.ts";
import { isTypeScript, mockedType, namesIn } from "./shared.ts";

/** A framework calls these only where they exist, so one that is missing breaks nothing until other code reads it. */
const HOOKS =
  "onModule(?:Init|Destroy)|onApplication(?:Bootstrap|Shutdown)|beforeApplicationShutdown|" +
  "ng(?:On(?:Changes|Init|Destroy)|DoCheck|After(?:Content|View)(?:Init|Checked))";
const NAMES = `toJSON|nodeType|nodeName|tagName|hasAttribute|isEqualNode|\\$\\$typeof|__v_\\w+|${HOOKS}`;
const HOOK = new RegExp(`^(?:${HOOKS})$`);
const RESERVED = new RegExp(`^(?:${NAMES})$`);
const MENTION = new RegExp(NAMES, "g");

/** A name that a mock must be given. */
export interface ReservedMember {
  name: string;
  /** Whether its declared type is a function's. */
  isMethod: boolean;
}

/** One mock that is made: a factory's call, or an object among its values. */
export interface Made {
  call?: ts.CallExpression;
  values: ts.Expression | undefined;
  type(): ts.Type | undefined;
  /** Whether the runner compares it by its values, where one more would show. */
  isData?: boolean;
}

type Read = Access | ts.BindingElement;

const readsByProgram = new WeakMap<ts.Program, Map<string, Read[]>>();
const makersByRead = new WeakMap<Read, (ts.CallExpression | undefined)[]>();

/** What a factory's call makes. */
export function madeBy(file: TestFile, call: ts.CallExpression, values: ts.Expression | undefined): Made {
  return { call, values, type: () => mockedType(file, call) };
}

/** The reserved names that a mock's values lack, and that the project reads or its own type declares. */
export function reservedMembers(file: TestFile, { call, values, type: typeOf, isData }: Made): ReservedMember[] {
  const { checker, program } = file;
  const all = readsIn(program);
  const type = all.size > 0 ? typeOf() : undefined;
  return [...all].flatMap(([name, reads]) => {
    const property = type?.getProperty(name);
    // A cast reaches a name that the type lacks, and JavaScript has no type.
    const isReadFromIt = (read: Read): boolean => makersOf(file, read).includes(call);
    const isDeclaredRead = (read: Read): boolean =>
      !isOfRealObject(file, read) &&
      !!propertyRead(file, read)?.declarations?.some((one) => property!.declarations?.includes(one));
    const isOwn = property?.declarations?.some((one) => isOwnSource(program, one.getSourceFile()));
    const isNeeded =
      (isOwn && !isData && !HOOK.test(name)) ||
      (call && reads.some(isReadFromIt)) ||
      (property && reads.some(isDeclaredRead));
    if (!isNeeded || isGiven(file, values, name)) return [];
    const declared = property && checker.getTypeOfSymbol(property).getNonNullableType();
    return { name, isMethod: !!declared?.getCallSignatures().length };
  });
}

/** The members as properties of a literal. `valueOf` gives the text of what the old library made up for one. */
export function reservedValues(
  file: TestFile,
  members: ReservedMember[],
  valueOf: (member: ReservedMember) => string,
): string[] {
  return members.map((member) => `${member.name}: ${valueOf(member)}${isTypeScript(file) ? " as never" : ""}`);
}

/** A deep mock for such a member. Its cast would otherwise have the compiler infer `never` as the mocked type. */
export function deepValue(file: TestFile, at: ts.Node, options: string): string {
  return `${file.use("mockDeep", at)}${isTypeScript(file) ? "<object>" : ""}({}, { ${options} })`;
}

/** Lists a mock whose values cannot take the members, and says whether it did. */
export function listReserved(file: TestFile, made: Made, members: ReservedMember[], hasOwnAnswer: boolean): boolean {
  if (members.length === 0 || (!hasOwnAnswer && takesMoreValues(file, made))) return false;
  file.leave(made.call ?? made.values!, adviceFor(members.map(({ name }) => name).join(" or ")));
  return true;
}

/** Lists each read of a reserved name from a deep mock's member, which no factory's values reach. */
export function listDeepReads(file: TestFile, modules: readonly string[]): void {
  const reads = [...readsIn(file.program).values()].flat().filter((read) => read.getSourceFile() === file.source);
  for (const read of reads.filter(isAccess)) {
    const { reference, path = [] } = file.names.originOf(read.expression) ?? {};
    if (!reference?.call || !modules.includes(reference.module) || !/^(?:mockDeep|createMock)$/.test(reference.name))
      continue;
    // What a call returns, a spy has recorded or the test has given is no part of the mock.
    if (path.length === 0 || path.some((step) => ["()", "[]", "mock"].includes(step))) continue;
    const isAmongValues = reference.call.arguments.some((one) => namesIn(unwrap(one))?.has(path[0]!) ?? true);
    if (!isAmongValues && !isAssignedAbove(file, read)) file.leave(read, adviceFor(accessedName(read)!));
  }
}

/** A spread would drop an instance's methods, and no literal fits a type with a `valueOf` of its own. */
function takesMoreValues({ checker }: TestFile, { values, type }: Made): boolean {
  if (!values)
    return !type()
      ?.getProperties()
      .some(({ name }) => name === "valueOf");
  const given = unwrap(values);
  return (
    ts.isObjectLiteralExpression(given) ||
    !checker.getTypeAtLocation(given).getSymbol()?.declarations?.some(ts.isClassLike)
  );
}

function adviceFor(name: string): string {
  return `A Stubito mock makes up no ${name}, since tools probe for that name. Give it among the mock's values.`;
}

function isAssignedAbove({ source }: TestFile, read: Access): boolean {
  const path = `${read.getText()}.`;
  return findAll(source, isAccess).some((one) => isAssigned(one) && path.startsWith(`${one.getText()}.`));
}

function isAssigned(access: Access): boolean {
  const node = outermost(access);
  const { parent } = node;
  return (
    ts.isBinaryExpression(parent) && parent.left === node && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken
  );
}

function isGiven(file: TestFile, values: ts.Expression | undefined, name: string): boolean {
  const given = values && unwrap(values);
  if (!given) return false;
  if (ts.isObjectLiteralExpression(given))
    return given.properties.some((one) =>
      ts.isSpreadAssignment(one) ? isGiven(file, one.expression, name) : propertyName(one) === name,
    );
  const type = file.checker.getTypeAtLocation(given);
  const property = type.getProperty(name);
  return property ? !(property.flags & ts.SymbolFlags.Optional) : type.getCallSignatures().length > 0;
}

/** The factories' calls that may have made the very object that is read. */
function makersOf({ names }: TestFile, read: Read): (ts.CallExpression | undefined)[] {
  if (!makersByRead.has(read)) {
    const object = isAccess(read) ? read.expression : (read.parent.parent as ts.VariableDeclaration).initializer;
    const origins = object ? names.originsOf(object).filter(({ path }) => path.length === 0) : [];
    makersByRead.set(
      read,
      origins.map(({ reference }) => reference.call),
    );
  }
  return makersByRead.get(read)!;
}

/** Whether the object is `this`, or a variable that is only ever given a new instance. */
function isOfRealObject({ checker, names }: TestFile, read: Read): boolean {
  const object = isAccess(read) ? unwrap(read.expression) : undefined;
  if (!object || !ts.isIdentifier(object)) return object?.kind === ts.SyntaxKind.ThisKeyword;
  const declaration = checker.getSymbolAtLocation(object)?.valueDeclaration;
  const values = declaration && ts.isVariableDeclaration(declaration) ? names.valuesOf(object) : [];
  const objects = values.filter((one) => !isPrimitiveLiteral(one));
  return objects.length > 0 && objects.every((one) => ts.isNewExpression(unwrap(one)));
}

function propertyRead({ checker }: TestFile, read: Read): ts.Symbol | undefined {
  const object = checker.getTypeAtLocation(isAccess(read) ? read.expression : read.parent);
  return object.getNonNullableType().getProperty(nameOf(read)!);
}

function nameOf(read: Read): string | undefined {
  return isAccess(read) ? accessedName(read) : propertyName({ name: read.propertyName ?? read.name });
}

function isOwnSource(program: ts.Program, source: ts.SourceFile): boolean {
  // A workspace's packages are reached through links, and have their real paths here.
  return !program.isSourceFileDefaultLibrary(source) && !source.fileName.includes("/node_modules/");
}

/** The reads of each reserved name that the project's files mention. Most projects have none, and then no type is asked for. */
function readsIn(program: ts.Program): Map<string, Read[]> {
  if (readsByProgram.has(program)) return readsByProgram.get(program)!;
  const found = new Map<string, Read[]>();
  const isRead = (node: ts.Node): node is Read =>
    (isAccess(node) ? !isAssigned(node) : ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) &&
    RESERVED.test(nameOf(node as Read) ?? "");
  for (const source of program.getSourceFiles()) {
    const mentioned = isOwnSource(program, source) ? (source.text.match(MENTION) ?? []) : [];
    for (const name of mentioned) if (!found.has(name)) found.set(name, []);
    if (mentioned.length > 0) for (const read of findAll(source, isRead)) found.get(nameOf(read)!)?.push(read);
  }
  readsByProgram.set(program, new Map([...found].sort(([a], [b]) => (a < b ? -1 : 1))));
  return readsByProgram.get(program)!;
}
