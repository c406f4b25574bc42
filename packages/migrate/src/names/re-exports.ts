import ts from "typescript";
import { type Export, packageOf } from "./sites.ts";

/** The library's export that a file of the project passes on under a name, through any number of other files. */
export function findPassedOn(
  specifier: ts.Expression,
  name: string,
  checker: ts.TypeChecker,
  modules: readonly string[],
  seen: Set<ts.Node> = new Set(),
): Export | undefined {
  const module = ts.isStringLiteralLike(specifier) ? packageOf(specifier.text, modules) : undefined;
  if (module) return { module, name };
  const symbol = checker.getSymbolAtLocation(specifier);
  const source = symbol?.declarations?.find(ts.isSourceFile);
  if (!source || source.isDeclarationFile || seen.has(source)) return undefined;
  seen.add(source);
  const own = symbol!.exports?.get(ts.escapeLeadingUnderscores(name));
  if (own) {
    const element = own.declarations?.find(ts.isExportSpecifier);
    const from = element?.parent.parent.moduleSpecifier;
    return from && findPassedOn(from, (element.propertyName ?? element.name).text, checker, modules, seen);
  }
  const stars = source.statements
    .filter(ts.isExportDeclaration)
    .flatMap((one) => (one.exportClause ? [] : [one.moduleSpecifier!]));
  // A library that is not installed may export anything, so the project's own files have the first say.
  const exporter = stars.find((star) => {
    const target = checker.getSymbolAtLocation(star);
    return target && checker.tryGetMemberInModuleExports(name, target);
  });
  for (const star of exporter ? [exporter] : stars) {
    const found = findPassedOn(star, name, checker, modules, seen);
    if (found) return found;
  }
  return undefined;
}
