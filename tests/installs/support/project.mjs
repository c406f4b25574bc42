// A user's project: a temporary folder outside the checkout, with its own node_modules.

import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { root } from "../../../scripts/workspace.mjs";
import { run } from "../../support/commands.mjs";
import { RESOLVED_AS_OF } from "./versions.mjs";

/** A new folder. It is removed on exit, unless STUBITO_KEEP is set so that a failure can be looked into. */
export function temporaryFolder(name) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), `stubito-${name}-`)));
  process.once("exit", () => {
    if (process.env.STUBITO_KEEP) console.log(`Kept ${folder}`);
    else rmSync(folder, { recursive: true, force: true });
  });
  return folder;
}

/** The parsed content of a JSON file. */
export function readJson(...path) {
  return JSON.parse(readFileSync(join(...path), "utf8"));
}

const tarballs = new Map();

/** The tarball of a folder under packages/, as it is built now. */
export function pack(name) {
  if (!tarballs.has(name)) {
    const folder = temporaryFolder("pack");
    run("npm", ["pack", "--offline", "--ignore-scripts", join(root, "packages", name)], { cwd: folder });
    tarballs.set(name, join(folder, readdirSync(folder)[0]));
  }
  return tarballs.get(name);
}

/** Installs `dependencies`, then `stubito` (tarballs or a URL) as a user would add it. Its peers come too, unless `peers` is false. */
export function createProject(name, stubito, dependencies, { peers = true } = {}) {
  const folder = temporaryFolder(name);
  const manifest = { name: "trial", private: true, devDependencies: dependencies };
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  const flags = [
    "--save-dev",
    peers ? "--strict-peer-deps" : "--legacy-peer-deps",
    "--no-audit",
    "--no-fund",
    "--prefer-offline",
  ];
  run("npm", ["install", ...flags, `--before=${RESOLVED_AS_OF}`, ...[stubito].flat()], { cwd: folder });
  return openProject(folder);
}

/** The project in a folder that is installed already. */
export function openProject(folder) {
  const ownNode = join(folder, "node_modules/node/bin", process.platform === "win32" ? "node.exe" : "node");
  const write = (path, text) => writeFileSync(join(folder, path), text);
  return {
    folder,
    node: existsSync(ownNode) ? ownNode : process.execPath,
    write,
    /** Copies a file or folder from tests/. */
    copy: (from, to) => cpSync(join(root, "tests", from), join(folder, to), { recursive: true }),
    /** Changes fields of package.json. */
    amend: (fields) => write("package.json", JSON.stringify({ ...readJson(folder, "package.json"), ...fields })),
    /** The script behind a dependency's command. */
    bin(dependency, command = dependency) {
      const { bin } = readJson(folder, "node_modules", dependency, "package.json");
      return join(folder, "node_modules", dependency, bin[command] ?? bin);
    },
  };
}

/** Links the real libraries that the suite imports. They are the workspace's, since no runner's version bears on them. */
export function linkLibraries(folder) {
  const suite = join(root, "tests/suite");
  const files = readdirSync(suite, { recursive: true }).filter((file) => file.endsWith(".ts"));
  const source = files.map((file) => readFileSync(join(suite, file), "utf8")).join("\n");
  const isImported = (name) => source.includes(`"${name}"`) || source.includes(`"${name}/`);
  for (const name of Object.keys(readJson(root, "tests/package.json").devDependencies).filter(isImported)) {
    const link = join(folder, "node_modules", name);
    if (existsSync(link) || /^(@stubito\/|@jest\/|vitest$|jest$|expect$)/.test(name)) continue;
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(realpathSync(join(root, "tests/node_modules", name)), link, "junction");
  }
}

/** Copies in the behaviour suite and the feature tests, with `#host` leading to this runner's host. */
export function addTests(project, runner) {
  linkLibraries(project.folder);
  project.copy("suite", "suite");
  project.copy("installs/features", "features");
  project.copy(`hosts/${runner}.ts`, "host.ts");
  project.amend({ type: runner === "jest" ? "commonjs" : "module", imports: { "#host": "./host.ts" } });
}
