// What the source calls a mock.

import type { Node } from "@babel/types";
import { keyGivenTo } from "../spies.ts";
import { callAt, makerAt } from "../syntax/locate.ts";
import { targetOf } from "../syntax/scope.ts";
import {
  calleeName,
  callOf,
  dottedName,
  isCall,
  keyOf,
  lastName,
  memberOn,
  parentOf,
  withCasts,
} from "../syntax/tree.ts";

/** The variable or property that holds the mock made at a node, or the spy that the `when` there was given. */
export function nameAt(at: Node): string | undefined {
  const call = makerAt(at, "fn");
  if (!isCall(call)) return undefined;
  if (calleeName(call) === "when") return call.arguments[0] && dottedName(call.arguments[0]);
  if (calleeName(call) === "spyOn") return call.arguments[0] && dottedName(call.arguments[0]);
  let value: Node = call;
  // `fn().mockReturnValue(1)` is still the mock. In `const size = mock().size`, the variable is not.
  for (let method; (method = memberOn(value)) && keyOf(method)?.startsWith("mock") && callOf(method);)
    value = callOf(method)!;
  const parent = parentOf(withCasts(value));
  if (parent.type === "ArrayExpression") return undefined;
  if (parent.type === "LogicalExpression") value = parent;
  const target = targetOf(value);
  const name = target ? lastName(target) : parent.type.startsWith("Class") ? keyOf(parent) : keyGivenTo(value);
  const provider = name === "useValue" ? parentOf(parent) : undefined;
  if (provider?.type !== "ObjectExpression") return name;
  const token = provider.properties.find((property) => keyOf(property) === "provide");
  return token?.type === "ObjectProperty" ? lastName(token.value) : undefined;
}

/** The variables of the array pattern that takes the result of the call at a node, unless it has a rest element. */
export function takenAt(at: Node): (string | undefined)[] | undefined {
  const call = callAt(at, "injectMocks");
  const pattern = call && targetOf(call);
  if (pattern?.type !== "ArrayPattern" || pattern.elements.at(-1)?.type === "RestElement") return undefined;
  return pattern.elements.map((element) => (element?.type === "Identifier" ? element.name : undefined));
}
