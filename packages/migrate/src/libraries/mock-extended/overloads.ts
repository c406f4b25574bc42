import type ts from "typescript";
import type { Link } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { castToNever } from "../looser-types.ts";
import { isTypeScript, mockedType, propertyType } from "../shared.ts";

/**
 * The text for `when`. The old types took an answer of the last overload, and Stubito's want one of the first that the
 * arguments fit. So an answer that some overload refuses is exempted.
 */
export function whenFor(file: TestFile, spy: ts.Expression, answers: Link[]): string {
  const { checker } = file;
  const when = file.use("when", spy);
  const overloads = isTypeScript(file) ? overloadsOf(file, spy) : [];
  if (overloads.length < 2) return when;
  const results = overloads.map((one) => one.getReturnType());
  if (answers.some(({ name }) => name.startsWith("mockImplementation"))) return `${when}<any>`;
  for (const { name, call } of answers) {
    const [value] = name.startsWith("mockRejected") ? [] : call.arguments;
    const wanted = results.map((type) => (name.startsWith("mockResolved") && checker.getAwaitedType(type)) || type);
    if (value && !wanted.every((type) => checker.isTypeAssignableTo(checker.getTypeAtLocation(value), type)))
      castToNever(file, value);
  }
  return when;
}

/** They are read from the type that the factory was given, where they can be. The old mock's own type is costly. */
function overloadsOf(file: TestFile, spy: ts.Expression): ts.Signature[] {
  const { reference, path = [] } = file.names.originOf(spy) ?? {};
  const given = reference?.call?.typeArguments && mockedType(file, reference.call);
  const declared = path.reduce((type, name) => type && propertyType(file, type.getNonNullableType(), name), given);
  const signatures = (declared ?? file.checker.getTypeAtLocation(spy)).getNonNullableType().getCallSignatures();
  const isOwn = ({ declaration }: ts.Signature): boolean =>
    !!declaration &&
    !/[\\/](?:@types[\\/]jest|jest-mock|@vitest|vitest|[\w-]+-mock-extended)[\\/]/.test(
      declaration.getSourceFile().fileName,
    );
  return signatures.filter(isOwn);
}
