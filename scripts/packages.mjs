// Finds the workspace's packages, and builds them.

import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { ensureInstalled, root } from "./workspace.mjs";

/** The folders under packages/ that have a build. */
export const packages = readdirSync(join(root, "packages")).filter((name) =>
  existsSync(join(root, "packages", name, "tsdown.config.mjs")),
);

/** Builds these packages, installing the workspace first if need be. */
export async function buildPackages(names = packages) {
  // In a git install, npm has already fetched the bundler, and the rest of the workspace is not needed.
  const has = (name) => existsSync(join(root, "node_modules", name));
  if (has(".pnpm") || !has("tsdown")) ensureInstalled();
  const { build } = await import("tsdown");
  for (const name of names) {
    const { default: options } = await import(`../packages/${name}/tsdown.config.mjs`);
    await build({ ...options, cwd: join(root, "packages", name), config: false });
  }
}
