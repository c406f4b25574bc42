// Packs the built core and adapters into `tarballs`, in this package or in the folder given. They are not published, so
// the command's tarball carries them, and its next steps can install them where there is no clone.

import { mkdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { spawnSync } from "node:child_process";
import { needsShell, root } from "../../../scripts/workspace.mjs";

const destination = join(resolve(process.argv[2] ?? join(root, "packages/migrate")), "tarballs");
rmSync(destination, { recursive: true, force: true });
mkdirSync(destination);
const folders = ["core", "jest-adapter", "vitest-adapter"].map((name) => join(root, "packages", name));
// The npm that packs the command hands its own flags down, and prints its result on the same output.
const flags = ["--ignore-scripts", "--dry-run=false", "--pack-destination=.", "--loglevel=error"];
const options = { cwd: destination, stdio: ["ignore", "ignore", "inherit"], shell: needsShell("npm") };
process.exitCode = spawnSync("npm", ["pack", ...flags, ...folders], options).status ?? 1;
