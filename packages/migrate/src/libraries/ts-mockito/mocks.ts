// Making mocks, handing them on and resetting them.

import ts from "typescript";
import type { Part } from "../../editing/edits.ts";
import { replaceByStatements, standsAlone } from "../../editing/statements.ts";
import type { Reference } from "../../names/references.ts";
import { findAll, isDiscarded, unwrap } from "../../names/syntax.ts";
import { isTestFile, scopeOf } from "../../names/test-scopes.ts";
import type { TestFile } from "../../transformer.ts";
import { loosen } from "../differences.ts";
import { known, mockedType, renameForMocks } from "../shared.ts";
import { emptyFields, takesFieldsForMethods, watchFields } from "./fields.ts";
import type { Replayed } from "./replay.ts";

/** What `--exact` gives a mock, or a whole file. */
export const GIVES_NULL = "{ unstubbed: () => null }";

/** `isConfigured` says whether the file has `GIVES_NULL` for all its mocks. */
export function rewriteMock(file: TestFile, reference: Reference, found: Replayed, isConfigured: boolean): void {
  const { call } = reference;
  const { checker, edits } = file;
  file.rename(reference, "mock");
  loosen(file, "null");
  if (!call) return;
  const [given] = call.arguments;
  const type = given && checker.getTypeAtLocation(unwrap(given));
  const prototype = type?.getProperty("prototype");
  // ts-mockito takes any argument for a class, where Stubito would take an object for values and a string for a name.
  const isIgnored =
    type && known(type) && !prototype && type.getConstructSignatures().length + type.getCallSignatures().length === 0;
  const isNothing = given && /^(?:null|undefined)$/.test(unwrap(given).getText());
  const mocked = prototype
    ? checker.getTypeOfSymbol(prototype)
    : isIgnored && !isNothing
      ? mockedType(file, call)
      : undefined;
  const fields = emptyFields(file, call, mocked, found, !!prototype && takesFieldsForMethods(file, reference));
  const options = file.isExact && !isConfigured ? [GIVES_NULL] : [];
  const added = [...(fields.length > 0 ? [`{ ${fields.join(", ")} }`] : options.map(() => "{}")), ...options];
  if (isIgnored && !isNothing) file.note("ts-mockito ignored the object in mock<T>({ … }), so that has been removed.");
  if (isIgnored || isNothing) edits.replace([call.arguments.pos, call.end - 1], added.join(", "));
  else if (added.length > 0) edits.append(call, ...added);
  watchFields(file, call, found);
}

/** The mock is its own instance. */
export function rewriteInstance(file: TestFile, { node, call }: Reference): void {
  const mock = call?.arguments[0];
  if (!call || !mock) {
    const isCallback = ts.isCallExpression(node.parent) && node.parent.expression !== node;
    if (isCallback) return file.edits.replace(node, "(one) => one");
    return file.leave(node, "Stubito has no instance(): hand the mock itself to the code.");
  }
  if (isDiscarded(call) && ts.isIdentifier(mock) && standsAlone(call)) return replaceByStatements(file, call, []);
  const { parent } = call;
  if (ts.isPropertyAssignment(parent) && ts.isIdentifier(mock) && parent.name.getText() === mock.text)
    return file.edits.replace(parent, mock);
  const isOperand = (parent as { expression?: ts.Node }).expression === call || ts.isBinaryExpression(parent);
  const needsParentheses = !ts.isLeftHandSideExpression(mock) && isOperand && !ts.isStatement(parent);
  const isAssigned = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  file.edits.replace(call, ...(needsParentheses && !isAssigned ? ["(", mock, ")"] : [mock]));
}

/** Resetting a spy also takes it off its object, which here is `restore`. */
export function rewriteReset(file: TestFile, reference: Reference): void {
  const { call, node } = reference;
  const args = [...(call?.arguments ?? [])];
  const spies = args.filter((one) => file.names.originOf(one)?.reference.name === "spy");
  if (!call || spies.length === 0) return renameForMocks(file, reference, "reset");
  const mocks = args.filter((one) => !spies.includes(one));
  const statements: Part[][] = spies.map((spy) => [file.use("restore", node), "(", spy, ")"]);
  if (mocks.length > 0)
    statements.unshift([file.use("reset", node), "(", ...mocks.flatMap((one) => [", ", one]).slice(1), ")"]);
  if (statements.length === 1 || standsAlone(call)) replaceByStatements(file, call, statements);
  else file.edits.replace(call, "(", ...statements.flatMap((parts) => [", ", ...parts]).slice(1), ")");
}

/** A set-up file's hook runs around the tests of files that do not import it, so no walk of theirs meets it. */
export function warnOfSetUpFile(file: TestFile): void {
  for (const access of isTestFile(file.source) ? [] : findAll(file.source, ts.isPropertyAccessExpression)) {
    const hook = /^(?:clear|reset|restore)AllMocks$/.test(access.name.text) ? scopeOf(access) : undefined;
    if (hook?.name.endsWith("Each") && ts.isSourceFile(hook.call.parent.parent))
      file.leave(
        access,
        "This now reaches the mocks that were ts-mockito's. A test that relies on a stub or a call from beforeAll, or from an earlier test, needs it in beforeEach.",
      );
  }
}
