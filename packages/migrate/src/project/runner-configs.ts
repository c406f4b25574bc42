// Finds the configs that Jest and Vitest would run a folder's tests with.

import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import ts from "typescript";
import { type Settings, settingsIn, stringsIn, valueOfFile } from "./config-values.ts";
import { cached, foldersAround, isInside } from "./folders.ts";
import { type Package, packageIn, packagesAround } from "./packages.ts";

/** The runners that have a config file of their own. */
export type ConfiguredRunner = "jest" | "vitest";

/** One config file. */
export interface RunnerConfig {
  path: string;
  /** The folder whose tests it runs. */
  root: string;
  /** Jest's whole config, or the `test` of Vitest's. */
  settings: Settings;
  /** What Jest's preset adds, or what Vite's `resolve` says. */
  inherited: Settings;
  /** The settings of each project that is written out inside it. */
  inlineProjects: Settings[];
  /** The paths and patterns of its other projects. */
  projectPaths: string[];
}

const withExtensions = (name: string): string[] =>
  ["ts", "mts", "cts", "js", "mjs", "cjs", "json"].map((extension) => `${name}.${extension}`);

const DEFAULT_NAMES = {
  jest: withExtensions("jest.config"),
  vitest: ["vitest.workspace", "vitest.config", "vite.config"].flatMap(withExtensions),
};

/** The configs for the tests of a folder: the one that the runner finds by itself, and those that a script names. */
export function configsFor(folder: string, runner: ConfiguredRunner): RunnerConfig[] {
  return configsByFolder[runner](folder);
}

/** For a folder with no config: the list of projects that runs it, and the project's folder if a plain entry names it. */
export function listedProjectOf(
  folder: string,
  runner: ConfiguredRunner,
): { list: string; root: string | undefined } | undefined {
  const list = nearestDefault(folder, runner);
  if (!list) return undefined;
  const { projectPaths } = configAt[runner](list);
  const isListed = (one: string): boolean =>
    projectPaths.includes(one) || projectPaths.includes(join(dirname(one), "*"));
  return { list, root: foldersAround(folder).find(isListed) };
}

const configsByFolder = {
  jest: cached((folder) => findConfigs(folder, "jest")),
  vitest: cached((folder) => findConfigs(folder, "vitest")),
};

const configAt = { jest: cached(readJestConfig), vitest: cached(readVitestConfig) };

const defaultIn = {
  jest: cached(
    (folder) => fileIn(folder, "jest") ?? (packageIn(folder)?.hasJestKey ? join(folder, "package.json") : undefined),
  ),
  vitest: cached((folder) => fileIn(folder, "vitest")),
};

function fileIn(folder: string, runner: ConfiguredRunner): string | undefined {
  return DEFAULT_NAMES[runner].map((name) => join(folder, name)).find(existsSync);
}

function findConfigs(folder: string, runner: ConfiguredRunner): RunnerConfig[] {
  const read = configAt[runner];
  const covers = ({ root }: RunnerConfig): boolean => isInside(folder, root);
  const nearest = nearestDefault(folder, runner);
  const named = packagesAround(folder).flatMap((one) =>
    commandsOf(one, runner).flatMap((command) => configNamedIn(command, one) ?? []),
  );
  const found = [...(nearest ? [nearest] : []), ...named].map(read).flatMap((config) => {
    const files = config.projectPaths.filter(ts.sys.fileExists);
    // The settings beside a list of projects reach none of them.
    const isOnlyAList = config.projectPaths.length > 0 && config.inlineProjects.length === 0;
    const isOwnProject = config.projectPaths.includes(dirname(config.path));
    return [...(isOnlyAList && !isOwnProject ? [] : [config]), ...files.map(read)];
  });
  // A helper may lie outside the root of the config that runs its importers.
  return [...new Set(found.some(covers) ? found.filter(covers) : found.filter(({ path }) => path === nearest))];
}

/** Vitest looks upward for a config. Jest stops at the package that it is started in. */
function nearestDefault(folder: string, runner: ConfiguredRunner): string | undefined {
  for (const one of foldersAround(folder)) {
    const path = defaultIn[runner](one);
    const around = packageIn(one);
    const startsJest = around && commandsOf(around, "jest").some((command) => !configNamedIn(command, around));
    if (path || (runner === "jest" && startsJest)) return path;
  }
  return undefined;
}

/** The words of each command in a package's scripts that starts the runner. */
export function commandsOf({ scripts }: Package, runner: string): string[][] {
  return Object.values(scripts)
    .flatMap((script) => script.split(/&&|\|\||;/))
    .map((command) => command.replaceAll(/['"]/g, "").split(/[\s=]+/))
    .filter((words) => words.some((word) => basename(word, ".js") === runner));
}

/** The file that a command names with `--config`. */
export function configNamedIn(words: string[], { folder }: Package): string | undefined {
  const name = words.find((_, index) => words[index - 1] === "--config" || words[index - 1] === "-c");
  return name && ts.sys.fileExists(resolve(folder, name)) ? resolve(folder, name) : undefined;
}

function readJestConfig(path: string): RunnerConfig {
  const whole = settingsIn(valueOfFile(path));
  const settings = basename(path) === "package.json" ? settingsIn(whole.jest) : whole;
  const root = resolve(dirname(path), stringsIn(settings.rootDir)[0] ?? ".");
  const [preset] = stringsIn(settings.preset).filter((name) => name.startsWith("."));
  const presets = preset ? [resolve(root, preset), resolve(root, preset, "jest-preset")] : [];
  const projects = [settings.projects ?? []].flat();
  return {
    path,
    root,
    settings,
    inherited: settingsIn(presets.map(valueOfFile).find(Boolean)),
    inlineProjects: projects.filter((one) => typeof one === "object").map(settingsIn),
    projectPaths: stringsIn(projects).map((one) => resolve(root, one.replace("<rootDir>", root))),
  };
}

function readVitestConfig(path: string): RunnerConfig {
  const whole = valueOfFile(path);
  const { test, root, resolve: resolution } = settingsIn(whole);
  const settings = settingsIn(test);
  const projects = Array.isArray(whole) ? whole : [settings.projects ?? settings.workspace ?? []].flat();
  return {
    path,
    root: resolve(dirname(path), stringsIn([settings.root, root])[0] ?? "."),
    settings,
    inherited: settingsIn(resolution),
    inlineProjects: projects.filter((one) => typeof one === "object").map((one) => settingsIn(settingsIn(one).test)),
    projectPaths: stringsIn(projects).map((one) => resolve(dirname(path), one)),
  };
}
