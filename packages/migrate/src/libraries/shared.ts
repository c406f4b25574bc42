// What several transformers need.

import ts from "typescript";
import type { Part } from "../editing/edits.ts";
import type { Reference } from "../names/references.ts";
import { propertyName, unwrap } from "../names/syntax.ts";
import type { TestFile } from "../transformer.ts";

/** The old libraries' types that a value of the mocked type is wanted as. */
const WRAPPERS = /^(?:PartialFuncReturn|DeepPartial|DeepMocked(?:Internal)?|(?:Deep)?MockProxy)$/;

/** Whether a file may hold type annotations. */
export function isTypeScript({ source }: TestFile): boolean {
  return /\.[cm]?tsx?$/.test(source.fileName);
}

/** The properties of an object literal, unless it is something else or has one that cannot be read off. */
export function optionsIn(
  given: ts.Expression | undefined,
): Map<string, ts.Expression | ts.MethodDeclaration> | undefined {
  const options = new Map<string, ts.Expression | ts.MethodDeclaration>();
  const literal = given && unwrap(given);
  if (!literal) return options;
  if (!ts.isObjectLiteralExpression(literal)) return undefined;
  for (const member of literal.properties) {
    const name = propertyName(member);
    if (name === undefined || ts.isAccessor(member) || ts.isSpreadAssignment(member)) return undefined;
    options.set(
      name,
      ts.isPropertyAssignment(member) ? member.initializer : ts.isMethodDeclaration(member) ? member : member.name,
    );
  }
  return options;
}

/** The value of `true` or `false` as written, and `false` for an option that is not given. */
export function flagOf(option: ts.Node | undefined): boolean | undefined {
  if (!option || option.kind === ts.SyntaxKind.FalseKeyword) return false;
  return option.kind === ts.SyntaxKind.TrueKeyword ? true : undefined;
}

/** Replaces a whole use of a generic type. `build` gets its type arguments. */
export function replaceType(file: TestFile, { node }: Reference, build: (...types: ts.TypeNode[]) => Part[]): void {
  const whole = ts.isImportTypeNode(node) ? node : node.parent;
  if (!ts.isTypeReferenceNode(whole) && !ts.isImportTypeNode(whole)) return;
  if (!whole.typeArguments) return;
  const parts = build(...whole.typeArguments);
  const isCompound = parts.some((part) =>
    typeof part === "string" ? part.startsWith("(") : parts.length === 1 && /[|&]|=>/.test((part as ts.Node).getText()),
  );
  const isOperand =
    ts.isArrayTypeNode(whole.parent) || ts.isUnionTypeNode(whole.parent) || ts.isIntersectionTypeNode(whole.parent);
  file.edits.replace(whole, ...(isCompound && isOperand ? ["(", ...parts, ")"] : parts));
}

/** The type that a factory's call mocks, unless the compiler cannot tell. */
export function mockedType({ checker }: TestFile, call: ts.CallExpression): ts.Type | undefined {
  const [given] = call.typeArguments ?? [];
  const type = given ? checker.getTypeFromTypeNode(given) : checker.getContextualType(call);
  const wrapper = type && alternativesOf(type).find(({ aliasSymbol }) => WRAPPERS.test(aliasSymbol?.name ?? ""));
  return type && known(wrapper?.aliasTypeArguments?.[0] ?? type);
}

/** Whether a mock's values hold more than functions. The old libraries' mocks are objects, and then that shows. */
export function holdsData(values: ts.Expression | undefined): boolean {
  const node = values && unwrap(values);
  if (!node || ts.isFunctionLike(node)) return false;
  if (!ts.isObjectLiteralExpression(node))
    return !/^(?:undefined$|(?:jest|vi)\s*\.\s*fn\b|(?:mockFn|createMock)\b)/.test(node.getText());
  return node.properties.some((member) =>
    ts.isPropertyAssignment(member) ? holdsData(member.initializer) : !ts.isMethodDeclaration(member),
  );
}

/** Adds properties to a mock's values. `defaults` yield to a spread. It gives the text of the values if there are none. */
export function addValues(
  { edits }: TestFile,
  values: ts.Expression | undefined,
  defaults: string[],
  last: string[] = [],
): string | undefined {
  const all = [...defaults, ...last];
  if (all.length === 0) return undefined;
  if (!values) return `{ ${all.join(", ")} }`;
  const literal = unwrap(values);
  const members = ts.isObjectLiteralExpression(literal) ? literal.properties : undefined;
  const before = defaults.map((one) => `${one}, `).join("");
  if (members?.some(ts.isSpreadAssignment)) {
    edits.wrap(members[0]!, before, "");
    edits.appendAfter(members.at(-1)!, ...last);
  } else if (members?.length) edits.appendAfter(members.at(-1)!, ...all);
  else if (members || values.getText() === "undefined") edits.replace(literal, `{ ${all.join(", ")} }`);
  else edits.wrap(values, `{ ${before}...`, `${last.map((one) => `, ${one}`).join("")} }`);
  return undefined;
}

/** The type less `null` and `undefined`, unless it says nothing. */
export function known(type: ts.Type): ts.Type | undefined {
  return type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) ? undefined : type.getNonNullableType();
}

/** The types that a union is made of, or the type alone. */
export function alternativesOf(type: ts.Type): ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

/** The type of a property, in the first alternative that has it. */
export function propertyType({ checker }: TestFile, type: ts.Type, name: string): ts.Type | undefined {
  for (const one of alternativesOf(type)) {
    const property = one.getProperty(name);
    const found = property ? checker.getTypeOfSymbol(property) : one.getStringIndexType();
    if (found) return found;
  }
  return undefined;
}

/** The runner's methods that give a spy an answer. */
export const NATIVE_ANSWER: RegExp = /^mock(?:(?:Return|Resolved|Rejected)Value|Implementation)(?:Once)?$/;

/** Text that may give a spy an answer of its own, over a helper's stubs. */
export const OWN_ANSWERS: RegExp =
  /\.\s*(?:mock(?:(?:Return|Resolved|Rejected)Value|Implementation|ReturnThis)|withImplementation)\s*\(/;

/** A literal's property names, if they can be read off. Asking for its type would have the compiler check the whole call. */
export function namesIn(node: ts.Node): Set<string> | undefined {
  const names = ts.isObjectLiteralExpression(node) ? node.properties.map(propertyName) : undefined;
  return names?.every((name) => name !== undefined) ? new Set(names) : undefined;
}

/** The alternatives of a type that are objects. */
export function objectsAmong(type: ts.Type): ts.Type[] {
  return alternativesOf(type).filter(({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
}

/** `undefined`, written so that it fits any result's type. */
export function nothing(file: TestFile): string {
  return isTypeScript(file) ? "undefined as never" : "undefined";
}

/** Renames a function to one that takes any number of mocks. `forEach` would hand that an index as one more. */
export function renameForMocks(file: TestFile, reference: Reference, name: string): void {
  const { call, node } = reference;
  if (!call && ts.isCallExpression(node.parent)) file.edits.replace(node, `(each) => ${file.use(name, node)}(each)`);
  else file.rename(reference, name);
}
