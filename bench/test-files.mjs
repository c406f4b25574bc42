// Writes the test files that start a job, and runs them.

import { contenders } from "./contenders.mjs";
import { runTestFiles } from "./launch.mjs";
import { orderFor } from "./project/measuring/order.cjs";

const LOAD_ROUNDS = 11;

/** The expression that loads a contender's library, the way that a test file under this runner does. */
function loading(runner, id) {
  const name = contenders[runner][id].package;
  if (!name) return "undefined";
  return runner === "vitest" ? `await import("${name}")` : `require("${name}")`;
}

/** Runs a job in one test file, with the setup file, where all the contenders take turns. */
export function inOneFile({ job, runner, ids, profiles }) {
  const file = `
    import { afterAll } from "#runner";
    import { contendersOf } from "../../contenders/index.js";
    import job from "../../jobs/${job}.js";
    import { save } from "../../measuring/samples.js";
    afterAll(save);
    job(contendersOf({ ${ids.map((id) => `${id}: ${loading(runner, id)}`).join(", ")} }));`;
  return runTestFiles(runner, { [`stubito/${job}.test.js`]: file }, profiles);
}

function loadFile(runner, { id, isStubitoAlone = false }) {
  return `
    import load from "../../jobs/load.js";
    const start = performance.now();
    const library = ${loading(runner, id)};
    load({ id: "${id}", library, loadTime: performance.now() - start, isStubitoAlone: ${isStubitoAlone} });`;
}

/** Runs a fresh test file for each contender in each round. Stubito has two: with its setup file and without. */
export function inFreshFiles({ runner, ids, profiles }) {
  const entrants = [...ids.map((id) => ({ id })), { id: "stubito", isStubitoAlone: true }];
  const turns = Array.from({ length: LOAD_ROUNDS + 1 }, (_, round) => orderFor(round, entrants)).flat();
  const files = turns.map((entrant, index) => {
    const folder = entrant.id === "stubito" && !entrant.isStubitoAlone ? "stubito" : "plain";
    return [`${folder}/${String(index).padStart(3, "0")}.test.js`, loadFile(runner, entrant)];
  });
  const samples = runTestFiles(runner, Object.fromEntries(files), profiles);
  // The first round fills the runner's transform cache.
  for (const measures of Object.values(samples)) for (const values of Object.values(measures)) values.shift();
  return samples;
}
