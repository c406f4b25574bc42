import { normalize } from "node:path";
import ts from "typescript";
import { Resolver } from "./resolution.ts";

/** A checker keeps every type that it has made, so memory is bounded by starting a new one. */
const FILES_PER_PROGRAM = 500;

/** The compiler's view of some files and all that they import. */
export interface Batch {
  roots: string[];
  program: ts.Program;
  /** The files that overflow the compiler's stack. The program has an empty file in the place of each. */
  tooDeep: ReadonlySet<string>;
}

/** Loads files a batch at a time, in order. `textOf` gives the text of the files that have been read. */
export function* programsFor(
  paths: string[],
  options: ts.CompilerOptions,
  textOf: (path: string) => string | undefined,
): Generator<Batch> {
  const tooDeep = new Set<string>();
  const host = hostFor(options, textOf, tooDeep);
  function* load(roots: string[]): Generator<Batch> {
    let program: ts.Program;
    try {
      do program = ts.createProgram(roots, options, host);
      while (!binds(program, tooDeep));
    } catch (error) {
      if (!(error instanceof RangeError) || roots.every((path) => tooDeep.has(path))) throw error;
      // A long chain of imports overflows the stack too. Halving the batch finds the files that start one.
      if (roots.length === 1) tooDeep.add(roots[0]!);
      const half = Math.ceil(roots.length / 2);
      for (const part of [roots.slice(0, half), roots.slice(half)]) if (part.length > 0) yield* load(part);
      return;
    }
    yield { roots, program, tooDeep };
  }
  for (let start = 0; start < paths.length; start += FILES_PER_PROGRAM)
    yield* load(paths.slice(start, start + FILES_PER_PROGRAM));
}

/** Parses a file by itself, or gives `undefined` if it is nested too deeply. */
export function parse(
  path: string,
  text: string,
  version: ts.ScriptTarget | ts.CreateSourceFileOptions = ts.ScriptTarget.ESNext,
): ts.SourceFile | undefined {
  try {
    return ts.createSourceFile(path, text, version, true);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    resetCompiler();
    return undefined;
  }
}

function hostFor(
  options: ts.CompilerOptions,
  textOf: (path: string) => string | undefined,
  tooDeep: Set<string>,
): ts.CompilerHost {
  const resolver = new Resolver(options);
  const imported = new Map<string, ts.SourceFile>();
  return {
    ...ts.createCompilerHost(options),
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    getModuleResolutionCache: () => resolver.cache,
    resolveModuleNameLiterals: (specifiers, from, _reference, _options, source) =>
      specifiers.map((specifier) => ({
        resolvedModule:
          resolver.byCompiler(specifier.text, from, ts.getModeForUsageLocation(source, specifier, options)) ??
          resolver.byRunner(specifier.text, from),
      })),
    getSourceFile(name, version) {
      const path = normalize(name);
      if (tooDeep.has(path)) return parse(name, "", version);
      if (imported.has(path)) return imported.get(path);
      const text = textOf(path) ?? ts.sys.readFile(name);
      if (text === undefined) return undefined;
      const source = parse(name, text, version);
      if (!source) tooDeep.add(path);
      else if (textOf(path) === undefined) imported.set(path, source);
      return source ?? parse(name, "", version);
    },
  };
}

/** A long chain of calls parses, and overflows the binder, which does not say where. The deepest file is then set aside. */
function binds(program: ts.Program, tooDeep: Set<string>): boolean {
  try {
    program.getTypeChecker();
    return true;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    resetCompiler();
    const depths = program
      .getSourceFiles()
      .map((source) => ({ path: normalize(source.fileName), depth: depthOf(source) }));
    const { path } = depths.reduce((deepest, one) => (one.depth > deepest.depth ? one : deepest));
    if (tooDeep.has(path)) throw error;
    tooDeep.add(path);
    return false;
  }
}

/** The binder takes a chain of operators in a loop, so that one adds no depth. */
function depthOf(source: ts.SourceFile): number {
  let deepest = 0;
  const open: [ts.Node, number][] = [[source, 0]];
  for (let next = open.pop(); next; next = open.pop()) {
    const [node, depth] = next;
    deepest = Math.max(deepest, depth);
    ts.forEachChild(node, (child) => void open.push([child, ts.isBinaryExpression(child) ? depth : depth + 1]));
  }
  return deepest;
}

/** The parser and the binder keep their state in shared variables, and clear it only at the end of a file. */
function resetCompiler(): void {
  const empty = ts.createSourceFile("empty.ts", "", ts.ScriptTarget.ESNext);
  const options = { noLib: true, types: [] };
  ts.createProgram([empty.fileName], options, {
    ...ts.createCompilerHost(options),
    getSourceFile: () => empty,
  }).getTypeChecker();
}
