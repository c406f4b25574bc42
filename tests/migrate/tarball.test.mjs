import assert from "node:assert/strict";
import { existsSync, mkdirSync, realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { bin, root } from "../../scripts/workspace.mjs";
import { pack, readJson, temporaryFolder } from "../installs/support/project.mjs";
import { run } from "../support/commands.mjs";
import { follow, stepsIn } from "./support/next-steps.mjs";
import { createProject } from "./support/project.mjs";

const OLD = 'import { mockFn } from "vitest-mock-extended";\nmockFn();\n';
const NEW = 'import { fn } from "@stubito/vitest";\nfn();\n';

test("publint finds nothing in the tarball", () => {
  run(bin("tests", "publint"), ["run", pack("migrate"), "--strict"], { cwd: root });
});

test("the tarball runs outside the checkout, with only the dependencies that it declares, and carries the adapters", () => {
  const folder = temporaryFolder("command");
  run("tar", ["-xzf", pack("migrate"), "--strip-components=1"], { cwd: folder });
  const manifest = readJson(folder, "package.json");
  mkdirSync(join(folder, "node_modules"));
  for (const name of Object.keys(manifest.dependencies)) {
    const installed = realpathSync(join(root, "packages/migrate/node_modules", name));
    symlinkSync(installed, join(folder, "node_modules", name), "junction");
  }
  const project = createProject({ "a.test.ts": OLD, "node_modules/typescript/index.js": "throw new Error();" });
  const command = join(folder, manifest.bin["stubito-migrate"]);
  assert.equal(run(process.execPath, [command, "--version"], { cwd: project.root }), `${manifest.version}\n`);
  // `pack` runs no script, since a build would pull the packages from under the other tests.
  run(process.execPath, ["packages/migrate/scripts/pack-adapters.mjs", folder], { cwd: root });
  const [packing, install] = stepsIn(run(process.execPath, [command], { cwd: project.root, isolated: true }));
  assert.equal(project.read("a.test.ts"), NEW);
  assert.ok(packing.includes(join(folder, "tarballs")), packing);
  follow(packing, project.root, (line) => run("npm", line.split(" ").slice(1), { cwd: project.root }));
  assert.ok(existsSync(join(project.root, install.split("@file:")[1])), install);
});
