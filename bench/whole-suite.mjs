// Runs a suite that knows nothing of Stubito as a whole process, with and without the auto entry.

import { join } from "node:path";
import { generate, runNode } from "./launch.mjs";

const FILES = 12;
const PAIRS = 6;

/** Each keeps its work in one process, so that one reading covers all of it. */
const commands = {
  vitest: ["vitest/vitest.mjs", "run", "--pool=threads", "--reporter=dot"],
  jest: ["jest/bin/jest.js", "--runInBand", "--reporters=default", "--verbose=false"],
};

/** Gives the `run` of a job for one of the files in project/suites. */
export function asWholeSuite(suite, environment) {
  return ({ project }) => {
    const heading = `/** @${project.kind}-environment ${environment} */`;
    const text = `${heading}\nimport suite from "../../suites/${suite}.js";\nsuite();`;
    generate(project, Object.fromEntries(Array.from({ length: FILES }, (_, at) => [`suite/${at}.test.js`, text])));
    const [script, ...args] = commands[project.kind];
    const preload = ["--require", join(project.folder, "measuring/print-usage.cjs")];
    const usageOf = (id) => {
      const output = runNode(project, [...preload, project.installed(script), ...args], { BENCH_SUITE: id });
      return JSON.parse(output.trimEnd().split("\n").at(-1));
    };
    const samples = { bare: { time: [], memory: [] }, stubito: { time: [], memory: [] } };
    // This run fills the runner's transform cache.
    usageOf("stubito");
    for (let pair = 0; pair < PAIRS; pair++) {
      for (const id of pair % 2 === 0 ? ["bare", "stubito"] : ["stubito", "bare"]) {
        for (const [measure, value] of Object.entries(usageOf(id))) samples[id][measure].push(value);
      }
    }
    return samples;
  };
}
