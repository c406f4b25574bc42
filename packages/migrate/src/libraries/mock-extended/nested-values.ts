// mock-extended makes a mock of every object inside its values. Stubito leaves values as they are, so an object that is
// given only in part is made a mock in so many words. One that is whole stays plain data.

import ts from "typescript";
import { propertyName, unwrap } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { alternativesOf, known, mockedType, namesIn, objectsAmong, propertyType } from "../shared.ts";

/** An object inside a mock's values. */
export interface NestedValue {
  node: ts.Expression;
  /** The way to it from the mock, such as `.db.tables[0]`. */
  path: string;
  /** The type that it is wanted as, if that is known. */
  type: ts.Type | undefined;
  /** Whether it lacks members that the old library made up. */
  isPartial: boolean;
  /** Whether it is `{}` for a type with any keys. All that the code reads from that was made up. */
  isEmptyRecord: boolean;
}

/** The type that a value is wanted as: `"data"` where any value will do, and `undefined` where the compiler cannot tell. */
type Wanted = ts.Type | "data" | undefined;

/** Everything inside the values of a factory's call, outermost first. */
export function nestedValues(file: TestFile, call: ts.CallExpression, values: ts.Expression): NestedValue[] {
  const { checker } = file;
  const found: NestedValue[] = [];
  const narrow = (outer: Wanted, pick: (type: ts.Type) => ts.Type | undefined): Wanted => {
    if (typeof outer !== "object") return outer;
    const type = pick(outer);
    const isUnresolved = type && type.flags & ts.TypeFlags.Any && type !== checker.getAnyType();
    return isUnresolved ? undefined : ((type && known(type)) ?? "data");
  };
  const visitInside = (given: ts.Expression, wanted: Wanted, path: string): void => {
    const node = unwrap(given);
    if (ts.isArrayLiteralExpression(node)) {
      const item = narrow(wanted, (type) => alternativesOf(type).flatMap((one) => one.getNumberIndexType() ?? [])[0]);
      node.elements.forEach(
        (element, index) => ts.isSpreadElement(element) || visit(element, item, `${path}[${index}]`),
      );
    }
    for (const member of ts.isObjectLiteralExpression(node) ? node.properties : []) {
      const name = propertyName(member);
      const value = ts.isPropertyAssignment(member)
        ? member.initializer
        : ts.isShorthandPropertyAssignment(member) && member.name;
      if (name === undefined || !value) continue;
      const step = /^[A-Za-z_$][\w$]*$/.test(name) ? `.${name}` : `[${file.layout.quote(name)}]`;
      visit(
        value,
        narrow(wanted, (type) => propertyType(file, type, name)),
        path + step,
      );
    }
  };
  const visit = (node: ts.Expression, wanted: Wanted, path: string): void => {
    const isEmptyRecord =
      typeof wanted === "object" && namesIn(unwrap(node))?.size === 0 && wanted.getStringIndexType() !== undefined;
    const type = wanted === "data" ? undefined : wanted;
    found.push({ node, path, type, isEmptyRecord, isPartial: isEmptyRecord || isPartial(file, node, wanted) });
    visitInside(node, wanted, path);
  };
  if (mayHoldObjects(values)) visitInside(values, mockedType(file, call), "");
  return found;
}

/** Spares the compiler's work where the values are all primitives and functions. */
function mayHoldObjects(values: ts.Expression): boolean {
  const literal = unwrap(values);
  const isFlat = (member: ts.ObjectLiteralElementLike): boolean =>
    ts.isMethodDeclaration(member) ||
    (ts.isPropertyAssignment(member) &&
      (ts.isLiteralExpression(member.initializer) || ts.isFunctionLike(member.initializer)));
  return ts.isObjectLiteralExpression(literal) && !literal.properties.every(isFlat);
}

function isPartial(file: TestFile, given: ts.Expression, wanted: Wanted): boolean {
  const { checker, names } = file;
  const node = unwrap(given);
  const isLiteral = ts.isObjectLiteralExpression(node);
  if (wanted === "data" || (!isLiteral && !ts.isIdentifier(node))) return false;
  if (!wanted) return isLiteral;
  if (!isLiteral && !names.valuesOf(node).some((value) => ts.isObjectLiteralExpression(unwrap(value)))) return false;
  const has = namesIn(node) ?? namesOf(checker.getTypeAtLocation(node));
  if (!has) return false;
  const isMadeUp = (property: ts.Symbol): boolean =>
    !has.has(property.name) &&
    (!(property.flags & ts.SymbolFlags.Optional) ||
      checker.getTypeOfSymbol(property).getNonNullableType().getCallSignatures().length > 0);
  const objects = objectsAmong(wanted);
  return objects.length > 0 && objects.every((one) => one.getProperties().some(isMadeUp));
}

function namesOf(type: ts.Type): Set<string> | undefined {
  return known(type) && new Set(type.getProperties().map(({ name }) => name));
}
