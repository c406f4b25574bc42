// Lets every command work in a fresh clone that has only Node and npm.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The root of the repository. */
export const root = fileURLToPath(new URL("..", import.meta.url));

/** On Windows, npm, npx and the tools in .bin are batch files. */
export function needsShell(command) {
  return process.platform === "win32" && !/(^git|\.exe)$/.test(command);
}

/** Runs a command with its output shown, and says whether it succeeded. */
export function run(command, args, options = {}) {
  return spawnSync(command, args, { cwd: root, stdio: "inherit", shell: needsShell(command), ...options }).status === 0;
}

/** The path of a tool that a workspace package depends on. */
export function bin(directory, name) {
  return join(root, directory, "node_modules", ".bin", name);
}

/** Installs with the pinned pnpm, unless the lockfile is what pnpm last installed. */
export function ensureInstalled() {
  const installed = join(root, "node_modules/.pnpm/lock.yaml");
  const read = (path) => readFileSync(path, "utf8");
  if (existsSync(installed) && read(installed) === read(join(root, "pnpm-lock.yaml"))) return;
  const { packageManager } = JSON.parse(read(join(root, "package.json")));
  const flags = ["--frozen-lockfile", "--prod=false", "--ignore-scripts", "--config.confirm-modules-purge=false"];
  if (!run("npx", ["--yes", packageManager, "install", ...flags])) {
    console.error(`Installing with ${packageManager} failed. See its output above.`);
    process.exit(1);
  }
}
