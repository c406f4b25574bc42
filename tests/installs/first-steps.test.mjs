// Follows the README and the getting-started page to the letter, in an empty folder, as a new user would.

import assert from "node:assert/strict";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";
import { blocksOf, readPage } from "../docs/pages.mjs";
import { attempt, run } from "../support/commands.mjs";
import { temporaryFolder } from "./support/project.mjs";
import { RESOLVED_AS_OF } from "./support/versions.mjs";
import { copyOfWorkingTree } from "./support/working-tree.mjs";

const env = { npm_config_before: RESOLVED_AS_OF, npm_config_prefer_offline: "true", npm_config_audit: "false" };
const TEST_COMMANDS = { vitest: ["vitest", "run"], jest: ["jest"] };

const BUILD = "npm --prefix /path/to/stubito run build";

let clone;
let isBuilt = false;
before(() => void (clone = copyOfWorkingTree()));

/** The change of imports that both pages tell a Jest user to make. */
function forRunner(runner, code) {
  if (runner === "vitest") return code;
  return code.replaceAll('"@stubito/vitest"', '"@stubito/jest"').replaceAll('"vitest"', '"@jest/globals"');
}

/** Applies a `diff` block to the file that has its old lines, demands the failure that the page shows, and undoes it. */
function requireFailure(runner, cwd, files, diff, shown) {
  const linesWith = (sign) => diff.match(/.*\n/g).flatMap((line) => (line[0] === sign ? line.slice(1) : []));
  const [removed, added] = [linesWith("-").join(""), linesWith("+").join("")];
  const path = files.map((file) => join(cwd, file)).find((file) => readFileSync(file, "utf8").includes(removed));
  const original = readFileSync(path, "utf8");
  writeFileSync(
    path,
    original.replace(removed, () => added),
  );
  const { succeeded, output } = attempt("npx", TEST_COMMANDS[runner], { cwd });
  writeFileSync(path, original);
  const unindented = (text) => text.replace(/^ +/gm, "");
  assert.ok(!succeeded && unindented(output).includes(unindented(shown)), `${shown}\nis not in:\n${output}`);
}

function follow(page, runner) {
  const cwd = temporaryFolder("first-steps");
  // The README starts from a project, and the other page from a folder.
  if (page.path === "README.md") run("npm", ["init", "--yes"], { cwd });
  const blocks = blocksOf(page).filter(({ tag, file, language }) =>
    language === "sh" || (file && tag) ? tag === runner || tag === "both" : true,
  );
  const files = [];
  let printed = "";
  for (const { language, code, file } of blocks) {
    if (file) (files.includes(file) ? appendFileSync : writeFileSync)(join(cwd, file), forRunner(runner, code));
    if (file) files.push(file);
    if (language === "sh") {
      // The clone is shared, so only the first project has to build it.
      const script = (isBuilt ? code.replace(BUILD, "") : code).replaceAll("/path/to/stubito", clone);
      printed = run("sh", ["-ec", `exec 2>&1\n${script}`], { cwd, env });
      isBuilt ||= code.includes(BUILD);
    }
  }
  const failures = blocks.flatMap(({ language, code }, index) =>
    language === "diff" ? [[code, blocks[index + 1].code]] : [],
  );
  for (const [diff, shown] of failures) requireFailure(runner, cwd, files, diff, shown);
  return { printed, failures: failures.length };
}

for (const [path, tests, failures] of [
  ["README.md", 1, 1],
  ["docs/getting-started.md", 4, 2],
]) {
  for (const runner of ["vitest", "jest"]) {
    test(`${path} works as written, on ${runner}`, { skip: process.platform === "win32" }, () => {
      const result = follow(readPage(path), runner);
      assert.match(result.printed, new RegExp(`Tests:? +${tests} passed`));
      assert.equal(result.failures, failures);
    });
  }
}
