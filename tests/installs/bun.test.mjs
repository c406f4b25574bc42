import assert from "node:assert/strict";
import { before, describe, test } from "node:test";
import { attempt } from "../support/commands.mjs";
import { addTests, createProject, pack } from "./support/project.mjs";
import { testFiles } from "./support/runners.mjs";
import { requireOutcomes } from "./support/titles.mjs";
import { dependencies } from "./support/versions.mjs";

const STATUSES = { pass: "passed", fail: "failed", skip: "skipped" };

describe("the packed @stubito/jest under bun test", () => {
  let project;
  before(() => {
    project = createProject("bun", ["jest-adapter", "core", "vitest-adapter"].map(pack), dependencies.bun, {
      peers: false,
    });
    addTests(project, "bun");
  });

  /** Bun prints a test's errors, with lines of its source, before the line with its title. */
  function runBun(files, flags = [], env = {}) {
    const args = ["test", "--timeout=60000", ...flags, ...files.map((file) => `./${file}`)];
    const { stderr, output } = attempt(project.bin("bun"), args, { cwd: project.folder, env, isolated: true });
    const printed = stderr.split(/^\d+ tests? (?:failed|skipped):$/m)[0].replace(/^ *\d+ \|.*\n/gm, "");
    const results = [...printed.matchAll(/([^]*?)^\((pass|fail|skip)\) (.*)$/gm)];
    return {
      output,
      results: results.map(([, report, status, title]) => ({ title, status: STATUSES[status], report })),
    };
  }
  const own = (...names) => names.map((name) => `features/bun/${name}.test.ts`);
  const PRELOAD = ["--preload", "./features/bun/preload.ts"];

  test("without the setup entry", () => {
    const { results, output } = runBun(own("no-preload"));
    requireOutcomes(results, 10, output);
  });

  for (const flags of [[], ["--isolate"]]) {
    test(`each file has the hooks, ${flags[0] ?? "in one process"}`, () => {
      const { results, output } = runBun(own("first", "second"), [...PRELOAD, ...flags]);
      requireOutcomes(results, 18, output);
    });
  }

  test("a problem outside any test fails its file", () => {
    const { results } = runBun(own("outside-tests"), PRELOAD);
    assert.deepEqual(
      results.map(({ status }) => status),
      ["passed", "failed"],
    );
    assert.match(results[1].report, /Unfinished verification/);
  });

  test("the behaviour suite's stubbing and verification", (t) => {
    const files = ["stubbing", "verification"].flatMap((folder) => testFiles(project, `suite/${folder}`));
    // These tests check the lines of calls that are the last thing in a function, which a tail call hides.
    const { results, output } = runBun(files, ["--preload", "@stubito/jest/setup"], { BUN_JSC_useTailCalls: "0" });
    t.diagnostic(`${results.length} ran in the project`);
    assert.ok(results.length >= 150, output);
    assert.deepEqual(
      results.filter(({ status }) => status !== "passed"),
      [],
    );
  });

  test("the standalone entry works too", () => {
    const { results, output } = runBun(own("standalone"));
    requireOutcomes(results, 3, output);
  });

  test("the Vitest adapter names the one to use", () => {
    project.write("features/bun/vitest.test.ts", 'import "@stubito/vitest";');
    assert.match(runBun(own("vitest")).output, /error: Under `bun test`, import "@stubito\/jest"/);
  });
});
