import ts from "typescript";
import { Edits } from "./editing/edits.ts";
import { type Constraints, Imports } from "./editing/imports.ts";
import { layoutOf } from "./editing/layout.ts";
import { transformers } from "./libraries/index.ts";
import type { Names } from "./names/names.ts";
import type { Reference } from "./names/references.ts";
import { isWithin } from "./names/syntax.ts";
import type { Target } from "./project/runner.ts";
import type { Reset, TestFile } from "./transformer.ts";

/** A place that is left for the user, counted from 1 in the text that the file has afterwards. */
export interface Leftover {
  line: number;
  column: number;
  advice: string;
}

/** What became of one file. */
export interface Rewritten {
  text: string;
  leftovers: Leftover[];
  /** The lines of the stubs whose tests may have passed on an earlier test's stub. */
  suspects: number[];
  notes: Set<string>;
  /** The ways in which its checks got looser. */
  loosened: Set<string>;
  /** The uses of the old libraries that are still there. */
  remaining: Reference[];
}

/** What a file is rewritten with. */
export interface Surroundings {
  program: ts.Program;
  names: Names;
  target: Target;
  isExact: boolean;
  /** The runner's major version, if it is known. */
  runnerMajor: number | undefined;
  /** The version of an old library that the file gets, if it is known. */
  versionOf(module: string): string | undefined;
  /** What the runner's config does before each test. */
  beforeEachTest: ReadonlySet<Reset>;
  /** The old libraries that the project is known to use. */
  modulesInUse: ReadonlySet<string>;
  /** Why the exports that pass an old library on must stay, if some file may still need them. */
  whyExportsStay: string | undefined;
}

/** Runs every transformer on a file. A new name may clash with an old one that turns out to stay, hence the loop. */
export function rewrite(source: ts.SourceFile, surroundings: Surroundings): Rewritten {
  const constraints: Constraints = { staying: new Set(), clashing: new Set() };
  const known = (): number => constraints.staying.size + constraints.clashing.size;
  for (;;) {
    const before = known();
    const result = rewriteOnce(source, surroundings, constraints);
    for (const { binding } of result.remaining) if (binding) constraints.staying.add(binding);
    // A name with no specifier of its own was taken from a name for the whole module, which must then stay too.
    if (result.remaining.some(({ site }) => !site.specifier)) {
      const bindings = surroundings.names.usesIn(source).sites.flatMap((site) => site.bindings);
      for (const binding of bindings) if (binding.name === undefined) constraints.staying.add(binding);
    }
    if (known() === before) return result;
  }
}

function rewriteOnce(source: ts.SourceFile, surroundings: Surroundings, constraints: Constraints): Rewritten {
  const { program, names, target, modulesInUse, isExact, runnerMajor, beforeEachTest } = surroundings;
  const checker = program.getTypeChecker();
  const uses = names.usesIn(source);
  const layout = layoutOf(source);
  const edits = new Edits(source, layout);
  const imports = new Imports({ source, checker, uses, entry: target.entry, edits, layout, constraints });
  const left = new Map<ts.Node, string>();
  const suspected = new Set<ts.Node>();
  const notes = new Set<string>();
  const loosened = new Set<string>();
  const taken = new Set(uses.identifiers.keys());
  const file: Omit<TestFile, "references" | "isInUse"> = {
    source,
    runner: target.runner,
    runnerMajor,
    beforeEachTest,
    isExact,
    versionOf: surroundings.versionOf,
    entry: target.entry,
    names,
    checker,
    program,
    edits,
    layout,
    use: (name, at) => imports.use(name, at, false),
    useType: (name, at) => imports.use(name, at, true),
    rename: ({ node, isType }, name) => replaceName(node, imports.use(name, node, isType), edits),
    freshName(wanted) {
      let name = wanted;
      for (let count = 2; taken.has(name); count++) name = wanted + count;
      taken.add(name);
      return name;
    },
    leave: (node, advice) => void left.set(node, advice),
    suspect: (node) => void suspected.add(node),
    note: (difference) => void notes.add(difference),
    loosen: (way) => void loosened.add(way),
  };
  const passedOn = uses.references.filter(isExportedAsValue);
  for (const { node, name, module } of passedOn)
    left.set(
      node,
      `Other files get ${name} from here, and are not rewritten. Have them load ${module} itself, and run the command again.`,
    );
  for (const { modules, mentions, rewrite: transform } of transformers) {
    const references = uses.references.filter((one) => modules.includes(one.module) && !passedOn.includes(one));
    const isInUse = modules.some((module) => modulesInUse.has(module));
    if (references.length > 0 || mentions?.test(source.text)) transform({ ...file, references, isInUse });
  }
  imports.write();
  for (const mention of uses.mentions)
    left.set(mention, `This names ${mention.text}. Remove it along with the package.`);
  for (const declaration of uses.reExports) {
    if (surroundings.whyExportsStay)
      left.set(declaration, `Remove this export once no file imports from it: ${surroundings.whyExportsStay}.`);
    else if (source.statements.length === uses.reExports.length && declaration === uses.reExports[0])
      edits.replace(declaration, `export {}${layout.semicolon}`);
    else edits.removeStatement(declaration);
  }

  const { text, positionOf } = edits.render();
  const remaining = uses.references.filter(({ node }) => positionOf(node.getStart()) !== undefined);
  for (const { node, name, module } of remaining) {
    const statement = ts.findAncestor(node, ts.isStatement) ?? node;
    if ([...left.keys()].some((place) => isWithin(node, place) || isWithin(place, statement))) continue;
    const what =
      name === "*" ? `All of ${module} is handed on here` : `${name} of ${module} has no counterpart in this position`;
    left.set(node, `${what}. Write it with the names of ${target.entry}.`);
  }
  const after = ts.createSourceMapSource(source.fileName, text);
  const placeOf = (node: ts.Node) => after.getLineAndCharacterOfPosition(nearestPosition(node.getStart(), positionOf));
  const lines = [...suspected].filter((node) => !left.has(node)).map((node) => placeOf(node).line + 1);
  const suspects = [...new Set(lines)].sort((a, b) => a - b);
  const leftovers = [...left].map(([node, advice]) => {
    const { line, character } = placeOf(node);
    const isAfterMark = line === 0 && text.startsWith("\uFEFF");
    return { line: line + 1, column: character + (isAfterMark ? 0 : 1), advice };
  });
  leftovers.sort((a, b) => a.line - b.line || a.column - b.column);
  return { text, leftovers, suspects, notes, loosened, remaining };
}

/** Whether a library's function is handed on as `module.exports = { mock }` or `exports.mock = mock` does. */
function isExportedAsValue({ node }: Reference): boolean {
  const isMember = ts.isShorthandPropertyAssignment(node.parent) || ts.isPropertyAssignment(node.parent);
  const { parent } = isMember ? node.parent.parent : node;
  if (!ts.isBinaryExpression(parent) || parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return false;
  return /^(?:module\.)?exports\b/.test(parent.left.getText());
}

/** Where the first text of a place has been replaced, the place begins after the last text that was kept. */
function nearestPosition(old: number, positionOf: (old: number) => number | undefined): number {
  for (let position = old; position >= 0; position--) {
    const now = positionOf(position);
    if (now !== undefined) return position === old ? now : now + 1;
  }
  return 0;
}

/** In `{ mock }` and `export { mock }` the text is also a name that others see, and that must stay. */
function replaceName(node: ts.Node, text: string, edits: Edits): void {
  const { parent } = node;
  const old = node.getText();
  if (ts.isImportTypeNode(node)) edits.replace([node.getStart(), node.qualifier!.end], text);
  else if (text !== old && ts.isShorthandPropertyAssignment(parent)) edits.replace(node, `${old}: ${text}`);
  else if (text !== old && ts.isExportSpecifier(parent) && !parent.propertyName)
    edits.replace(node, `${text} as ${old}`);
  else edits.replace(node, text);
}
