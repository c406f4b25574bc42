import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Change, Plan } from "../migrate.ts";
import { managerOf } from "../project/managers.ts";
import { declarerOf, packagesAround } from "../project/packages.ts";
import { configsFor } from "../project/runner-configs.ts";
import type { Target } from "../project/runner.ts";
import { upgradesFor } from "../project/versions.ts";
import { shownPath } from "./output.ts";
import { packageCommand, quoted, tarballSpecifier } from "./package-commands.ts";
import { setupSteps } from "./setup-steps.ts";
import { sourceOf, tarballName } from "./unpublished.ts";

/** Changed files that have their folder and their target in common. */
export interface Place {
  folder: string;
  target: Target;
  /** The folder of the package that is to depend on Stubito for them. */
  home: string;
  /** The text of one of them. */
  sample: string;
}

/** A package for the `package.json` in a folder. */
type Entry = [folder: string, name: string];

const STANDALONE_PEERS = { expect: "expect@30", tinyspy: "tinyspy@4" };

/** What the user does after the command, in order. Each command in a step works from the current folder. */
export function nextSteps(plan: Plan): string[] {
  const places = placesOf(plan);
  const upgrades = plan.outdated.flatMap((one) => upgradesFor(one).map((name): Entry => [one.folder, name]));
  return [
    ...commandSteps("Upgrade", "add", upgrades),
    ...installSteps(places),
    ...setupSteps(places),
    "Run your formatter, the compiler and the tests.",
    ...removalSteps(plan),
  ];
}

function placesOf({ changes, uses }: Plan): Place[] {
  const oldModules = [...new Set(uses.map(({ module }) => module))];
  const distinct = new Map<string, Change>(changes.map((one) => [`${one.target.entry} ${dirname(one.path)}`, one]));
  return [...distinct.values()].map(({ path, target, after }) => {
    const folder = dirname(path);
    const packages = packagesAround(folder);
    // Stubito goes where the old library was. A package.json with no name may only set the module type.
    const home =
      packages.find(({ dependencies }) => oldModules.some((module) => dependencies.has(module))) ??
      declarerOf(folder, target.runner === "standalone" ? "mocha" : target.runner) ??
      packages.find(({ name }) => name) ??
      packages[0];
    return { folder, target, home: home?.folder ?? process.cwd(), sample: after };
  });
}

function installSteps(places: Place[]): string[] {
  const missing = places.flatMap(({ folder, home, target: { runner, packageName } }): Entry[] => {
    // The runner looks for the setup file from its config, which may lie above the package.
    const roots = runner === "standalone" ? [] : configsFor(folder, runner).map(({ root }) => root);
    const outer = roots.filter((root) => !packagesAround(root).some((one) => one.folder === home));
    const wanted = [
      // The one package is chosen only where the project has it.
      ...(packageName === "stubito" ? [] : [packageName]),
      ...(runner === "standalone" ? Object.keys(STANDALONE_PEERS) : []),
    ];
    return [
      ...wanted.filter((name) => !declarerOf(folder, name)).map((name): Entry => [home, name]),
      ...outer.flatMap((root) =>
        wanted
          .filter((name) => !declarerOf(root, name))
          .map((name): Entry => [packagesAround(root)[0]?.folder ?? root, name]),
      ),
    ];
  });
  const isOurs = ([, name]: Entry): boolean => !(name in STANDALONE_PEERS);
  const tarballFor = ([folder, name]: Entry): string => join(managerOf(folder).root, tarballName(name));
  const toPack = missing.filter((entry) => isOurs(entry) && !existsSync(tarballFor(entry)));
  const packing = [...byFolder(toPack.map(([folder, name]) => [managerOf(folder).root, name]))].map(([root, names]) => {
    const destination = root === process.cwd() ? [] : ["--pack-destination", shownPath(root)];
    return ["npm pack --ignore-scripts", ...[...destination, ...names.map(sourceOf)].map(quoted)].join(" ");
  });
  const specifiers = missing.map((entry): Entry => {
    const [folder, name] = entry;
    const peer = STANDALONE_PEERS[name as keyof typeof STANDALONE_PEERS];
    // Yarn 1 loses track of a tarball that a workspace's member depends on, and its members see the root's packages.
    const { name: manager, root } = managerOf(folder);
    const dependent = manager === "yarn 1" ? root : folder;
    return [dependent, peer ?? tarballSpecifier(name, tarballFor(entry), dependent)];
  });
  return [
    ...packing.map((command) => `Stubito is not published yet, so put its tarball in the project: ${command}`),
    ...commandSteps("Install Stubito", "add", specifiers),
  ];
}

/** Only a package that is declared can be removed, and its types go with it. */
function removalSteps({ uses }: Plan): string[] {
  const entriesOf = (some: Plan["uses"]): Entry[] =>
    some.flatMap(({ folder, module }) =>
      [module, `@types/${module}`].flatMap((name): Entry[] => {
        const declarer = declarerOf(folder, name);
        return declarer ? [[declarer.folder, name]] : [];
      }),
    );
  const later = entriesOf(uses.filter(({ isStillUsed }) => isStillUsed));
  const isLater = new Set(later.map(String));
  const now = entriesOf(uses).filter((entry) => !isLater.has(String(entry)));
  return [
    ...commandSteps("Once no other file imports from it", "remove", now),
    ...commandSteps("Once the places above are done", "remove", later),
  ];
}

function commandSteps(title: string, action: "add" | "remove", entries: Entry[]): string[] {
  return [...byFolder(entries)].map(([folder, names]) => `${title}: ${packageCommand(action, folder, names)}`);
}

function byFolder(entries: Entry[]): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const [folder, name] of entries) groups.set(folder, [...new Set([...(groups.get(folder) ?? []), name])]);
  return groups;
}
