import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { checkVerdicts, listedIn, markedIn } from "./support/audit.mjs";
import { filesIn, runFixtures, runners } from "./support/child-runner.mjs";

const NOTHING = { unused: [], leaks: [] };
const HELPER = "audit/helper.ts";
const SETUP_KEY = { vitest: "setupFiles", jest: "setupFilesAfterEnv" };
const EVERY_RESET = {
  vitest: { clearMocks: true, mockReset: true, restoreMocks: true },
  jest: { clearMocks: true, resetMocks: true, restoreMocks: true },
};

for (const runner of runners("vitest", "jest")) {
  const run = (entry, files, config, ...ownSetup) => {
    const setup = [`@stubito/${runner}/${entry}`, ...ownSetup.map((file) => `./audit-settings/${file}`)];
    // Vitest 5 clears by default.
    return runFixtures(runner, files, { config: { clearMocks: false, ...config, [SETUP_KEY[runner]]: setup } });
  };

  for (const [entry, folders] of Object.entries({ setup: ["audit"], auto: ["audit", "audit-auto"] })) {
    describe(`audit: "fail" with the ${entry} entry, on ${runner}`, () => {
      const files = filesIn(...folders);
      const results = run(entry, files).files;
      for (const file of files) {
        test(file, () => {
          const result = results.find(({ name }) => name === file);
          const marked = file.includes("helpers") ? markedIn(file, HELPER) : markedIn(file);
          checkVerdicts(result);
          assert.deepEqual(listedIn(result.message), marked);
          if (marked.unused.length + marked.leaks.length > 0) assert.equal(result.status, "failed");
          else assert.doesNotMatch(result.message, /audit lists/);
        });
      }
      test("a line that continues a chain is shown with its spy's name", () => {
        const { message } = results.find(({ name }) => name === "audit/unused.fixture.ts");
        assert.match(message, /^ +ticket\.mockReturnValueOnce\(2\);/m);
      });
      test("a leak names both tests, once for each line", () => {
        const { message } = results.find(({ name }) => name === "audit/leaks.fixture.ts");
        assert.match(message, /left by "stock > leaves an answer" and received by "takes it"\n/);
        assert.match(message, /left by "a hook > case 1" and received by "a hook > case 2", and 1 more time$/m);
      });
    });
  }

  test(`the manual's example prints what the manual shows, on ${runner}`, () => {
    const { stdout, stderr } = run("setup", ["shop.test.ts"]);
    const shown = readFileSync(new URL("snapshots/audit.txt", import.meta.url), "utf8");
    const unindented = (text) => text.replace(/^ +/gm, "");
    assert.ok(unindented(stdout + stderr).includes(unindented(shown)), stdout + stderr);
  });

  describe(`the audit from a project's setup file, on ${runner}`, () => {
    const [first, second, optedOut] = ["first", "second", "opted-out"].map(
      (name) => `audit-settings/${name}.fixture.ts`,
    );

    test('"warn" prints the list of each file, even with the console silenced, and fails nothing', () => {
      const { status, stdout, stderr } = run("setup", [first, second, optedOut], {}, "warn.ts");
      assert.deepEqual(listedIn(stdout + stderr), markedIn(first, second));
      assert.equal(status, 0);
    });

    test("the runner's resets between tests hide nothing", () => {
      const { stdout, stderr } = run("setup", [first], EVERY_RESET[runner], "warn.ts");
      assert.deepEqual(listedIn(stdout + stderr), markedIn(first));
    });

    test("a run of some tests by name lists no unused line", () => {
      const { stdout, stderr, files } = run("setup", [first], { testNamePattern: "price" }, "warn.ts");
      assert.equal(files[0].assertionResults.filter(({ status }) => status === "passed").length, 1);
      assert.deepEqual(listedIn(stdout + stderr), NOTHING);
    });

    test("it is off by default", () => {
      const { status, stdout, stderr } = run("setup", [first]);
      assert.deepEqual([status, listedIn(stdout + stderr)], [0, NOTHING]);
    });

    test("it cannot be turned on without Stubito's hooks", () => {
      const { files } = runFixtures(runner, ["shop.test.ts"], { setup: false });
      assert.match(files[0].message, /The audit acts at the end of each test, which needs Stubito's setup file/);
    });

    if (runner !== "vitest") return;
    test("files that share a worker are audited one by one", () => {
      const shared = { isolate: false, fileParallelism: false };
      const { stdout, stderr } = run("setup", [first, second, optedOut], shared, "warn.ts");
      assert.deepEqual(listedIn(stdout + stderr), markedIn(first, second));
    });
  });
}

for (const runner of runners("standalone")) {
  test("a runner that cannot list a file's tests refuses the audit", () => {
    const { status, stdout } = runFixtures(runner, ["shop.test.ts"]);
    assert.match(stdout, /The audit needs Vitest or Jest/);
    assert.equal(status, 1);
  });
}
