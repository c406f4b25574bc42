// Decides whether a file's `export … from` an old library can go. It goes only if no file can still want it.

import { existsSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, normalize, resolve } from "node:path";
import ts from "typescript";
import { shownPath } from "../command/output.ts";
import { packageOf } from "../names/sites.ts";
import { listFiles, type Problem } from "./files.ts";
import { cached, foldersAround } from "./folders.ts";
import { type Load, loadsIn } from "./loads.ts";
import { declarerOf, packagesAround } from "./packages.ts";
import { parse } from "./programs.ts";
import { Resolver } from "./resolution.ts";
import { optionsFor } from "./tsconfigs.ts";

/** The names under which a file passes on a library's exports. With `export *`, any name may be one. */
export type PassedNames = ReadonlySet<string> | "any";

/** A load, with where it leads. */
interface Edge extends Load {
  from: string;
  targets: string[];
  /** Whether it may lead to any file of the project. */
  isUnknown: boolean;
}

/** What a file passes on from these packages, if anything. */
export function passedOnBy({ statements }: ts.SourceFile, modules: readonly string[]): PassedNames | undefined {
  const clauses = statements
    .filter(ts.isExportDeclaration)
    .filter(({ moduleSpecifier: from }) => from && ts.isStringLiteralLike(from) && packageOf(from.text, modules))
    .map(({ exportClause }) => exportClause);
  if (clauses.length === 0) return undefined;
  if (!clauses.every((clause) => clause !== undefined)) return "any";
  return new Set(clauses.flatMap(namesIn));
}

/** Who imports what, once the files of a run are rewritten. */
export class Importers {
  readonly #texts: ReadonlyMap<string, string>;
  readonly #modules: readonly string[];
  readonly #packageNames: Set<string | undefined>;
  readonly #resolvers = new Map<ts.CompilerOptions, Resolver>();
  readonly #edges: Edge[];

  /** `texts` has every file of the run that could be read. `modules` are packages that no alias stands in for. */
  constructor(texts: ReadonlyMap<string, string>, modules: readonly string[]) {
    this.#texts = texts;
    this.#modules = modules;
    this.#packageNames = new Set([...texts.keys()].map((path) => packagesAround(dirname(path))[0]?.name));
    this.#edges = [...texts].flatMap(([from, text]) => loadsIn(from, text).map((load) => this.#edgeOf(from, load)));
  }

  /** Why a file must go on exporting these names, as the end of a sentence. It gives `undefined` if it need not. */
  whyNeeded(path: string, passed: PassedNames): string | undefined {
    const packages = packagesAround(dirname(path));
    const top = foldersAround(dirname(path)).at(-1)!;
    const unread = this.#unreadIn(existsSync(resolve(top, ".git")) ? top : (packages.at(-1)?.folder ?? dirname(path)));
    if (unread) return `${shownPath(unread)} was not read, and may import it`;
    if (packages[0]?.isLibrary) return "its package is not private, so another project may import it";
    // The set grows while it is read, by each file that passes all of one in it on.
    const passing = new Set([path]);
    for (const file of passing) {
      for (const edge of this.#edges) {
        const { from, specifier, names, targets, isStar, isUnknown } = edge;
        if (!isUnknown && !targets.includes(file)) continue;
        if (isStar) passing.add(from);
        else if (!names || names.some((name) => this.#mayBePassed(name, passed, edge))) {
          if (!isUnknown) return `${shownPath(from)} still imports it`;
          return `${shownPath(from)} may import it as ${specifier ? JSON.stringify(specifier) : "a computed name"}`;
        }
      }
    }
    return undefined;
  }

  /** Behind `export *`, a name that was the library's has been rewritten if the compiler could follow it there. */
  #mayBePassed(name: string, passed: PassedNames, { targets, isUnknown }: Edge): boolean {
    if (passed !== "any") return passed.has(name);
    return name !== "default" && (isUnknown || !targets.every((target) => this.#exports(target, name, new Set())));
  }

  /** Whether a file has a name without the help of an old library's `export *`. */
  #exports(path: string, name: string, seen: Set<string>): boolean {
    if (seen.has(path)) return false;
    seen.add(path);
    const stars = this.#edges.filter(({ from, isStar }) => isStar && from === path).flatMap(({ targets }) => targets);
    return this.#ownExportsOf(path).has(name) || stars.some((target) => this.#exports(target, name, seen));
  }

  readonly #ownExportsOf = cached(
    (path) => new Set(parse(path, this.#texts.get(path) ?? "")?.statements.flatMap(namesExportedBy)),
  );

  readonly #unreadIn = cached((folder) => {
    const problems: Problem[] = [];
    return listFiles([folder], problems).find((path) => !this.#texts.has(path)) ?? problems[0]?.path;
  });

  #edgeOf(from: string, load: Load): Edge {
    const { specifier } = load;
    if (specifier === undefined) return { ...load, from, targets: [], isUnknown: true };
    if (packageOf(specifier, this.#modules)) return { ...load, from, targets: [], isUnknown: false };
    const options = optionsFor(from);
    if (!this.#resolvers.has(options)) this.#resolvers.set(options, new Resolver(options));
    const resolver = this.#resolvers.get(options)!;
    const found = [resolver.byCompiler(specifier, from), resolver.byRunner(specifier, from)];
    const targets = found.flatMap((one) => (one ? [normalize(one.resolvedFileName)] : []));
    return { ...load, from, targets, isUnknown: !this.#isKnown(specifier, dirname(from), targets) };
  }

  #isKnown(specifier: string, folder: string, targets: string[]): boolean {
    // Declarations, and a package of the workspace that resolves to its build, stand for files that we cannot name.
    if (targets.some((path) => this.#texts.has(path) && !/\.d\.[cm]?ts$/.test(path))) return true;
    if (specifier.startsWith(".")) return targets.length === 0 && ts.sys.fileExists(resolve(folder, specifier));
    const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
    if (this.#packageNames.has(name)) return false;
    const isInstalled = targets.some((path) => path.includes("node_modules"));
    return isBuiltin(specifier) || isInstalled || declarerOf(folder, name) !== undefined;
  }
}

function namesExportedBy(statement: ts.Statement): string[] {
  if (ts.isExportDeclaration(statement)) return statement.exportClause ? namesIn(statement.exportClause) : [];
  const declarations: readonly ts.Node[] = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations
    : [statement];
  return (declarations as readonly ts.Declaration[])
    .filter((one) => ts.getCombinedModifierFlags(one) & ts.ModifierFlags.Export)
    .flatMap((one) => ts.getNameOfDeclaration(one)?.getText() ?? []);
}

function namesIn(clause: ts.NamedExportBindings): string[] {
  return ts.isNamedExports(clause) ? clause.elements.map(({ name }) => name.text) : [clause.name.text];
}
