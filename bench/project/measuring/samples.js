import { appendFileSync } from "node:fs";

const samples = [];

/** Keeps one sample of each of the given measures, for the report. */
export function record(contender, values) {
  for (const [measure, value] of Object.entries(values)) samples.push({ contender, measure, value });
}

/** Hands the samples over, at the end of the file. */
export function save() {
  globalThis.stopProfile();
  appendFileSync(process.env.BENCH_SAMPLES, samples.map((sample) => `${JSON.stringify(sample)}\n`).join(""));
}
