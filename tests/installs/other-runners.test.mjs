import assert from "node:assert/strict";
import { join } from "node:path";
import { before, describe, test } from "node:test";
import { attempt, run } from "../support/commands.mjs";
import { createProject, pack } from "./support/project.mjs";
import { requireOutcomes } from "./support/titles.mjs";
import { dependencies } from "./support/versions.mjs";

describe("the packed @stubito/core/standalone, elsewhere", () => {
  let project;
  before(() => {
    project = createProject("others", pack("core"), dependencies.others);
    for (const name of ["playwright", "deno", "storybook"]) project.copy(`installs/features/${name}`, name);
  });

  test("under Playwright, in each file of a worker", () => {
    const args = [project.bin("@playwright/test", "playwright"), "test", "--workers=1", "--reporter=json"];
    const { stdout, output } = attempt(project.node, args, { cwd: join(project.folder, "playwright") });
    const specs = JSON.parse(stdout).suites.flatMap((suite) => suite.specs);
    const results = specs.map(
      ({
        title,
        tests: [
          {
            results: [result],
          },
        ],
      }) => {
        assert.equal(result.workerIndex, 0, title);
        return { title, status: result.status, report: result.errors.map(({ message }) => message).join("\n") };
      },
    );
    requireOutcomes(results, 17, output);
  });

  test("under Deno, each failure's text prints once", () => {
    const files = ["deno/deno-test.mjs", "deno/node-test.mjs"];
    const args = [project.bin("deno"), "test", "--allow-read", "--allow-env", "--allow-sys", ...files];
    const { stdout, output } = attempt(project.node, args, { cwd: project.folder, env: { DENO_NO_UPDATE_CHECK: "1" } });
    assert.match(stdout, /2 passed \| 3 failed/, output);
    for (const text of [
      "Wanted once:",
      'shop.price("tea")  at deno/deno-test.mjs:5:',
      "Add the parentheses",
      "till.total()",
    ])
      assert.equal(stdout.split(text).length - 1, 1, `${text}\n${output}`);
  });

  test("beside Storybook's spies", () => {
    const output = run(project.node, ["--test", "--test-reporter=tap", "storybook/spies.mjs"], { cwd: project.folder });
    assert.match(output, /^# pass 4$/m);
  });
});
