// Runs a job's test files in a real runner, and reads back the samples.

import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { node } from "./install.mjs";

const commands = {
  vitest: ["vitest/vitest.mjs", "run", "--reporter=dot"],
  jest: ["jest/bin/jest.js", "--runInBand", "--reporters=default", "--verbose=false"],
};

/** A job that is still running after this long has hung. */
const DEADLINE = 600_000;

/** Replaces the generated files of a project, given by their paths under `generated`. */
export function generate({ folder }, files) {
  rmSync(join(folder, "generated"), { recursive: true, force: true });
  for (const [name, text] of Object.entries(files)) {
    const path = join(folder, "generated", name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}

/** Runs Node in a project. It gives the output, and throws it if the command ends otherwise than wanted. */
export function runNode({ folder }, args, variables, wantedStatus = 0) {
  const env = { ...process.env, ...variables };
  const options = { cwd: folder, env, encoding: "utf8", maxBuffer: 2 ** 28, timeout: DEADLINE };
  const { status, error, stdout, stderr } = spawnSync(node, args, options);
  if (status !== wantedStatus) throw new Error(`${error?.message ?? ""}${stdout ?? ""}${stderr ?? ""}`.slice(0, 6000));
  return stdout;
}

/** Runs the test files. The samples come back by contender, then by measure, in the order of the rounds. */
export function runTestFiles(project, files, profiles, { env, fails = false } = {}) {
  generate(project, { ...files, "samples.jsonl": "" });
  const path = join(project.folder, "generated/samples.jsonl");
  const [script, ...args] = commands[project.kind];
  const variables = { ...env, BENCH_SAMPLES: path, BENCH_PROFILES: profiles };
  runNode(project, [project.installed(script), ...args, `--bail=${fails ? 0 : 1}`], variables, fails ? 1 : 0);
  const samples = {};
  for (const line of readFileSync(path, "utf8").split("\n").filter(Boolean)) {
    const { contender, measure, value } = JSON.parse(line);
    ((samples[contender] ??= {})[measure] ??= []).push(value);
  }
  return samples;
}
