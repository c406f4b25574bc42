import type ts from "typescript";
import type { Part } from "../../editing/edits.ts";
import { replaceType } from "../shared.ts";
import { renamedTo, type Rules } from "./modules.ts";

/** A matcher of Stubito's has the type of the value that it stands for. */
const asValue: Rules[string] = (file, reference) => replaceType(file, reference, (value) => [value!]);

/** vitest-mock-extended, and jest-mock-extended before 4, name a function by its result and its arguments. */
export function signatureOf(first: ts.TypeNode, args?: ts.TypeNode): Part[] {
  return args ? ["(...args: ", args, ") => ", first] : [first];
}

/** The library's types. */
export const TYPES: Rules = {
  MockProxy: renamedTo("Mocked"),
  _MockProxy: renamedTo("Mocked"),
  DeepMockProxy: renamedTo("DeepMocked"),
  _DeepMockProxy: renamedTo("DeepMocked"),
  DeepMockProxyWithFuncPropSupport: renamedTo("DeepMocked"),
  CaptorMatcher: renamedTo("Captor"),
  Matcher: asValue,
  MatcherLike: asValue,
  MatchersOrLiterals: asValue,
  MatcherFn: (file, reference) => replaceType(file, reference, (value) => ["(value: ", value!, ") => boolean"]),
  MatcherCreator: (file, reference) =>
    replaceType(file, reference, (value, expected) => ["(expected?: ", expected ?? value!, ") => ", value!]),
  CalledWithMock: (file, reference) =>
    replaceType(file, reference, (first, args) => [
      `${file.useType("DeepMocked", reference.node)}<`,
      ...signatureOf(first!, args),
      ">",
    ]),
  MockOpts: (file, { node }) =>
    file.leave(node, "Write MockOptions, with unstubbed for fallbackMockImplementation, and mockDeep(…) for deep."),
  GlobalConfig: (file, { node }) => file.leave(node, "Stubito has no such settings. Remove the type."),
};
