import { dirname } from "node:path";
import ts from "typescript";
import { oldModules } from "./libraries/index.ts";
import type { Change } from "./migrate.ts";
import type { Names } from "./names/names.ts";
import { packageOf } from "./names/sites.ts";
import { majorOf, resetsFor } from "./project/resets.ts";
import { type Runner, targetOf } from "./project/runner.ts";
import type { Content } from "./project/text.ts";
import { versionOf } from "./project/versions.ts";
import { type Leftover, rewrite } from "./rewrite.ts";

/** What is known about the whole run when one file is rewritten. */
export interface Run {
  runner: Runner | undefined;
  isExact: boolean;
  /** The old libraries that a folder's packages depend on, or that some file of the run imports. */
  modulesInUse(folder: string): ReadonlySet<string>;
}

/** A file, and the compiler's view of it. */
export interface LoadedFile {
  path: string;
  before: Content;
  program: ts.Program;
  names: Names;
  /** Why its `export … from` an old library must stay, if it must. */
  whyExportsStay: string | undefined;
}

/** What becomes of one file. It holds nothing of the compiler's, whose memory is freed after each batch. */
export interface Outcome {
  change?: Change | undefined;
  leftovers?: Leftover[];
  suspects?: number[];
  /** Why it is left untouched. */
  problem?: string;
  notes?: Iterable<string>;
  loosened?: Iterable<string>;
  /** The old packages that it used, and those that it still does. */
  used?: string[];
  stillUsed?: string[];
}

/** Works out one file's new text, or throws an error that says why it cannot. */
export function planFile({ path, before, program, names, whyExportsStay }: LoadedFile, run: Run): Outcome {
  const folder = dirname(path);
  const source = program.getSourceFile(path)!;
  const { sites, reExports, mentions } = names.usesIn(source);
  const modulesOf = (specifiers: ts.Node[]): string[] =>
    specifiers.flatMap((one) => packageOf((one as ts.StringLiteralLike).text, oldModules) ?? []);
  const passedOn = modulesOf(reExports.map(({ moduleSpecifier }) => moduleSpecifier!));
  const used = [...sites.flatMap((site) => site.module ?? site.bindings.map(({ module }) => module)), ...passedOn];
  const error = syntaxErrorIn(source, program);
  if (error && used.length === 0 && !namesOldModule(before.text)) return {};
  if (error) throw new Error(error);
  const found = targetOf(path, [...importsIn(before.text), ...used], run.runner);
  const target = found ?? targetOf(path, [], "standalone")!;
  const { text, remaining, ...listed } = rewrite(source, {
    program,
    names,
    target,
    isExact: run.isExact,
    runnerMajor: majorOf(folder, target.runner),
    beforeEachTest: resetsFor(folder, target.runner),
    versionOf: (module: string) => versionOf(folder, module),
    modulesInUse: run.modulesInUse(folder),
    whyExportsStay,
  });
  if (text !== before.text && !found)
    throw new Error("its test runner cannot be told from the project. Name it with --runner");
  return {
    ...listed,
    change: text === before.text ? undefined : { path, before, after: text, target },
    used,
    stillUsed: [...remaining.map(({ module }) => module), ...modulesOf(mentions), ...(whyExportsStay ? passedOn : [])],
  };
}

/** Lists each place where a `.vue` file or the like has an old package's name as a string. */
export function planComponent(text: string): Outcome {
  if (!namesOldModule(text)) return {};
  const source = ts.createSourceMapSource("", text.replace(/^\uFEFF/, ""));
  const places = specifiersIn(source.text).flatMap(({ specifier, position }) => {
    const module = packageOf(specifier, oldModules);
    return module ? [{ module, ...source.getLineAndCharacterOfPosition(position) }] : [];
  });
  return {
    leftovers: places.map(({ module, line, character }) => ({
      line: line + 1,
      column: character + 1,
      advice: `This imports ${module}, and code inside markup is not rewritten. Move it to a .ts or .js file and run the command again, or rewrite it by hand.`,
    })),
    stillUsed: places.map(({ module }) => module),
  };
}

/** The outcome of a file that the command cannot work on. */
export function untouched(text: string, problem: string): Outcome {
  return { problem, stillUsed: importsIn(text).flatMap((specifier) => packageOf(specifier, oldModules) ?? []) };
}

/** Whether an old package's name is anywhere in a text. */
export function namesOldModule(text: string): boolean {
  return oldModules.some((module) => text.includes(module));
}

/** The specifiers of a text's imports. It serves where there is no syntax tree, and a guess too many does no harm. */
export function importsIn(text: string): string[] {
  return specifiersIn(text).map(({ specifier }) => specifier);
}

function specifiersIn(text: string): { specifier: string; position: number }[] {
  return [...text.matchAll(/(\b(?:from|import|require)\s*\(?\s*)['"]([^'"\n]+)['"]/g)].map((match) => ({
    specifier: match[2]!,
    position: match.index + match[1]!.length,
  }));
}

function syntaxErrorIn(source: ts.SourceFile, program: ts.Program): string | undefined {
  // The codes from 8000 on are for types in a JavaScript file, as Flow has them. Those parse well.
  const error = program.getSyntacticDiagnostics(source).find(({ code }) => code < 8000 || code >= 9000);
  if (!error) return undefined;
  const { line, character } = source.getLineAndCharacterOfPosition(error.start);
  const message = ts.flattenDiagnosticMessageText(error.messageText, " ").replace(/\.$/, "");
  return `it cannot be parsed at line ${line + 1}, column ${character + 1}: ${message}`;
}
