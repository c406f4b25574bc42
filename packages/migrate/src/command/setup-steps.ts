// The steps that give each runner Stubito's setup. Each names the file to change, or to create.

import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import ts from "typescript";
import { importsIn } from "../plan-file.ts";
import { type Settings, settingsIn, stringsIn, UNKNOWN_KEYS, valueOfFile } from "../project/config-values.ts";
import { type Package, packagesAround } from "../project/packages.ts";
import {
  commandsOf,
  configNamedIn,
  configsFor,
  type ConfiguredRunner,
  listedProjectOf,
  type RunnerConfig,
} from "../project/runner-configs.ts";
import type { Place } from "./next-steps.ts";
import { shownPath } from "./output.ts";

const OPTIONS = { jest: "setupFilesAfterEnv", vitest: "setupFiles" };

const MOCHA_CONFIGS = ["cjs", "js", "yaml", "yml", "jsonc", "json"].map((extension) => `.mocharc.${extension}`);

/** One step for each config that runs a changed file and lacks the setup. */
export function setupSteps(places: Place[]): string[] {
  const steps = places.flatMap((place) => {
    const { runner, entry } = place.target;
    if (runner === "standalone") return hookSteps(place);
    const own = runner === "jest" ? (bunSteps(place) ?? flagSteps(place)) : undefined;
    if (own) return own;
    const configs = configsFor(place.folder, runner);
    // A project that is listed by its folder gets nothing from the projects that are written out beside it.
    const { list, root } = listedProjectOf(place.folder, runner) ?? {};
    const isBare = root !== undefined && root !== dirname(list!) && configs.every(({ path }) => path === list);
    if (configs.length === 0 || isBare) return [newConfigStep(place, runner)];
    return configs.flatMap((config) => configStep(config, runner, entry) ?? []);
  });
  return [...new Set(steps)];
}

/** `bun test` reads no config of Jest's. */
function bunSteps({ folder, home, target, sample }: Place): string[] | undefined {
  const starter = packagesAround(folder).find((one) => commandsOf(one, "bun").some(isBunTest));
  const hasJest = packagesAround(folder).some((one) => commandsOf(one, "jest").length > 0);
  if (!importsIn(sample).includes("bun:test") && (!starter || hasJest)) return undefined;
  const path = join(starter?.folder ?? home, "bunfig.toml");
  const [file, text] = [`"${target.entry}/setup"`, ts.sys.readFile(path)];
  if (text === undefined) return [`Create ${shownPath(path)} with:\n[test]\npreload = [${file}]`];
  return text.includes(`${target.entry}/`)
    ? []
    : [`In ${shownPath(path)}, under [test], add ${file} to the list preload.`];
}

function isBunTest(words: string[]): boolean {
  return words[words.indexOf("bun") + 1] === "test";
}

/** An option on Jest's command line replaces the config's. This gives nothing if some script goes by the config. */
function flagSteps({ folder, target }: Place): string[] | undefined {
  const starter = packagesAround(folder).find((one) => commandsOf(one, "jest").length > 0);
  const commands = starter ? commandsOf(starter, "jest") : [];
  const [flag, file] = [`--${OPTIONS.jest}`, `${target.entry}/setup`];
  if (!starter || !commands.every((words) => words.includes(flag))) return undefined;
  if (commands.every((words) => words.includes(file))) return [];
  return [
    `In ${shownPath(join(starter.folder, "package.json"))}, add to each script that starts Jest: ${flag}=${file}`,
  ];
}

function newConfigStep({ folder, home, target }: Place, runner: ConfiguredRunner): string {
  const listed = listedProjectOf(folder, runner);
  if (listed && !listed.root)
    return `In each project that ${shownPath(listed.list)} lists, add "${target.entry}/setup" to the list ${OPTIONS[runner]}.`;
  const starter = packagesAround(folder).find(({ scripts }) =>
    Object.values(scripts).some((one) => one.includes(runner)),
  );
  const [name, text] =
    runner === "jest"
      ? ["jest.config.json", `{ "setupFilesAfterEnv": ["${target.entry}/setup"] }`]
      : ["vitest.config.mjs", `export default { test: { setupFiles: ["${target.entry}/setup"] } };`];
  return `Create ${shownPath(join(listed?.root ?? starter?.folder ?? home, name))} with: ${text}`;
}

function configStep(config: RunnerConfig, runner: ConfiguredRunner, entry: string): string | undefined {
  const { path, settings, inherited, inlineProjects } = config;
  const option = OPTIONS[runner];
  const isSetUp = (one: Settings): boolean =>
    stringsIn(one[option]).some((name) => name === `${entry}/setup` || name === `${entry}/auto`);
  const holders = inlineProjects.length > 0 ? inlineProjects : [settings];
  if (holders.every(isSetUp) || isSetUp(inherited)) return undefined;
  const file = `"${entry}/setup"`;
  if (runner === "vitest" && inlineProjects.length === 0 && !mayHave(valueOfFile(path), "test")) {
    // Vite's own types have no `test`.
    const isTypedByVite = /^vite\.config\.[cm]?ts$/.test(basename(path));
    const first = isTypedByVite ? 'take defineConfig from "vitest/config", and ' : "";
    return `In ${shownPath(path)}, ${first}add: test: { ${option}: [${file}] }`;
  }
  const block = runner === "vitest" ? "test" : basename(path) === "package.json" ? '"jest"' : undefined;
  const within = [block, inlineProjects.length > 0 && "each project"].filter(Boolean).join(" of ");
  const where = `In ${shownPath(path)}${within && `, under ${within}`}`;
  // A second key of the same name would replace the files that are there.
  if (holders.some((one) => typeof one[option] === "string"))
    return `${where}, make ${option} a list, and add ${file} to it.`;
  if (holders.some((one) => option in one)) {
    const isInherited = !ts.sys.readFile(path)?.includes(option);
    return `${where}, add ${file} to the list ${option}${isInherited ? ", and keep the entries that it inherits" : ""}.`;
  }
  if (
    holders.some((one) => mayHave(one, option)) ||
    (Object.keys(settings).length === 0 && mayHave(valueOfFile(path), option))
  )
    return `${where}, add ${file} to the list ${option}, and keep any entries that it inherits.`;
  return `${where}, add: ${path.endsWith(".json") ? `"${option}"` : option}: [${file}]`;
}

/** Whether a config has a key, for all that is known of it. */
function mayHave(config: unknown, key: string): boolean {
  return config === undefined || key in settingsIn(config) || UNKNOWN_KEYS in settingsIn(config);
}

/** Mocha and `node:test` have no setup entry: a file of the user's hands Stubito their hooks. */
function hookSteps({ folder, target: { entry }, sample }: Place): string[] {
  const call = "installHooks({ beforeEach, afterEach, afterAll: after });";
  const packages = packagesAround(folder);
  const mocha = packages.find(
    ({ dependencies, scripts }) =>
      dependencies.has("mocha") || Object.values(scripts).some((one) => one.includes("mocha")),
  );
  if (importsIn(sample).includes("node:test")) {
    const home = packages[0]?.folder ?? process.cwd();
    const path = join(home, "stubito-setup.mjs");
    const text = `import { installHooks } from "${entry}";\nimport { after, afterEach, beforeEach } from "node:test";\n${call}`;
    return existsSync(path)
      ? []
      : [
          `Create ${shownPath(path)} with:\n${text}`,
          `In ${shownPath(join(home, "package.json"))}, start the tests with: node --import ./stubito-setup.mjs --test`,
        ];
  }
  if (!mocha) return [`Before the tests, give the runner's hooks to "${entry}": ${call}`];
  const path = join(mocha.folder, "stubito-setup.cjs");
  return existsSync(path) ? [] : [`Create ${shownPath(path)} with: require("${entry}").${call}`, ...mochaSteps(mocha)];
}

/** Mocha's hooks are globals only in a file that it loads as a test, which `file` does first and `require` does not. */
function mochaSteps(starter: Package): string[] {
  const { folder } = starter;
  const found = MOCHA_CONFIGS.map((name) => join(folder, name)).find(existsSync);
  const used = commandsOf(starter, "mocha").map((words) => configNamedIn(words, starter) ?? found);
  return (used.length > 0 ? used : [found]).map((path) => mochaStep(folder, path));
}

function mochaStep(folder: string, path: string | undefined): string {
  const file = '"./stubito-setup.cjs"';
  if (!path) return `Create ${shownPath(join(folder, ".mocharc.json"))} with: { "file": [${file}] }`;
  const hasList = /\.ya?ml$/.test(path)
    ? /^file:/m.test(ts.sys.readFile(path) ?? "")
    : "file" in settingsIn(valueOfFile(path));
  if (hasList) return `In ${shownPath(path)}, add ${file} to the list file.`;
  return `In ${shownPath(path)}, add: ${/\.jsonc?$/.test(path) ? '"file"' : "file"}: [${file}]`;
}
