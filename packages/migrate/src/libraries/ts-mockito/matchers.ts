import ts from "typescript";
import type { Reference } from "../../names/references.ts";
import { findAll, isPrimitiveLiteral, outermost, propertyName } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { loosen } from "../differences.ts";
import { mayBeObject, strictMatcher } from "../exact.ts";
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

const BOXES = /^(?:String|Number|Boolean|BigInt|Symbol)$/;

/** The names of ts-mockito's matchers. */
export const MATCHERS: string[] = [...Object.keys(TWINS), "notNull", "between", "objectContaining"];

/** Writes Stubito's matcher for the same values. */
export function rewriteMatcher(file: TestFile, reference: Reference): void {
  const { name, call, node } = reference;
  const { edits } = file;
  const [first, second] = call?.arguments ?? [];
  if (isDropped(node)) return;
  if (call && !fitsParameter(file, name, call)) edits.wrap(call, "", " as any");
  if (name === "deepEqual" && first && !isPrimitiveLiteral(first)) loosen(file, "undefinedKey");
  if (name === "anyOfClass" && BOXES.test(first?.getText() ?? ""))
    file.leave(
      node,
      "any(…) also takes this class's primitives, which anyOfClass refused. Write argThat(…) with instanceof.",
    );
  if (name === "deepEqual" && first && file.isExact && mayBeObject(file, first)) {
    if (!holdsMatcher(file, first)) return edits.replace(node, strictMatcher(file, node));
    file.leave(
      node,
      "With a matcher inside, this no longer tells an undefined key from a missing one, or a class from a literal. Write argThat(…).",
    );
  }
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
  else if (name === "objectContaining" && call && first) {
    rewriteContaining(file, reference, first);
    if (holdsMatcher(file, first))
      file.leave(
        node,
        "objectContaining never matched with a matcher inside, and like(…) does. Check what this should do.",
      );
  }
}

/** Whether a value is made with one of the library's matchers, in place or in a variable. */
function holdsMatcher(file: TestFile, value: ts.Expression, seen: Set<ts.Node> = new Set()): boolean {
  if (seen.has(value)) return false;
  seen.add(value);
  return findAll(value, ts.isIdentifier).some(
    (name) =>
      MATCHERS.includes(file.names.referenceAt(name)?.name ?? file.names.referenceAt(name.parent)?.name ?? "") ||
      file.names.valuesOf(name).some((one) => !ts.isFunctionLike(one) && holdsMatcher(file, one, seen)),
  );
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
  if (file.isExact && mayBeObject(file, value)) return false;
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
