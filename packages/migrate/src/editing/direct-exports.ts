import ts from "typescript";
import { packageOf } from "../names/sites.ts";
import { Edits } from "./edits.ts";
import { layoutOf } from "./layout.ts";
import { editList } from "./name-list.ts";

/**
 * A file's text with `import { mock } from "library"; export { mock };` put as `export { mock } from "library"`, which
 * means the same. A library is then passed on in one way only, and that way is followed to its importers.
 */
export function withDirectExports(source: ts.SourceFile, modules: readonly string[]): string {
  const imported = new Map<string, { element: ts.ImportSpecifier; from: string }>();
  for (const { importClause, moduleSpecifier } of source.statements.filter(ts.isImportDeclaration)) {
    const list = importClause?.namedBindings;
    if (!list || !ts.isNamedImports(list) || !ts.isStringLiteral(moduleSpecifier)) continue;
    if (!packageOf(moduleSpecifier.text, modules)) continue;
    for (const element of list.elements) imported.set(element.name.text, { element, from: moduleSpecifier.getText() });
  }
  const importOf = ({ propertyName, name }: ts.ExportSpecifier) => imported.get((propertyName ?? name).text);
  const layout = layoutOf(source);
  const edits = new Edits(source, layout);
  for (const statement of source.statements.filter(ts.isExportDeclaration)) {
    const list = statement.exportClause;
    if (statement.moduleSpecifier || !list || !ts.isNamedExports(list)) continue;
    const passed = list.elements.filter(importOf);
    const direct = [...new Set(passed.map((one) => importOf(one)!.from))].map((from) => {
      const items = passed
        .filter((one) => importOf(one)!.from === from)
        .map((one) => itemOf(one, importOf(one)!.element));
      return `export { ${items.join(", ")} } from ${from}${layout.semicolon}`;
    });
    if (direct.length === 0) continue;
    if (passed.length === list.elements.length) edits.replace(statement, direct.join(layout.lineEnd));
    else {
      editList(list, (one) => !importOf(one as ts.ExportSpecifier), [], edits, layout);
      edits.addAfter(statement, direct.join(layout.lineEnd));
    }
  }
  return edits.render().text;
}

function itemOf(exported: ts.ExportSpecifier, imported: ts.ImportSpecifier): string {
  const [from, to] = [(imported.propertyName ?? imported.name).getText(), exported.name.getText()];
  const isType = ts.isTypeOnlyImportDeclaration(imported) || ts.isTypeOnlyExportDeclaration(exported);
  return (isType ? "type " : "") + (from === to ? to : `${from} as ${to}`);
}
