// A project outside the checkout, and the command run on it.

import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { attempt } from "../../support/commands.mjs";

export const cli = fileURLToPath(new URL("../../../packages/migrate/dist/cli.mjs", import.meta.url));

const roots = [];
if (!process.env.STUBITO_KEEP)
  process.once("exit", () => roots.forEach((root) => rmSync(root, { recursive: true, force: true })));

/** With `installed`, the project has the old libraries, the runners and Stubito. It is removed when the process ends. */
export function createProject(files, { installed = false } = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "stubito-migrate-")));
  roots.push(root);
  if (installed)
    symlinkSync(fileURLToPath(new URL("../../node_modules", import.meta.url)), join(root, "node_modules"), "junction");
  const project = {
    root,
    read: (name) => readFileSync(join(root, name), "utf8"),
    write(name, content) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), content.constructor === Object ? JSON.stringify(content) : content);
    },
    migrate: (...args) => attempt(process.execPath, [cli, ...args], { cwd: root, isolated: true }),
  };
  for (const [name, content] of Object.entries(files)) project.write(name, content);
  return project;
}
