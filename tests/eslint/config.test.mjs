// Lints the examples and cases/ with the recommended configs, and the entry that the set-up page gives for them.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { runInThisContext } from "node:vm";
import vitest from "@vitest/eslint-plugin";
import { Linter } from "eslint";
import jest from "eslint-plugin-jest";
import ts from "typescript";
import typescriptEslint from "typescript-eslint";
import { root } from "../../scripts/workspace.mjs";
import { blocksOf } from "../docs/pages.mjs";

const read = (file) => readFileSync(join(root, file), "utf8");
const [{ code: entryText }] = blocksOf({ text: read("docs/setup.md") }, "js");

const caseFile = (name) => `tests/eslint/cases/${name}.test.ts`;
const [typed, untyped, mistakes] = ["typed", "untyped", "mistakes"].map(caseFile);
const examples = ["signup", "queue", "recipes"].flatMap((folder) =>
  readdirSync(join(root, "examples", folder))
    .filter((name) => name.endsWith(".test.ts"))
    .map((name) => `examples/${folder}/${name}`),
);

const { compilerOptions } = JSON.parse(read("tests/types/tsconfig.base.json"));
const program = ts.createProgram(
  [typed, untyped, mistakes, ...examples].map((file) => join(root, file)),
  ts.convertCompilerOptionsFromJson(compilerOptions, root).options,
);

// The files are written once, with Vitest's imports.
const jestSettings = { jest: { version: 30, globalPackage: "vitest" } };
const plugins = {
  vitest: vitest.configs.recommended,
  jest: { ...jest.configs["flat/recommended"], settings: jestSettings },
};

for (const [runner, plugin] of Object.entries(plugins)) {
  const entry = runInThisContext(`(${entryText.replace("vitest/", `${runner}/`)})`);

  /** What is reported, as "line rule", when the entry's rules that `isLeftOut` picks are left as recommended. */
  function lint(file, isLeftOut = () => false) {
    const rules = Object.fromEntries(Object.entries(entry.rules).filter(([rule]) => !isLeftOut(rule)));
    const config = [
      ...typescriptEslint.configs.recommendedTypeChecked,
      { languageOptions: { parserOptions: { programs: [program] } } },
      plugin,
      { ...entry, rules },
    ];
    const messages = new Linter({ cwd: root }).verify(read(file), config, join(root, file));
    return messages.map(({ line, ruleId, message }) => `${line} ${ruleId ?? message}`);
  }

  describe(`with the ${runner} plugin`, () => {
    test("the examples are clean", () => {
      for (const file of [...examples, untyped]) assert.deepEqual(lint(file), [], file);
    });

    test("typed answers, and matchers, need none of the no-unsafe lines", () => {
      const reported = lint(typed, (rule) => rule.includes("no-unsafe"));
      assert.deepEqual(reported, []);
    });

    test("each line of the entry is needed", () => {
      const reported = [typed, untyped].flatMap((file) => lint(file, () => true)).map((text) => text.split(" ")[1]);
      assert.deepEqual(new Set(reported), new Set(Object.keys(entry.rules)));
    });

    test("real mistakes are still reported", () => {
      const marked = read(mistakes)
        .split("\n")
        .flatMap(
          (line, index) =>
            /; \/\/ (.+)/
              .exec(line)
              ?.slice(1)
              .map((rule) => `${index + 1} ${rule}`) ?? [],
        );
      const reported = lint(mistakes).map((text) => text.replace(/\S+\//, ""));
      assert.deepEqual(reported, marked);
    });
  });
}
