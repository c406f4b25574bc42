// Builds the three packages, installing the workspace first if need be.

import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { ensureInstalled } from "./workspace.mjs";

// In a git install, npm has already fetched the bundler, and the rest of the workspace is not needed.
if (!existsSync(new URL("../node_modules/tsdown", import.meta.url))) ensureInstalled();
const { build } = await import("tsdown");
for (const name of ["core", "vitest-adapter", "jest-adapter"]) {
  const cwd = fileURLToPath(new URL(`../packages/${name}`, import.meta.url));
  const { default: options } = await import(`../packages/${name}/tsdown.config.mjs`);
  await build({ ...options, cwd, config: false });
}
console.log("Built @stubito/core, @stubito/vitest and @stubito/jest.");
