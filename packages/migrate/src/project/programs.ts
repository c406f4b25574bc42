import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { foldersUpFrom } from "./files.ts";

const NODE_10: number = 2;

/** Whatever the project says, every kind of file is read, and nothing is loaded that no test imports. */
const OVERRIDES: ts.CompilerOptions = {
  allowJs: true,
  checkJs: false,
  noEmit: true,
  types: [],
  noResolve: false,
  maxNodeModuleJsDepth: 0,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  // In a script, a top-level name would be merged with the same name of another file.
  moduleDetection: ts.ModuleDetectionKind.Force,
  jsx: ts.JsxEmit.Preserve,
  target: ts.ScriptTarget.ESNext,
  lib: ["lib.es2022.d.ts"],
  libReplacement: false,
};

/** The files, by the `tsconfig.json` or `jsconfig.json` that is nearest to each. */
export function groupByConfig(paths: Iterable<string>): Map<string | undefined, string[]> {
  const groups = new Map<string | undefined, string[]>();
  const configs = new Map<string, string | undefined>();
  for (const path of paths) {
    const folder = dirname(path);
    if (!configs.has(folder)) {
      const candidates = foldersUpFrom(folder).flatMap((one) => [
        join(one, "tsconfig.json"),
        join(one, "jsconfig.json"),
      ]);
      configs.set(folder, candidates.find(existsSync));
    }
    const config = configs.get(folder);
    if (!groups.get(config)?.push(path)) groups.set(config, [path]);
  }
  return groups;
}

/** A checker keeps every type that it has made, so memory is bounded by starting a new one. */
const FILES_PER_PROGRAM = 500;

/**
 * The compiler's view of some files and all that they import, a batch at a time, in order.
 * `textOf` gives the text of the files that have been read.
 */
export function* programsFor(
  paths: string[],
  config: string | undefined,
  textOf: (path: string) => string | undefined,
): Generator<{ roots: string[]; program: ts.Program }> {
  const own = optionsOf(config);
  // `moduleResolution: "node"` does not read `exports`, and older packages name no types there.
  const options = { resolvePackageJsonExports: own.moduleResolution !== NODE_10, ...own, ...OVERRIDES };
  const host = ts.createCompilerHost(options, true);
  const { getSourceFile } = host;
  const imported = new Map<string, ts.SourceFile | undefined>();
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
  host.readFile = (path) => textOf(path) ?? ts.sys.readFile(path);
  host.getSourceFile = (path, ...rest) => {
    if (textOf(path) !== undefined) return getSourceFile(path, ...rest);
    if (!imported.has(path)) imported.set(path, getSourceFile(path, ...rest));
    return imported.get(path);
  };
  for (let start = 0; start < paths.length; start += FILES_PER_PROGRAM) {
    const roots = paths.slice(start, start + FILES_PER_PROGRAM);
    yield { roots, program: ts.createProgram(roots, options, host) };
  }
}

/** A config with errors still gives its path aliases. */
function optionsOf(config: string | undefined): ts.CompilerOptions {
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic: () => {} };
  return (config && ts.getParsedCommandLineOfConfigFile(config, undefined, host)?.options) || {};
}
