import { test } from "#runner";
import { now } from "./clock.js";
import { collect } from "./heap.js";
import { orderFor } from "./order.cjs";
import { record } from "./samples.js";

/** A peer that has used this many milliseconds, and has given this many samples, sits out the remaining rounds. */
const PEER_BUDGET = 1500;
const FEWEST_SAMPLES = 3;

/** Whether a contender is another stubbing library. */
export function isPeer({ id }) {
  return id !== "bare" && id !== "stubito";
}

/**
 * Registers the tests of a job. In each round every contender gives one sample: the mean of what `run` measures in
 * `tests` real tests, with the runner's hooks between them.
 */
export function interleave(contenders, { rounds, warmUps, tests = 1 }, run) {
  const samplers = contenders.map((contender) => samplerFor(contender, tests, run));
  for (let round = 0; round < warmUps + rounds; round++) {
    for (const registerSample of orderFor(round, samplers)) registerSample(round - warmUps);
  }
}

function samplerFor(contender, tests, run) {
  let spent = 0;
  return function registerSample(round) {
    const means = {};
    let sitsOut, start;
    for (let index = 0; index < tests; index++) {
      test(contender.id, async () => {
        if (index === 0) {
          sitsOut = isPeer(contender) && spent > PEER_BUDGET && round >= FEWEST_SAMPLES;
          // Nobody pays for a rival's garbage.
          collect("minor");
          start = now();
        }
        if (sitsOut) return;
        const values = await run(contender, index);
        for (const measure in values) means[measure] = (means[measure] ?? 0) + values[measure] / tests;
        if (index < tests - 1) return;
        spent += now() - start;
        if (round >= 0) record(contender.id, means);
      });
    }
  };
}
