// Measures this checkout against the build of another commit.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "../scripts/workspace.mjs";
import { cache } from "./install.mjs";
import { median } from "./statistics.mjs";

/** The commit that the targets of `--against` are set against. */
export const RELEASE = "ac5ecc3";

/** A commit's full hash. It throws if this clone lacks the commit. */
export function hashOf(commit) {
  const args = ["rev-parse", "--verify", "--quiet", "--end-of-options", `${commit}^{commit}`];
  try {
    return execFileSync("git", args, { cwd: root, encoding: "utf8" }).trim();
  } catch {
    throw new Error(`This clone has no commit "${commit}". If it is shallow, run: git fetch --unshallow`);
  }
}

/** Builds a commit with its own scripts and lockfile, once, and gives the folder. */
export function buildOf(hash) {
  const folder = join(cache, "commits", hash);
  const finished = join(folder, "built");
  if (existsSync(finished)) return folder;
  console.log(`Building ${hash}, once, in ${folder}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const input = execFileSync("git", ["archive", hash], { cwd: root, maxBuffer: 2 ** 28 });
  execFileSync("tar", ["-xf", "-"], { cwd: folder, input });
  const env = { ...process.env, STUBITO_READABLE: "" };
  if (!run(process.execPath, ["scripts/build.mjs"], { cwd: folder, env })) throw new Error(`${hash} does not build.`);
  writeFileSync(finished, "");
  return folder;
}

/**
 * Runs a job in pairs of processes, one for each build, and the builds take turns to go first. Each process gives one
 * sample of each measure, its median. The result is by build, then by contender, then by measure.
 */
export function inPairs(projects, pairs, runIn) {
  const samples = { ours: {}, theirs: {} };
  for (let pair = 0; pair < pairs; pair++) {
    for (const build of pair % 2 === 0 ? ["ours", "theirs"] : ["theirs", "ours"]) {
      for (const [id, measures] of Object.entries(runIn(projects[build]))) {
        const own = (samples[build][id] ??= {});
        for (const [measure, values] of Object.entries(measures)) (own[measure] ??= []).push(median(values));
      }
    }
  }
  return samples;
}
