// Writes the test files that start a job, and runs them.

import { join } from "node:path";
import { runTestFiles } from "./launch.mjs";
import { orderFor } from "./project/measuring/order.cjs";
import { median } from "./statistics.mjs";

const LOAD_ROUNDS = 11;
const CACHE_PAIRS = 4;
const FAILING_FILES = 5;

/** The expression that loads a contender's library, the way that a test file under this runner does. */
function loading({ kind, contenders }, id) {
  const name = contenders[id].package;
  if (!name) return "undefined";
  return kind === "vitest" ? `await import("${name}")` : `require("${name}")`;
}

function jobFile(project, job, ids) {
  return `
    import { afterAll } from "#runner";
    import { contendersOf } from "../../contenders/index.js";
    import job from "../../jobs/${job}.js";
    import { save } from "../../measuring/samples.js";
    afterAll(save);
    job(contendersOf({ ${ids.map((id) => `${id}: ${loading(project, id)}`).join(", ")} }));`;
}

/** Runs a job in one test file, with the setup file, where all the contenders take turns. */
export function inOneFile({ job, project, ids, profiles }) {
  return runTestFiles(project, { [`stubito/${job}.test.js`]: jobFile(project, job, ids) }, profiles);
}

/** Runs a job in a test file for each contender. Only Stubito's has the setup file. */
export function inOwnFiles({ job, project, ids, profiles }) {
  const files = ids.map((id) => [`${id === "stubito" ? id : "plain"}/${id}.test.js`, jobFile(project, job, [id])]);
  return runTestFiles(project, Object.fromEntries(files), profiles);
}

function loadFile(project, { id, isStubitoAlone = false }) {
  return `
    import load from "../../jobs/load.js";
    const start = performance.now();
    const library = ${loading(project, id)};
    load({ id: "${id}", library, loadTime: performance.now() - start, isStubitoAlone: ${isStubitoAlone} });`;
}

/** Runs a fresh test file for each contender in each round. Stubito has two: with its setup file and without. */
export function inFreshFiles({ project, ids, profiles, isPaired, env }) {
  const entrants = [...(isPaired ? [] : ids.map((id) => ({ id }))), { id: "stubito", isStubitoAlone: true }];
  const turns = Array.from({ length: LOAD_ROUNDS + 1 }, (_, round) => orderFor(round, entrants)).flat();
  const files = turns.map((entrant, index) => {
    const folder = entrant.id === "stubito" && !entrant.isStubitoAlone ? "stubito" : "plain";
    return [`${folder}/${String(index).padStart(3, "0")}.test.js`, loadFile(project, entrant)];
  });
  const samples = runTestFiles(project, Object.fromEntries(files), profiles, { env });
  // The first round fills the runner's transform cache.
  for (const measures of Object.values(samples)) for (const values of Object.values(measures)) values.shift();
  return samples;
}

/** Loads Stubito in fresh files, in pairs of processes of which one has Node's compile cache. */
export function withAndWithoutCache({ project }) {
  const loadTime = (env) => median(inFreshFiles({ project, isPaired: true, env }).stubito.alone);
  const cache = { NODE_COMPILE_CACHE: join(project.folder, "compile-cache") };
  const samples = { cached: [], uncached: [] };
  for (let pair = 0; pair < CACHE_PAIRS; pair++) {
    for (const side of orderFor(pair, ["cached", "uncached"]))
      samples[side].push(loadTime(side === "cached" ? cache : {}));
  }
  return samples;
}

/** Runs fresh test files that each fail once. */
export function inFailingFiles({ project, profiles }) {
  const text = `import failure from "../../jobs/failure.js";\nfailure(${loading(project, "stubito")});`;
  const files = Array.from({ length: FAILING_FILES }, (_, index) => [`stubito/${index}.test.js`, text]);
  return runTestFiles(project, Object.fromEntries(files), profiles, { fails: true });
}
