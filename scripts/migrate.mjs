// Runs the migration command from a clone, on the folder that npm was called in:
//   npm --prefix <clone> run migrate -- <arguments>

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildPackages } from "./packages.mjs";
import { ensureInstalled, root } from "./workspace.mjs";

ensureInstalled();
// The next steps have the project install an adapter from this clone, so all of it is built.
await buildPackages();
const folder = join(root, "packages/migrate");
const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
const script = join(folder, typeof bin === "string" ? bin : Object.values(bin)[0]);
const options = { cwd: process.env.INIT_CWD, stdio: "inherit" };
process.exitCode = spawnSync(process.execPath, [script, ...process.argv.slice(2)], options).status ?? 1;
