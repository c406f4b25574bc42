// Writes the test files that start a job, and runs them.

import { runTestFiles } from "./launch.mjs";
import { orderFor } from "./project/measuring/order.cjs";

const LOAD_ROUNDS = 11;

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
export function inFreshFiles({ project, ids, profiles }) {
  const entrants = [...ids.map((id) => ({ id })), { id: "stubito", isStubitoAlone: true }];
  const turns = Array.from({ length: LOAD_ROUNDS + 1 }, (_, round) => orderFor(round, entrants)).flat();
  const files = turns.map((entrant, index) => {
    const folder = entrant.id === "stubito" && !entrant.isStubitoAlone ? "stubito" : "plain";
    return [`${folder}/${String(index).padStart(3, "0")}.test.js`, loadFile(project, entrant)];
  });
  const samples = runTestFiles(project, Object.fromEntries(files), profiles);
  // The first round fills the runner's transform cache.
  for (const measures of Object.values(samples)) for (const values of Object.values(measures)) values.shift();
  return samples;
}
