// Builds, then runs every check but the install matrix. Name steps to run only those: npm test -- suite types

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { buildPackages, packages } from "./packages.mjs";
import { jest, nodeTest, tool, vitest } from "./runners.mjs";
import { runSteps } from "./tasks.mjs";
import { ensureInstalled, root } from "./workspace.mjs";

/** Each folder of tests/ that holds `node:test` files is a step of its own name. */
function folderSteps() {
  const folders = readdirSync(join(root, "tests"), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const steps = folders.map(({ name }) => {
    const files = readdirSync(join(root, "tests", name)).filter((file) => file.endsWith(".test.mjs"));
    return [name, files.map((file) => nodeTest(`${name}/${file}`))];
  });
  // The longest, such as types and reports, are late in the alphabet.
  return Object.fromEntries(steps.filter(([, tasks]) => tasks.length > 0).reverse());
}

// The long steps go first, so that no core is left idle at the end.
const steps = {
  suite: [vitest("tests"), jest("tests")],
  ...folderSteps(),
  examples: [vitest("examples"), jest("examples")],
  typecheck: packages.map((name) => tool("tsc", ["-p", `packages/${name}`])),
  format: [tool("prettier", ["--check", "--cache", "--cache-strategy=content", "."])],
  lint: [tool("oxlint", ["--deny-warnings"])],
};

const named = process.argv.slice(2);
const chosen = named.length > 0 ? named : Object.keys(steps).filter((name) => name !== "installs");
const unknown = chosen.find((name) => !Object.hasOwn(steps, name));
if (unknown) {
  console.error(`There is no step "${unknown}". The steps are: ${Object.keys(steps).join(", ")}.`);
  process.exit(2);
}

ensureInstalled();
await buildPackages();
await runSteps(Object.fromEntries(chosen.map((name) => [name, steps[name]])));
