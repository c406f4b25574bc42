import ts from "typescript";
import type { Reference } from "../../names/references.ts";
import { outermost, propertyName } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { alternativesOf, known, propertyType } from "../shared.ts";
import { rewriteContaining } from "./containing.ts";
import { fitsParameter } from "./fitting.ts";
import { isDropped } from "./wanted.ts";

const TWINS: Record<string, string> = {
  anything: "any",
  anyOfClass: "any",
  anyString: "anyString",
  anyNumber: "anyNumber",
  anyFunction: "anyFunction",
  strictEqual: "same",
  match: "matches",
  deepEqual: "eq",
};

/** The names of ts-mockito's matchers. */
export const MATCHERS: string[] = [...Object.keys(TWINS), "notNull", "between", "objectContaining"];

/** Writes Stubito's matcher for the same values. */
export function rewriteMatcher(file: TestFile, reference: Reference): void {
  const { name, call, node } = reference;
  const { edits } = file;
  const [first, second] = call?.arguments ?? [];
  if (isDropped(node)) return;
  if (call && !fitsParameter(file, name, call)) edits.wrap(call, "", " as any");
  if (call && isNeedless(file, call)) edits.replace(call, first!);
  else if (name === "anyOfClass" && call?.typeArguments)
    edits.replace(call, file.use("any", node), "(", first ?? "", ")");
  else if (name in TWINS) file.rename(reference, TWINS[name]!);
  // Stubito's notNull() refuses undefined too.
  else if (name === "notNull" && call) edits.replace(call, `${file.use("argThat", node)}((value) => value !== null)`);
  else if (name === "between" && call && first && second)
    edits.replace(
      call,
      `${file.use("allOf", node)}(${file.use("gte", node)}(`,
      first,
      `), ${file.use("lte", node)}(`,
      second,
      "))",
    );
  else if (name === "objectContaining" && call && first) rewriteContaining(file, reference, first);
}

/** Whether an argument is one of Stubito's matchers afterwards. */
export function isKeptMatcher(file: TestFile, node: ts.Expression): boolean {
  const reference = file.names.calleeOf(node);
  return !!reference && MATCHERS.includes(reference.name) && !isNeedless(file, reference.call!);
}

/** `deepEqual(value)` as an argument of a wanted call is just `value`, unless the compiler needs the wrapping. */
function isNeedless(file: TestFile, call: ts.CallExpression): boolean {
  const { names, checker } = file;
  const [value] = call.arguments;
  const { parent } = call;
  if (names.calleeOf(call)?.name !== "deepEqual" || !value || call.typeArguments) return false;
  const taker = ts.isCallExpression(parent) ? outermost(parent).parent : undefined;
  if (!taker || !ts.isCallExpression(taker)) return false;
  if (!names.calleeOf(taker) && !/\.called(?:Before|After)$/.test(taker.expression.getText())) return false;
  return !mayHaveExcess(file, value, () => checker.getContextualType(call));
}

/** The compiler refuses a property that the parameter lacks only in a literal that is given directly. */
function mayHaveExcess(file: TestFile, value: ts.Expression, typeOf: () => ts.Type | undefined): boolean {
  if (!ts.isArrayLiteralExpression(value) && !ts.isObjectLiteralExpression(value)) return false;
  if (ts.isArrayLiteralExpression(value)) {
    const itemType = () =>
      alternativesOf(typeOf() ?? file.checker.getAnyType()).flatMap((one) => one.getNumberIndexType() ?? [])[0];
    return value.elements.some((item) => mayHaveExcess(file, item, itemType));
  }
  const given = typeOf();
  const type = given && known(given);
  if (!type) return !given || (given !== file.checker.getAnyType() && given !== file.checker.getUnknownType());
  return value.properties.some((property) => {
    const name = propertyName(property);
    const own = name === undefined ? undefined : propertyType(file, type, name);
    if (!own) return name !== undefined;
    return ts.isPropertyAssignment(property) && mayHaveExcess(file, property.initializer, () => own);
  });
}
