import ts from "typescript";
import type { Part } from "../../editing/edits.ts";
import type { Reference } from "../../names/references.ts";
import { propertyName, unwrap } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { castGenericValues } from "../looser-types.ts";
import { flagOf, holdsData, isTypeScript, optionsIn } from "../shared.ts";
import { isWholeModule, markAsModule } from "../whole-modules.ts";
import { renamedTo, type Rules } from "./modules.ts";
import { nestedValues } from "./nested-values.ts";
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

function rewriteMock(file: TestFile, reference: Reference): void {
  const { edits, layout } = file;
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

  const factory = isDeep ? "mockDeep" : "mock";
  const fallback = options.get(FALLBACK);
  const added = (own: ts.Expression | undefined): string[] => [
    ...(isDeep && !fallback ? [`unstubbed: ${layout.quote("undefined")}`] : []),
    ...(isDeep && (holdsData(own) || (own === values && isWholeModule(file, call))) ? ["asData: true"] : []),
  ];
  file.rename(reference, factory);
  const [type, result] = call.typeArguments ?? [];
  if (result) edits.replace([type!.end, result.end]);
  const optionsText = added(values).length > 0 ? `{ ${added(values).join(", ")} }` : undefined;
  castGenericValues(file, call, values);
  const newValues = markAsModule(file, call, values);
  if (given) {
    if (fallback) keepOnlyFallback(file, unwrap(given) as ts.ObjectLiteralExpression, added(values), fallback);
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

  for (const { node: inner, isPartial, isEmptyRecord } of values ? nestedValues(file, call, values) : []) {
    if (!isPartial) continue;
    const key = ts.isShorthandPropertyAssignment(inner.parent) ? `${inner.getText()}: ` : "";
    const own: Part[][] = added(inner).map((option) => [option]);
    // The old mock was a view of the variable's object, and so was equal to it.
    if (!isDeep && ts.isIdentifier(unwrap(inner))) own.push(["asData: true"]);
    // Code that fills a record asks which keys it has.
    if (isEmptyRecord) own.push(["ownsReads: true"]);
    if (fallback) own.unshift(["unstubbed: ", ...fallbackAnswer(file, fallback)]);
    const list = own.flatMap((option, index) => [index === 0 ? ", { " : ", ", ...option]);
    edits.replace(inner, `${key}${file.use(factory, node)}(`, inner, ...list, own.length > 0 ? " })" : ")");
  }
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

/** The library's functions that make mocks. */
export const FACTORIES: Rules = {
  mock: rewriteMock,
  mockDeep: rewriteMock,
  mockFn: rewriteMockFn,
  calledWithFn: rewriteCalledWithFn,
  stub: renamedTo("mock"),
};
