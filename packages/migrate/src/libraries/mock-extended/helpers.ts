import ts from "typescript";
import type { Reference } from "../../names/references.ts";
import { accessOn, chainAfter, isAccess, isName, unwrap } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { madeBy, reservedMembers } from "../reserved-names.ts";
import { flagOf, isTypeScript, optionsIn, renameForMocks } from "../shared.ts";
import { startsStubbing } from "./called-with.ts";
import { argumentsOfFactory } from "./factories.ts";
import { MODULES, type Rules } from "./modules.ts";
import { nestedValues } from "./nested-values.ts";

/** The names that are commonly listed in `ignoreProps`, and that no mock of Stubito's makes up. */
const NEVER_INVENTED =
  /^(?:then|toJSON|asymmetricMatch|\$\$typeof|_isMockFunction|__esModule|nodeType|tagName|hasAttribute|schedule|@@.*|__v_.*|(?:on|before)(?:Module|Application)\w+|ng(?:On|Do|After)\w+|Symbol\.\w+)$/;

function resetting(name: string): Rules[string] {
  return (file, reference) => {
    const { call } = reference;
    const [target] = call?.arguments ?? [];
    renameForMocks(file, reference, name);
    const inner = target && isName(target) ? mocksInside(file, target, new Set()) : [];
    const mark = isTypeScript(file) ? "!" : "";
    if (inner.length > 0)
      file.edits.append(call!, ...inner.map((path) => target!.getText() + withMarks(file, target!, path, mark)));
  };
}

/** The old library's reset goes on into the mocks and spies among a mock's values. Stubito's must be given those. */
function mocksInside(file: TestFile, target: ts.Expression, seen: Set<ts.Node>): string[] {
  const factory = factoryOf(file, target);
  const { values } = factory ? argumentsOfFactory(factory) : { values: undefined };
  if (!factory?.call || seen.has(factory.call)) return [];
  const within = new Set(seen).add(factory.call);
  const assigned = (ts.isIdentifier(target) ? file.names.usesOf(target) : []).flatMap((use) => {
    const access = accessOn(use);
    const isAssigned = access && ts.isBinaryExpression(access.parent) && access.parent.left === access;
    return isAssigned && ts.isPropertyAccessExpression(access)
      ? [{ node: access.parent.right, path: `.${access.name.text}`, isPartial: false }]
      : [];
  });
  const paths = [...(values ? nestedValues(file, factory.call, values) : []), ...assigned].flatMap(
    ({ node, path, isPartial }) => {
      if (factoryOf(file, node)) return [path, ...mocksInside(file, node, within).map((inner) => path + inner)];
      const literal = unwrap(node);
      const holdsSpies =
        ts.isObjectLiteralExpression(literal) &&
        literal.properties.some(
          (member) =>
            ts.isPropertyAssignment(member) && /^(?:(?:jest|vi)\.fn|mockFn)\b/.test(member.initializer.getText()),
        );
      // vitest-mock-extended stops at an object that is no mock of its own.
      return (isPartial || holdsSpies) && factory.module === "jest-mock-extended" ? [path] : [];
    },
  );
  const reserved = factory.name === "mockDeep" ? reservedMembers(file, madeBy(file, factory.call, values)) : [];
  return [...new Set([...paths, ...reserved.flatMap(({ name, isMethod }) => (isMethod ? [] : `.${name}`))])];
}

function factoryOf(file: TestFile, node: ts.Expression): Reference | undefined {
  const { reference, path } = file.names.originOf(node) ?? {};
  return reference && MODULES.includes(reference.module) && path!.length === 0 && /^mock(?:Deep)?$/.test(reference.name)
    ? reference
    : undefined;
}

/** Puts `!` after each step that the types say may be missing. */
function withMarks({ checker }: TestFile, target: ts.Expression, path: string, mark: string): string {
  let type: ts.Type | undefined = checker.getTypeAtLocation(target);
  return path.replace(/\.([\w$]+)|\[[^\]]*\]/g, (step, name?: string) => {
    const property = name === undefined ? undefined : type?.getProperty(name);
    const declared = property ? checker.getTypeOfSymbol(property) : undefined;
    type = declared?.getNonNullableType();
    return step + (name === undefined || declared !== type ? mark : "");
  });
}

/** `mocked` and `mockedFn` only change a type. */
function cast(file: TestFile, { node, call, name }: Reference): void {
  const [value, deep] = call?.arguments ?? [];
  if (!call || !value) return;
  if (!isTypeScript(file))
    return file.edits.replace(call, ...(isAccess(value) || ts.isIdentifier(value) ? [value] : ["(", value, ")"]));
  const given = call.typeArguments?.[0] ?? (isName(value) ? `typeof ${value.getText()}` : undefined);
  if (!given) return file.leave(node, "Write a cast: value as Mocked<Type>.");
  const type = file.useType(name === "mockedFn" || flagOf(deep) ? "DeepMocked" : "Mocked", node);
  const parts = [value, ` as ${type}<`, given, ">"];
  if (ts.isVariableDeclaration(call.parent)) return file.edits.replace(call, ...parts);
  const statement = ts.findAncestor(call, ts.isExpressionStatement);
  const joinsLineAbove =
    !file.layout.semicolon &&
    statement?.getStart() === call.getStart() &&
    "statements" in statement.parent &&
    !startsStubbing(call);
  file.edits.replace(call, joinsLineAbove ? ";(" : "(", ...parts, ")");
}

function settings(file: TestFile, { node }: Reference): void {
  const [link] = chainAfter(node);
  const ignored = link?.name === "configure" ? optionsIn(link.call.arguments[0])?.get("ignoreProps") : undefined;
  const names =
    ignored && ts.isArrayLiteralExpression(ignored)
      ? ignored.elements.map((one) => (ts.isStringLiteralLike(one) ? one.text : one.getText()))
      : undefined;
  if (link?.name === "resetConfig" || (names?.includes("then") && names.every((name) => NEVER_INVENTED.test(name)))) {
    const { parent } = link!.call;
    if (ts.isExpressionStatement(parent)) return file.edits.removeStatement(parent);
    if (ts.isArrowFunction(parent)) return file.edits.replace(link!.call, "{}");
  }
  file.leave(
    node,
    "Stubito has no list of names to ignore. Give each one as a value where it matters: mock<T>({ name: undefined }).",
  );
}

/** The old test is false for a lone spy, which is a mock to `mockingDetails`. */
function isMockObject(file: TestFile, { node }: Reference): void {
  file.leave(node, "Write mockingDetails(value).isMock, which is also true of a spy.");
}

/** The library's functions that work on mocks. */
export const HELPERS: Rules = {
  mockClear: resetting("clearInvocations"),
  mockReset: resetting("reset"),
  mocked: cast,
  mockedFn: cast,
  isMockObject,
  JestMockExtended: settings,
  VitestMockExtended: settings,
};
