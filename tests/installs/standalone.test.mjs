import assert from "node:assert/strict";
import { before, describe, test } from "node:test";
import { attempt } from "./support/commands.mjs";
import { addTests, createProject, pack } from "./support/project.mjs";
import { requirePassed, runNodeTest, testFiles } from "./support/runners.mjs";
import { dependencies } from "./support/versions.mjs";

describe("the packed @stubito/core/standalone", () => {
  let project;
  before(() => {
    project = createProject("standalone", pack("core"), dependencies.standalone);
    addTests(project, "standalone");
  });

  test("the behaviour suite under node:test", (t) => {
    const files = testFiles(project, "suite", { without: ["native"] });
    requirePassed(t, runNodeTest(project, files, ["--import", "tsx"]), 1000);
  });

  test("under Mocha, as CommonJS", () => {
    const args = [project.bin("mocha"), "--reporter=json", "features/standalone/mocha.cjs"];
    const { stdout, output } = attempt(project.node, args, { cwd: project.folder });
    assert.match(stdout, /^\{/, output);
    const { failures } = JSON.parse(stdout);
    assert.equal(failures.length, 2, output);
    assert.match(failures[0].err.stack, /toBe[^]*near miss[^]*prices\.price\("A"\)/);
    assert.match(failures[1].err.message, /^1 stub was never used/);
  });
});
