// Makes the project that the benchmark runs in: outside the checkout, on the packed adapters, as a user's would be.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { ensureInstalled, root, run } from "../scripts/workspace.mjs";

const template = join(root, "bench/project");
const manifest = readFileSync(join(template, "package.json"), "utf8");

function shortHash(text) {
  return createHash("sha256").update(text).digest("hex").slice(0, 10);
}

const cache = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
const installation = join(cache, "stubito-bench", shortHash(manifest));

/** This checkout's project. It finds the runners and peers in the folder above, which all checkouts share. */
export const project = join(installation, `checkout-${shortHash(root)}`);

/** The pinned versions, by package. */
export const versions = JSON.parse(manifest).dependencies;

/** The path of a file in an installed package. */
export function installed(path) {
  return join(installation, "node_modules", path);
}

/** The Node that both runners run on. */
export const node = installed(process.platform === "win32" ? "node/bin/node.exe" : "node/bin/node");

function installPeers() {
  const finished = join(installation, "installed");
  if (existsSync(finished)) return;
  console.log(`Installing the runners and peers, once, in ${installation}`);
  mkdirSync(installation, { recursive: true });
  writeFileSync(join(installation, "package.json"), manifest);
  const flags = ["--prefix=.", "--no-audit", "--no-fund", "--loglevel=error", "--ignore-scripts=false"];
  if (!run("npm", ["install", ...flags], { cwd: installation }) || !existsSync(node)) {
    throw new Error(`Installing failed. See npm's output above, and delete ${installation} before trying again.`);
  }
  writeFileSync(finished, "");
}

/** An adapter has no dependencies, so unpacking it is the whole install, and takes no time. */
function unpackAdapter(runner) {
  const folder = join(project, "node_modules/@stubito", runner);
  mkdirSync(folder, { recursive: true });
  const options = { cwd: folder, encoding: "utf8", shell: process.platform === "win32" };
  const source = join(root, `packages/${runner}-adapter`);
  const tarball = execFileSync("npm", ["pack", source, "--ignore-scripts", "--loglevel=error"], options).trim();
  execFileSync("tar", ["-xzf", tarball, "--strip-components=1"], options);
}

/** Builds and packs the adapters for these runners, and sets the project up afresh around them. */
export async function prepareProject(runners) {
  ensureInstalled();
  await import("../scripts/build.mjs");
  installPeers();
  rmSync(project, { recursive: true, force: true });
  cpSync(template, project, { recursive: true });
  runners.forEach(unpackAdapter);
}
