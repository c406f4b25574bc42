import { dirname } from "node:path";
import ts from "typescript";
import { aliasTargets } from "./aliases.ts";

/** Finds the files that specifiers mean, under one config. */
export class Resolver {
  readonly cache: ts.ModuleResolutionCache;
  readonly #options: ts.CompilerOptions;

  constructor(options: ts.CompilerOptions) {
    this.#options = options;
    const canonical = (path: string): string => (ts.sys.useCaseSensitiveFileNames ? path : path.toLowerCase());
    this.cache = ts.createModuleResolutionCache(process.cwd(), canonical, options);
  }

  /** What the compiler finds. */
  byCompiler(specifier: string, from: string, mode?: ts.ResolutionMode): ts.ResolvedModuleFull | undefined {
    return ts.resolveModuleName(specifier, from, this.#options, ts.sys, this.cache, undefined, mode).resolvedModule;
  }

  /** What the aliases in the runner's config lead to. */
  byRunner(specifier: string, from: string): ts.ResolvedModuleFull | undefined {
    if (from.includes("/node_modules/")) return undefined;
    const [found] = aliasTargets(specifier, dirname(from)).flatMap((target) => this.byCompiler(target, from) ?? []);
    // An alias may add `.ts`, which the checker would then look for in the specifier.
    return found && { ...found, resolvedUsingTsExtension: false };
  }
}
