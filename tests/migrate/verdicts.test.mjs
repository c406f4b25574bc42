// Each file in fixtures/<runner> runs on its old library, is rewritten, and runs again. It must compile both times.
// A test whose title starts with "fails:" must fail both times, and not because the rewrite broke it.
// ONLY=<text> takes the fixtures that have the text in their path.

import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { fileURLToPath } from "node:url";
import { attempt } from "../support/commands.mjs";
import { launch } from "../support/launch.mjs";
import { createProject } from "./support/project.mjs";

const CONFIGS = {
  jest: { transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2022" } }] }, maxWorkers: 1 },
  vitest: { maxWorkers: 1, pool: "threads" },
};
const BROKEN = /^(?:MisuseError|ReferenceError|SyntaxError|TypeError)/;

for (const [runner, config] of Object.entries(CONFIGS)) {
  const types = runner === "jest" ? ["jest", "node"] : ["node"];
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    noUnusedLocals: true,
    target: "es2022",
    module: "preserve",
    types,
  };
  const project = createProject(
    { "package.json": { devDependencies: { [runner]: "*" } }, "tsconfig.json": { compilerOptions } },
    { installed: true },
  );
  const fixtures = fileURLToPath(new URL(`fixtures/${runner}`, import.meta.url));
  const copied = new Set();
  const filter = (path) => !path.endsWith(".test.ts") || (path.includes(process.env.ONLY ?? "") && !!copied.add(path));
  for (const side of ["before", "after"]) cpSync(fixtures, join(project.root, side), { recursive: true, filter });
  if (copied.size === 0) continue;

  describe(runner, () => {
    test("the command leaves nothing to do by hand, and a second run changes nothing", () => {
      const first = project.migrate("after");
      assert.equal(first.status, 0, first.output);
      assert.equal(project.migrate("after").stdout, "Changed no file: there is nothing to migrate.\n");
    });

    test("the files compile before and after", () => {
      const { status, output } = attempt(process.execPath, ["node_modules/typescript/bin/tsc"], { cwd: project.root });
      assert.equal(status, 0, output);
    });

    test("every test keeps its verdict", async (context) => {
      const { files } = launch(runner, project.root, ["**/*.test.ts"], { config });
      assert.equal(files.length, copied.size * 2);
      for (const { name, message, assertionResults } of files) {
        await context.test(name, () => {
          assert.ok(assertionResults.length > 0, message);
          const wrong = assertionResults.filter(({ title, status, failureMessages }) =>
            title.startsWith("fails:")
              ? status !== "failed" || (name.startsWith("after") && BROKEN.test(failureMessages[0]))
              : status !== "passed",
          );
          assert.ok(
            wrong.length === 0,
            wrong.map((one) => `${one.title}: ${one.status}\n${one.failureMessages}`).join("\n\n"),
          );
        });
      }
    });
  });
}
