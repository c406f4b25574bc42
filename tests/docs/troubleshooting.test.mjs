// Makes the mistakes in tests/docs/problems, and looks for each heading of the page in the real errors.

import assert from "node:assert/strict";
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { bin, root } from "../../scripts/workspace.mjs";
import { attempt } from "../support/commands.mjs";
import { launch } from "../support/launch.mjs";
import { readPage } from "./pages.mjs";

const cwd = join(root, "tests/.cache/problems");

function runnerErrors(files, setup) {
  // Load the built adapter as Node would from node_modules. Vitest would transform a linked package.
  const amend = "config.test.server = { deps: { external: [/adapter.dist.(?!setup)/] } };";
  return launch("vitest", cwd, files, { setup, amend }).files.flatMap(({ message, assertionResults }) => [
    message,
    ...assertionResults.flatMap(({ failureMessages }) => failureMessages),
  ]);
}

function compilerErrors() {
  const flags = ["--noEmit", "--strict", "--skipLibCheck", "--target", "es2022", "--module", "preserve"];
  return attempt(bin(".", "tsc"), [...flags, "--types", "node", "types.ts"], { cwd }).stdout;
}

/** Whether a line has a heading's text, in which "…" stands for anything. */
function shows(line, heading) {
  let from = 0;
  return heading.split("…").every((part) => (from = line.indexOf(part, from)) >= 0);
}

test("each heading of the troubleshooting page is in a real error", () => {
  rmSync(cwd, { recursive: true, force: true });
  cpSync(join(root, "tests/docs/problems"), cwd, { recursive: true });
  const errors = [
    ...runnerErrors(["mistakes.ts", "hoisted.ts", "other-name.ts"], true),
    ...runnerErrors(["no-setup.ts"], false),
    compilerErrors(),
  ];
  const lines = errors.flatMap((error) => error.split("\n")).filter((line) => !line.trim().startsWith("at "));
  const headings = readPage("docs/troubleshooting.md").text.match(/(?<=^### `).*(?=`$)/gm);
  const unseen = headings.filter((heading) => !lines.some((line) => shows(line, heading)));
  assert.deepEqual(unseen, [], `${unseen.join("\n")}\n\nare not among:\n\n${lines.join("\n")}`);
});
