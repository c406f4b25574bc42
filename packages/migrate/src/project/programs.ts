import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { foldersUpFrom } from "./files.ts";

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

/** The compiler's view of some files and all that they import. `textOf` gives the text of those that have been read. */
export function createProgram(
  roots: string[],
  config: string | undefined,
  textOf: (path: string) => string | undefined,
): ts.Program {
  const options = { ...optionsOf(config), ...OVERRIDES };
  const host = ts.createCompilerHost(options, true);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
  host.readFile = (path) => textOf(path) ?? ts.sys.readFile(path);
  return ts.createProgram(roots, options, host);
}

/** A config with errors still gives its path aliases. */
function optionsOf(config: string | undefined): ts.CompilerOptions {
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic: () => {} };
  return (config && ts.getParsedCommandLineOfConfigFile(config, undefined, host)?.options) || {};
}
