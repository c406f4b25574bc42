// The aliases of Jest's `moduleNameMapper` and of Vite's `alias`, which the compiler does not know.

import { isAbsolute, join } from "node:path";
import { settingsIn, stringsIn } from "./config-values.ts";
import { cached } from "./folders.ts";
import { configsFor, type RunnerConfig } from "./runner-configs.ts";

/** The specifiers that one becomes, if the alias applies to it. */
type Alias = (specifier: string) => string[];

/** What a runner's config may turn a specifier into, for a file in this folder. */
export function aliasTargets(specifier: string, folder: string): string[] {
  return aliasesFor(folder).flatMap((alias) => alias(specifier));
}

const aliasesFor = cached((folder): Alias[] => [
  ...configsFor(folder, "jest").flatMap(jestAliases),
  ...configsFor(folder, "vitest").flatMap(viteAliases),
]);

function jestAliases({ root, settings, inherited, inlineProjects }: RunnerConfig): Alias[] {
  const entries = [...inlineProjects, settings, inherited].flatMap((one) =>
    Object.entries(settingsIn(one.moduleNameMapper)),
  );
  return entries.flatMap(([source, targets]): Alias[] => {
    const pattern = patternOf(source);
    if (!pattern) return [];
    return [
      (specifier) => {
        const match = pattern.exec(specifier);
        return stringsIn(match && targets).map((target) =>
          target.replaceAll(/\$(\d+)/g, (_, group) => match![group] ?? "").replace("<rootDir>", () => `${root}/`),
        );
      },
    ];
  });
}

function patternOf(source: string): RegExp | undefined {
  try {
    return new RegExp(source);
  } catch {
    return undefined;
  }
}

function viteAliases({ root, settings, inherited, inlineProjects }: RunnerConfig): Alias[] {
  const entries = [...inlineProjects, settings, inherited].flatMap(({ alias }) =>
    Array.isArray(alias)
      ? alias.map(settingsIn)
      : Object.entries(settingsIn(alias)).map(([find, replacement]) => ({ find, replacement })),
  );
  return entries.map(({ find, replacement }) => (specifier) => {
    const isPrefix = typeof find === "string" && `${specifier}/`.startsWith(find.endsWith("/") ? find : `${find}/`);
    if (typeof replacement !== "string" || !(isPrefix || (find instanceof RegExp && find.test(specifier)))) return [];
    const target = specifier.replace(find as string | RegExp, replacement);
    // Vite also takes `/src` to begin at the project's root.
    return isAbsolute(target) ? [target, join(root, target)] : [target];
  });
}
