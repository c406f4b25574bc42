import assert from "node:assert/strict";
import { before, describe, test } from "node:test";
import { attempt } from "../support/commands.mjs";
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
    requirePassed(t, runNodeTest(project, files), 1000);
  });

  function runMocha(file) {
    const args = [project.bin("mocha"), "--reporter=json", `features/standalone/${file}`];
    const { stdout, output } = attempt(project.node, args, { cwd: project.folder });
    assert.match(stdout, /^\{/, output);
    return { ...JSON.parse(stdout), output };
  }

  test("under Mocha, a root afterEach belongs to the test", () => {
    const { passes, failures, output } = runMocha("mocha-root-hooks.cjs");
    assert.deepEqual([passes.length, failures.length], [2, 1], output);
    assert.match(failures[0].title, /sees the bag's calls/);
    assert.match(failures[0].err.message, /db\.drop\(\)/);
  });

  test("under Mocha, an attempt that is retried or skipped is not blamed", () => {
    const { stats, output } = runMocha("mocha-retries.cjs");
    assert.deepEqual([stats.passes, stats.pending, stats.failures], [2, 1, 0], output);
  });

  test("under Mocha, as CommonJS", () => {
    const { failures, output } = runMocha("mocha.cjs");
    assert.equal(failures.length, 2, output);
    assert.match(failures[0].err.stack, /toBe[^]*near miss[^]*prices\.price\("A"\)/);
    assert.match(failures[1].err.message, /^1 stub was never used/);
  });
});
