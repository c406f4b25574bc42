// The options that keep a deep mock as the old library had it. A file says them once, however many mocks it makes.

import ts from "typescript";
import { addAfterImports } from "../editing/statements.ts";
import type { Reference } from "../names/references.ts";
import { isTestFile } from "../names/test-scopes.ts";
import { helpersOf } from "../timeline/helpers.ts";
import type { TestFile } from "../transformer.ts";
import { isTypeScript } from "./shared.ts";

const MAKERS = /^(?:mock|mockDeep|createMock|stub)$/;
const HOISTED = /^(?:jest|vi)\.(?:mock|hoisted|unstable_mockModule)$/;

/** One mock, and the options that it needs, as they are written. */
export interface Need {
  node: ts.Node;
  options: string[];
}

/** How one mock gets its options: as the properties of a literal, or as a constant's name. */
export type Given = string[] | string;

/**
 * Says the options that several mocks need at the top of the file, and gives what is left for each. `forHelpers` are
 * needed by mocks that other files make for this one's tests. `isConfigured` says whether those get them.
 */
export function shareOptions(
  file: TestFile,
  modules: readonly string[],
  needs: Need[],
  forHelpers: string[] = [],
): { given: Map<ts.Node, Given>; isConfigured: boolean } {
  const given = new Map<ts.Node, Given>(needs.map(({ node, options }) => [node, options]));
  const sharing = needs.filter(({ node }) => !mayRunFirst(node));
  const all = sharing.flatMap(({ options }) => options);
  const shared = [...new Set([...all.filter((one, index) => all.indexOf(one) < index), ...forHelpers])];
  if (shared.length === 0) return { given, isConfigured: false };
  const literal = `{ ${shared.join(", ")} }`;
  const isConfigured = canConfigure(file, modules);
  if (isConfigured) {
    const at = file.source.statements.at(-1)!;
    addAfterImports(file, file.source, `${file.use("configure", at)}({ mockDeep: ${literal} })`);
    for (const { node, options } of sharing)
      given.set(
        node,
        options.filter((one) => !shared.includes(one)),
      );
    return { given, isConfigured };
  }
  const takers = sharing.filter(({ options }) => options.length > 0 && options.every((one) => shared.includes(one)));
  if (takers.length > 1) {
    const name = file.freshName("deepOptions");
    addAfterImports(file, file.source, `const ${name} = ${literal}${isTypeScript(file) ? " as const" : ""}`);
    for (const { node } of takers) given.set(node, name);
  }
  return { given, isConfigured };
}

/** The text of an options argument, if one is needed. */
export function textOf(given: Given): string | undefined {
  return typeof given === "string" ? given : given.length > 0 ? `{ ${given.join(", ")} }` : undefined;
}

/** The same, as properties to add to a literal. */
export function propertiesOf(given: Given): string[] {
  return typeof given === "string" ? [`...${given}`] : given;
}

/** The runner moves a module's factory above the file's other statements, and with it the variables that it uses. */
function mayRunFirst(node: ts.Node): boolean {
  return !!ts.findAncestor(node, (one) => ts.isCallExpression(one) && HOISTED.test(one.expression.getText()));
}

/** `configure` lasts until the test file ends and reaches its helpers, so all their mocks must be of one library. */
export function canConfigure(file: TestFile, modules: readonly string[]): boolean {
  const { source, names, runner, entry } = file;
  const isAtTop = names.usesIn(source).sites.every(({ scope }) => scope === source);
  if (!isTestFile(source) || !isAtTop || runner === "standalone") return false;
  const sources = [source, ...helpersOf(file)];
  const isOtherMaker = ({ module, name }: Reference): boolean => MAKERS.test(name) && !modules.includes(module);
  return !sources.some((one) => one.text.includes(entry) || names.usesIn(one).references.some(isOtherMaker));
}
