// Imports and exports, in ES modules and CommonJS.

import type { Node } from "@babel/types";
import { DEPTH } from "../limits.ts";
import type { SourceFile } from "./parse.ts";
import type { Project } from "./project.ts";
import { lookUp, nameOf, valueGivenTo } from "./scope.ts";
import { calleeName, callOf, dottedName, isCall, keyOf, parentOf, stringOf, uncast } from "./tree.ts";

/** What a variable was imported as. The name is "*" for the whole module. */
export interface Import {
  specifier: string;
  name: string;
}

/** The module that `require("x")` or `await import("x")` loads. */
function loadedBy(expression: Node | undefined): string | undefined {
  const node = expression && uncast(expression);
  if (node?.type === "AwaitExpression") return loadedBy(node.argument);
  const loads = isCall(node) && (node.callee.type === "Import" || calleeName(node) === "require");
  return loads ? stringOf(node.arguments[0]) : undefined;
}

/** Where a variable is imported from, if it is. */
export function importOf(variable: Node): Import | undefined {
  const parent = parentOf(variable);
  const outer = parentOf(parent);
  if (outer?.type === "ImportDeclaration") {
    const whole = parent.type === "ImportDefaultSpecifier" ? "default" : "*";
    const name = parent.type === "ImportSpecifier" ? (stringOf(parent.imported) ?? nameOf(parent.imported)) : whole;
    return { specifier: outer.source.value, name };
  }
  const isUnpacked = outer?.type === "ObjectPattern";
  const specifier = loadedBy(valueGivenTo(isUnpacked ? outer : variable));
  const name = isUnpacked ? keyOf(parent) : "*";
  return specifier && name ? { specifier, name } : undefined;
}

/** The modules that a file loads. */
export function specifiersIn({ program, names }: SourceFile): string[] {
  const imported = program.body.flatMap((statement) => {
    if (statement.type === "ImportDeclaration" && statement.importKind === "type") return [];
    if (statement.type === "VariableDeclaration")
      return statement.declarations.flatMap(({ init }) => loadedBy(init ?? undefined) ?? []);
    return ("source" in statement && statement.source?.value) || [];
  });
  return [...new Set([...imported, ...(names.get("require") ?? []).flatMap((id) => loadedBy(callOf(id)) ?? [])])];
}

/** The variable or expression that a file exports by a name, through any files that only pass it on. */
export function exportOf(project: Project, file: SourceFile | undefined, name: string, depth = 0): Node | undefined {
  if (!file || depth > DEPTH) return undefined;
  const from = (specifier: string, inner: string): Node | undefined => {
    const path = project.resolve(specifier, file.path);
    project.spend(1000);
    // Parsing every file behind an `export *` would be slow.
    const mayExport = path && [inner, "export *"].some((word) => project.text(path)!.includes(word));
    return mayExport ? exportOf(project, project.file(path), inner, depth + 1) : undefined;
  };
  for (const statement of file.program.body) {
    if (statement.type === "ExportDefaultDeclaration" && name === "default") return statement.declaration;
    if (statement.type === "ExpressionStatement" && statement.expression.type === "AssignmentExpression") {
      const { left, right } = statement.expression;
      const target = dottedName(left)?.replace(/^module\./, "");
      if (target === `exports.${name}` || (target === "exports" && name === "default")) return right;
      const listed = target === "exports" && right.type === "ObjectExpression" ? right.properties : [];
      const property = listed.find((one) => keyOf(one) === name);
      if (property) return property.type === "ObjectProperty" ? property.value : property;
    }
    if (statement.type !== "ExportNamedDeclaration") continue;
    const variable = statement.declaration && lookUp(name, statement);
    if (variable && statement.start! <= variable.start! && variable.end! <= statement.end!) return variable;
    const listed = statement.specifiers.find(({ exported }) => nameOf(exported) === name);
    if (listed?.type === "ExportSpecifier")
      return statement.source ? from(statement.source.value, listed.local.name) : listed.local;
  }
  for (const statement of file.program.body) {
    const found = statement.type === "ExportAllDeclaration" && from(statement.source.value, name);
    if (found) return found;
  }
  return undefined;
}
