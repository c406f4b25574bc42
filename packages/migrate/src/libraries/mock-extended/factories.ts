import ts from "typescript";
import type { Part } from "../../editing/edits.ts";
import type { Reference } from "../../names/references.ts";
import { propertyName, unwrap } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { type Given, propertiesOf, shareOptions, textOf } from "../deep-options.ts";
import { castGenericValues } from "../looser-types.ts";
import { deepValue, listReserved, type Made, madeBy, reservedMembers, reservedValues } from "../reserved-names.ts";
import { addValues, flagOf, holdsData, isTypeScript, optionsIn } from "../shared.ts";
import { isWholeModule, moduleMark } from "../whole-modules.ts";
import { MODULES, renamedTo, type Rules } from "./modules.ts";
import { isFlat } from "./flat-types.ts";
import { type NestedValue, nestedValues } from "./nested-values.ts";
import { signatureOf } from "./types.ts";

const FALLBACK = "fallbackMockImplementation";

/** The arguments of `mock(values, options)` and of `mockDeep(options?, values)`. */
export function argumentsOfFactory({ name, call }: Reference): Record<"values" | "options", ts.Expression | undefined> {
  const [first, second] = call?.arguments ?? [];
  if (name === "mock") return { values: first, options: second };
  const literal = first && unwrap(first);
  const isOption = (member: ts.ObjectLiteralElement): boolean =>
    [FALLBACK, "funcPropSupport"].includes(propertyName(member) ?? "");
  const startsWithOptions =
    second || (literal && ts.isObjectLiteralExpression(literal) && literal.properties.some(isOption));
  return startsWithOptions ? { values: second, options: first } : { values: first, options: undefined };
}

/** A call of `mock` or `mockDeep` that can be rewritten. */
interface Factory {
  reference: Reference;
  call: ts.CallExpression;
  values: ts.Expression | undefined;
  given: ts.Expression | undefined;
  fallback: ts.Expression | ts.MethodDeclaration | undefined;
  isDeep: boolean;
  /** The objects among its values that become mocks too. */
  partials: NestedValue[];
}

/** Rewrites each `mock` and `mockDeep`. */
export function rewriteMocks(file: TestFile): void {
  const references = file.references.filter(({ name, isType }) => /^mock(?:Deep)?$/.test(name) && !isType);
  const factories = references.flatMap((reference) => readMock(file, reference) ?? []);
  const unstubbed = `unstubbed: ${file.layout.quote("undefined")}`;
  const needs = factories.flatMap(({ call, values, fallback, isDeep, partials }) =>
    (isDeep ? [call, ...partials.map(({ node }) => node)] : []).map((node) => {
      const isData = node === call ? holdsData(values) || isWholeModule(file, call) : holdsData(node);
      return { node, options: [...(fallback ? [] : [unstubbed]), ...(isData ? ["asData: true"] : [])] };
    }),
  );
  const { given } = shareOptions(file, MODULES, needs);
  for (const factory of factories) writeMock(file, factory, (node) => given.get(node) ?? []);
}

function readMock(file: TestFile, reference: Reference): Factory | void {
  const { node, call, name } = reference;
  if (!call) return rewriteUncalled(file, reference);
  const { values, options: given } = argumentsOfFactory(reference);
  const options = optionsIn(given);
  const isDeep = name === "mockDeep" || flagOf(options?.get("deep"));
  const holdsOptions =
    name === "mockDeep" &&
    values &&
    !given &&
    file.names.valuesOf(values).some((value) => optionsIn(value)?.has(FALLBACK));
  if (!options || isDeep === undefined || holdsOptions || call.arguments.some(ts.isSpreadElement))
    return file.leave(node, "Write the options in place as an object literal, and run the command again.");
  if (flagOf(options.get("useActualToJSON")) !== false)
    return file.leave(
      node,
      "Remove useActualToJSON and run the command again: JSON.stringify gives a Stubito mock's values.",
    );
  if (values && (ts.isArrayLiteralExpression(unwrap(values)) || ts.isFunctionLike(unwrap(values))))
    return file.leave(
      node,
      "Stubito's mock takes an object of values. Write partial([…]) for an array, and fn(…) for a function.",
    );
  const partials = (values ? nestedValues(file, call, values) : []).filter(({ isPartial }) => isPartial);
  const needsDepth = isDeep && (values !== undefined || !isFlat(file, call));
  return { reference, call, values, given, fallback: options.get(FALLBACK), isDeep: needsDepth, partials };
}

function writeMock(file: TestFile, mock: Factory, added: (node: ts.Node) => Given): void {
  const { edits } = file;
  const { reference, call, values, given, fallback, isDeep, partials } = mock;
  const factory = isDeep ? "mockDeep" : "mock";
  file.rename(reference, factory);
  const [type, result] = call.typeArguments ?? [];
  if (result) edits.replace([type!.end, result.end]);
  const optionsText = textOf(added(call));
  castGenericValues(file, call, values);
  const reserved = madeUpValues(file, mock, madeBy(file, call, values));
  const newValues = addValues(file, values, reserved, moduleMark(file, call, values));
  if (given) {
    if (fallback)
      keepOnlyFallback(file, unwrap(given) as ts.ObjectLiteralExpression, propertiesOf(added(call)), fallback);
    const [first, second] = call.arguments;
    const gap: Part = second ? [first!.end, second.getStart()] : ", ";
    const newOptions = fallback ? given : optionsText;
    edits.replace(
      [first!.getStart(), (second ?? first)!.end],
      values ?? newValues ?? "{}",
      ...(newOptions ? [gap, newOptions] : []),
    );
  } else if (optionsText) edits.append(call, ...(values ? [] : [newValues ?? "{}"]), optionsText);
  else if (newValues) edits.append(call, newValues);

  for (const { node: inner, type: wanted, isEmptyRecord } of partials) {
    if (ts.isObjectLiteralExpression(unwrap(inner)))
      addValues(file, inner, madeUpValues(file, mock, { values: inner, type: () => wanted }));
    const key = ts.isShorthandPropertyAssignment(inner.parent) ? `${inner.getText()}: ` : "";
    const own: Part[][] = propertiesOf(added(inner)).map((option) => [option]);
    // The old mock was a view of the variable's object, and so was equal to it.
    if (!isDeep && ts.isIdentifier(unwrap(inner))) own.push(["asData: true"]);
    // Code that fills a record asks which keys it has.
    if (isEmptyRecord) own.push(["ownsReads: true"]);
    if (fallback) own.unshift(["unstubbed: ", ...fallbackAnswer(file, fallback)]);
    const list = own.flatMap((option, index) => [index === 0 ? ", { " : ", ", ...option]);
    edits.replace(inner, `${key}${file.use(factory, call)}(`, inner, ...list, own.length > 0 ? " })" : ")");
  }
}

/** What the library made up for the reserved names: a spy, which on a deep mock has members in turn. */
function madeUpValues(file: TestFile, { call, fallback, isDeep }: Factory, made: Made): string[] {
  const members = reservedMembers(file, made);
  if (listReserved(file, made, members, !!fallback)) return [];
  return reservedValues(file, members, ({ isMethod }) =>
    isDeep && !isMethod
      ? deepValue(file, call, `unstubbed: ${file.layout.quote("undefined")}`)
      : `${file.use("fn", call)}()`,
  );
}

/** The literal keeps its braces and its lines. */
function keepOnlyFallback(
  file: TestFile,
  { properties }: ts.ObjectLiteralExpression,
  added: string[],
  fallback: ts.Expression | ts.MethodDeclaration,
): void {
  const rest = added.map((option) => `, ${option}`).join("");
  const span = [properties[0]!.getStart(), properties.at(-1)!.end] as const;
  file.edits.replace(span, "unstubbed: ", ...fallbackAnswer(file, fallback), rest);
}

/** A factory that is handed on cannot take the option that `mockDeep` needs, so it is wrapped. */
function rewriteUncalled(file: TestFile, reference: Reference): void {
  const { node, name } = reference;
  const isInType = ts.findAncestor(node, ts.isTypeQueryNode) !== undefined;
  if (name === "mock" || isInType) return file.rename(reference, name);
  const call = `({}, { unstubbed: ${file.layout.quote("undefined")} })`;
  if (
    ts.isCallExpression(node.parent) ||
    (ts.isPropertyAssignment(node.parent) && propertyName(node.parent) === "useFactory")
  )
    file.edits.replace(node, `() => ${file.use("mockDeep", node)}${call}`);
  else
    file.leave(
      node,
      `Call Stubito's mockDeep${call} where this is called, so that an unstubbed call still gives undefined.`,
    );
}

/** A fallback takes a call's arguments, and `unstubbed` takes an object that holds them. */
function fallbackAnswer(file: TestFile, fallback: ts.Expression | ts.MethodDeclaration): Part[] {
  const isAsync =
    ts.canHaveModifiers(fallback) && ts.getModifiers(fallback)?.some(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword);
  const whole: Part[] = ts.isMethodDeclaration(fallback)
    ? [isAsync ? "async function " : "function ", [fallback.name.end, fallback.end]]
    : [fallback];
  if (ts.isFunctionLike(fallback) && !/\barguments\b/.test(fallback.getText())) {
    const { parameters } = fallback;
    if (parameters.length === 0) return whole;
    const isUntyped = parameters.every(
      ({ type, initializer }) => !initializer && (!type || /^(?:any|unknown)(?:\[\])?$/.test(type.getText())),
    );
    if (ts.isArrowFunction(fallback) && isUntyped && !fallback.type) {
      const list = parameters
        .map(({ dotDotDotToken, name }) => (dotDotDotToken ? "..." : "") + name.getText())
        .join(", ");
      const pattern = list === "...args" ? "{ args }" : `{ args: [${list}] }`;
      const type =
        isTypeScript(file) && !parameters.every((one) => one.type?.getText().startsWith("unknown"))
          ? ": { args: any[] }"
          : "";
      return [
        `${isAsync ? "async " : ""}(${pattern}${type}) `,
        [fallback.equalsGreaterThanToken.getStart(), fallback.end],
      ];
    }
  }
  const call = /\bcall\b/.test(fallback.getText()) ? file.freshName("unstubbed") : "call";
  return [`(${call}) => Reflect.apply(`, ...whole, `, undefined, ${call}.args)`];
}

function rewriteMockFn(file: TestFile, reference: Reference): void {
  const { call, node } = reference;
  // vitest-mock-extended adds `calledWith` to a spy that it is given.
  if (call?.arguments[0]) file.edits.replace([call.getStart(), call.arguments.pos], `${file.use("spy", node)}(`);
  else file.rename(reference, "fn");
}

function rewriteCalledWithFn(file: TestFile, reference: Reference): void {
  const { call, node } = reference;
  const options = call && optionsIn(call.arguments[0]);
  const fallback = options?.get(FALLBACK);
  if (!call || !options || options.size > 1 || (fallback && ts.isMethodDeclaration(fallback)))
    return file.leave(node, "Write fn(fallback), or spy(existing) for a spy that you have.");
  const existing = options.get("mock");
  if (existing) return file.edits.replace(call, `${file.use("spy", node)}(`, existing, ")");
  const [first, args] = call.typeArguments ?? [];
  const type = first ? ["<", ...signatureOf(first, args), ">"] : [];
  file.edits.replace(call, file.use("fn", node), ...type, "(", fallback ?? "", ")");
}

/** The library's other functions that make mocks. */
export const FACTORIES: Rules = {
  mockFn: rewriteMockFn,
  calledWithFn: rewriteCalledWithFn,
  stub: renamedTo("mock"),
};
