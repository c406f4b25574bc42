// Runs programs on their old library, migrates them, runs them again, and compares what each step gave.
// Each program is a file of its own to the command, but many share one test file, since a runner is slow to start one.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { launch } from "../../support/launch.mjs";
import { createProject } from "../support/project.mjs";

const PROGRAMS_PER_FILE = 100;
const CONFIGS = {
  jest: { transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2022" } }] }, maxWorkers: 1 },
  vitest: { maxWorkers: 1, pool: "threads" },
};

/** Each program, with `listed` places, its `steps`, and the `differences` between its two runs. */
export function comparePrograms(runner, programs, options) {
  const project = createProject(
    {
      "package.json": { devDependencies: { [runner]: "*" } },
      "tsconfig.json": { compilerOptions: { strict: true, target: "es2022", module: "preserve" } },
      "app.ts": readFileSync(new URL("app.ts", import.meta.url), "utf8"),
    },
    { installed: true },
  );
  for (const side of ["before", "after"])
    for (const { files } of programs)
      for (const [name, text] of Object.entries(files)) project.write(`${side}/${name}`, text);
  const { stdout, output } = project.migrate("after", ...(options.isExact ? ["--exact"] : []));
  assert.match(stdout, /^Changed \d+ files/m, output);
  assert.doesNotMatch(stdout, /left untouched/, output);
  if (options.isExact) assert.doesNotMatch(stdout, /got looser/, output);
  const places = stdout.split("\n").filter((line) => /^ {2}after\/\S+:\d+:\d+ /.test(line));
  const [before, after] = ["before", "after"].map((side) => outcomesOf(project, runner, side, programs));

  return programs.map((program) => {
    const { name, files, library } = program;
    const [old, now] = [before, after].map((outcomes) => tidy(outcomes.get(name) ?? [], library, options));
    const differences = Array.from({ length: Math.max(old.length, now.length) }, (_, index) => [old[index], now[index]])
      .filter(([one, other]) => one !== other)
      .map(([one, other]) => `${one}  became  ${other}`);
    const listed = places.filter((line) => Object.keys(files).some((file) => line.startsWith(`  after/${file}:`)));
    const text = (side) => Object.keys(files).map((file) => `// ${side}/${file}\n${project.read(`${side}/${file}`)}`);
    return { ...program, listed, steps: old.length, differences, show: (side) => text(side).join("") };
  });
}

/** Once jest-when's check of all spies has failed, it goes on failing for the same stub in every later test. */
function tidy(outcomes, { normalize = (outcome) => outcome }, options) {
  const failed = outcomes.findIndex((one) => one.includes(" all: throws"));
  return outcomes
    .filter((one, index) => failed < 0 || index <= failed || !one.includes(" all: "))
    .map((one) => normalize(one, options));
}

function outcomesOf(project, runner, side, programs) {
  const batches = new Map();
  programs.forEach((program, index) => {
    // `configure` lasts for a whole test file, so programs share one only if theirs is the same.
    const [configured = ""] = /^configure\(.*/m.exec(project.read(`${side}/${program.name}.ts`)) ?? [];
    const key = Math.floor(index / PROGRAMS_PER_FILE) + configured;
    batches.set(key, [...(batches.get(key) ?? []), program]);
  });
  [...batches.values()].forEach((batch, index) =>
    project.write(`${side}-${index}.test.ts`, batchText(runner, side, batch)),
  );
  const log = `${side}.log`;
  project.write(log, "");
  const env = { OUTCOMES: join(project.root, log) };
  const { files } = launch(runner, project.root, [`${side}-*.test.ts`], {
    config: CONFIGS[runner],
    env,
    setup: side === "after",
  });
  const outcomes = new Map(programs.map(({ name }) => [name, []]));
  for (const [step, outcome] of project
    .read(log)
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line)))
    outcomes.get(step.split(":")[0]).push(`${step}: ${outcome}`);
  for (const { assertionResults, message, name } of files) {
    assert.ok(assertionResults.length > 0, `${name} ran no test.\n${message}`);
    for (const { ancestorTitles, title, status } of assertionResults)
      outcomes.get(ancestorTitles[0]).push(`test ${title} ${status}`);
  }
  return outcomes;
}

function batchText(runner, side, programs) {
  const suites = programs.map(({ name, library }) =>
    runner === "jest"
      ? `describe("${name}", () => { require("./${side}/${name}"); afterAll(() => { ${library.afterProgram ?? ""} }); });`
      : `describe("${name}", async () => { await import("./${side}/${name}"); });`,
  );
  return [runner === "jest" ? "" : 'import { describe } from "vitest";', ...suites].join("\n");
}
