// The `mock.member(args)` or `mock.property` that `when`, `verify` and `calledBefore` are given.

import ts from "typescript";
import type { Part } from "../../editing/edits.ts";
import { type Access, accessedName, isAccess, unwrap } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";

/** A wanted call or, with no `call`, a wanted read. */
export interface Wanted {
  mock: ts.Expression;
  access: Access;
  call: ts.CallExpression | undefined;
}

/** What to say where `wantedIn` finds nothing. */
export const NOT_A_CALL = "The call on the mock is not written here";

/** Code that is not written again. Its matchers must not be imported. */
export const dropped: WeakSet<ts.Node> = new WeakSet();

/** Whether a node is in such code. */
export function isDropped(node: ts.Node): boolean {
  return ts.findAncestor(node, (outer) => dropped.has(outer)) !== undefined;
}

/** Splits it up, unless it comes from a variable or a helper. */
export function wantedIn(given: ts.Expression | undefined): Wanted | undefined {
  const node = given && unwrap(given);
  const call = node && ts.isCallExpression(node) ? node : undefined;
  const access = call ? unwrap(call.expression) : node;
  return access && isAccess(access) ? { mock: access.expression, access, call } : undefined;
}

/** `getter(mock, "name")`, for a wanted read. */
export function getterOf(file: TestFile, { mock, access }: Wanted): Part[] {
  const key = ts.isElementAccessExpression(access) ? access.argumentExpression : file.layout.quote(access.name.text);
  return [file.use("getter", access), "(", mock, ", ", key, ")"];
}

/** Whether two may be of the same member. Mocks go by many names, so only the member's counts. */
export function isSameMember(a: Wanted, b: Wanted): boolean {
  const [one, other] = [accessedName(a.access), accessedName(b.access)];
  return one === undefined || other === undefined || one === other;
}
