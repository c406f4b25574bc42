import { existsSync } from "node:fs";
import { dirname, join, normalize } from "node:path";
import ts from "typescript";
import { cached, foldersUpFrom } from "./folders.ts";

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

/** The options that a file is read with. Files of one config get the same object. */
export function optionsFor(path: string): ts.CompilerOptions {
  const nearest = nearestConfig(dirname(path));
  if (!nearest) return OVERRIDES;
  const family = [...withReferences(nearest, new Set())];
  if (family.length === 1) return optionsOf(nearest);
  // A config for the application often leaves out the tests, which use its aliases all the same.
  const owner =
    family.find((config) => filesOf(config).has(path)) ?? family.find((config) => optionsOf(config).paths) ?? nearest;
  return optionsOf(owner);
}

/** The files, by the options that they are read with. */
export function groupByOptions(paths: Iterable<string>): Map<ts.CompilerOptions, string[]> {
  const groups = new Map<ts.CompilerOptions, string[]>();
  for (const path of paths) {
    const options = optionsFor(path);
    if (!groups.get(options)?.push(path)) groups.set(options, [path]);
  }
  return groups;
}

const nearestConfig = cached((folder) =>
  foldersUpFrom(folder)
    .flatMap((one) => [join(one, "tsconfig.json"), join(one, "jsconfig.json")])
    .find(existsSync),
);

function withReferences(config: string, found: Set<string>): Set<string> {
  if (found.has(config)) return found;
  found.add(config);
  for (const reference of withoutFiles(config)?.projectReferences ?? [])
    withReferences(normalize(ts.resolveProjectReferencePath(reference)), found);
  return found;
}

/** A config with errors still gives its path aliases. */
function parse(config: string, readDirectory: ts.System["readDirectory"]): ts.ParsedCommandLine | undefined {
  const host = { ...ts.sys, readDirectory, onUnRecoverableConfigFileDiagnostic: () => {} };
  return ts.getParsedCommandLineOfConfigFile(config, undefined, host);
}

const withoutFiles = cached((config) => parse(config, () => []));

const filesOf = cached((config) => new Set(parse(config, ts.sys.readDirectory)?.fileNames.map(normalize)));

const optionsOf = cached((config): ts.CompilerOptions => {
  const own = withoutFiles(config)?.options ?? {};
  // `moduleResolution: "node"` does not read `exports`, and older packages name no types there.
  return { resolvePackageJsonExports: own.moduleResolution !== NODE_10, ...own, ...OVERRIDES };
});
