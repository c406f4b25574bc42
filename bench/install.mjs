// Makes the projects that the benchmark runs in: outside the checkout, on the packed adapters, as a user's would be.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { root, run } from "../scripts/workspace.mjs";

const template = join(root, "bench/project");
const manifest = JSON.parse(readFileSync(join(template, "package.json"), "utf8"));

function shortHash(value) {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 10);
}

/** What all checkouts share: the runners, the peers and the builds of other commits. */
export const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "stubito-bench");
const installation = join(cache, shortHash(manifest));

/** The pinned versions, by package. */
export const versions = manifest.dependencies;

/** The Node that every runner runs on. */
export const node = join(installation, "node_modules/node/bin", process.platform === "win32" ? "node.exe" : "node");

function installOnce(folder, contents) {
  const finished = join(folder, "installed");
  if (existsSync(finished)) return folder;
  console.log(`Installing runners and peers, once, in ${folder}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify(contents));
  const flags = ["--prefix=.", "--no-audit", "--no-fund", "--loglevel=error", "--ignore-scripts=false"];
  if (!run("npm", ["install", ...flags], { cwd: folder }) || !existsSync(node)) {
    throw new Error(`Installing failed. See npm's output above, and delete ${folder} before trying again.`);
  }
  writeFileSync(finished, "");
  return folder;
}

/** An older runner lies in a folder below the rest, where it hides the newer one. */
function installationFor({ older }) {
  installOnce(installation, manifest);
  if (!older) return installation;
  // These two are peer dependencies, of which npm would otherwise install the newest.
  const dependencies = { vite: versions.vite, typescript: versions.typescript, ...older };
  return installOnce(join(installation, shortHash(dependencies)), { dependencies });
}

/** An adapter has no dependencies, so unpacking it is the whole install, and takes no time. */
function unpackAdapter(source, folder) {
  mkdirSync(folder, { recursive: true });
  const options = { cwd: folder, encoding: "utf8", shell: process.platform === "win32" };
  const tarball = execFileSync("npm", ["pack", source, "--ignore-scripts", "--loglevel=error"], options).trim();
  execFileSync("tar", ["-xzf", tarball, "--strip-components=1"], options);
}

/** Sets up a project afresh, with this checkout's jobs around the adapter that is built in `source`. */
export function prepareProject(runner, source) {
  const above = installationFor(runner);
  const folder = join(above, `${runner.kind}-${shortHash([root, source])}`);
  rmSync(folder, { recursive: true, force: true });
  cpSync(template, folder, { recursive: true });
  unpackAdapter(join(source, `packages/${runner.kind}-adapter`), join(folder, "node_modules/@stubito", runner.kind));
  return { ...runner, folder, installed: (path) => join(above, "node_modules", path) };
}
