// A test runner for Stryker. Its own one for Vitest starts a worker for each mutant, which takes ten times as long as
// the tests that kill it. This one keeps the worker. To Stryker, each test file is one test.

import { declareClassPlugin, PluginKind } from "@stryker-mutator/api/plugin";
import { TestStatus } from "@stryker-mutator/api/test-runner";
import { readFileSync, writeFileSync } from "node:fs";
import { BroadcastChannel } from "node:worker_threads";
import { createVitest } from "vitest/node";

/** What the first run found, by file, for the runners in other processes. */
const FIRST_RUN = "first-run.json";
/** A mutant that is reached this many times more often than the original is in an endless loop. */
const ENDLESS = 100;
/** About what a file costs before its first test. */
const LOADING_MS = 20;

function sumOf(counts) {
  const sum = {};
  for (const [id, hits] of counts.flatMap(Object.entries)) sum[id] = (sum[id] ?? 0) + hits;
  return sum;
}

class KeptWorker {
  #channel = new BroadcastChannel("mutants");
  #files;
  #firstRun;
  /** How many mutants of each source file each test file has killed. */
  #kills = new Map();
  #state = "new";

  capabilities() {
    return { reloadEnvironment: true };
  }

  async init() {
    const vitest = await createVitest("test", { watch: false, silent: true });
    const specifications = await vitest.globTestSpecifications();
    this.#files = specifications.map(({ moduleId }) => moduleId);
    await Promise.race([this.#answer(), vitest.runTestSpecifications(specifications.slice(0, 1))]);
  }

  #answer() {
    return new Promise((resolve) => (this.#channel.onmessage = ({ data }) => resolve(data)));
  }

  #run(job) {
    this.#channel.postMessage(job);
    return this.#answer();
  }

  async dryRun() {
    const [tests, perTest, firstRun] = [[], {}, {}];
    for (const file of this.#files) {
      const { coverage } = await this.#run({ file, withCoverage: true });
      // Only a second run shows what the file costs once its imports have been compiled, and that it can be repeated.
      const start = performance.now();
      const { failure } = await this.#run({ file });
      const timeSpentMs = performance.now() - start;
      const status = failure ? TestStatus.Failed : TestStatus.Success;
      tests.push({ id: file, name: file, timeSpentMs, status, failureMessage: failure?.message });
      perTest[file] = sumOf([coverage.static, ...Object.values(coverage.perTest)]);
      firstRun[file] = { time: timeSpentMs, hits: perTest[file], coverage };
    }
    writeFileSync(FIRST_RUN, JSON.stringify(firstRun));
    return { status: "complete", tests, mutantCoverage: { static: {}, perTest } };
  }

  /** A job for each file, with the tests that reach the mutant. The likeliest to kill it for their time go first. */
  #jobsFor({ id, fileName }, files) {
    const jobs = files.map((file) => {
      const { time, hits, coverage } = this.#firstRun[file];
      const all = Object.keys(coverage.perTest);
      const tests = coverage.static[id] ? undefined : all.filter((test) => coverage.perTest[test][id]);
      const cost = LOADING_MS + time * (tests ? tests.length / all.length : 1);
      const promise = ((this.#kills.get(fileName + file) ?? 0) + 0.2) / cost;
      return { file, tests, activeMutant: id, hitLimit: ENDLESS * hits[id], promise };
    });
    return jobs.sort((a, b) => b.promise - a.promise).map((job, index) => ({ ...job, keepsEngine: index > 0 }));
  }

  /** A failure counts only if the test passes without the mutant. One that needs other tests gets its whole file. */
  async #confirmed({ file, activeMutant, hitLimit }, failure, isNew) {
    if (!(await this.#run({ file, tests: [failure.id] })).failure) return failure;
    if (!(await this.#run({ file })).failure) return (await this.#run({ file, activeMutant, hitLimit })).failure;
    this.#state = "spoiled";
    if (isNew) return failure;
    throw new Error(`${file} fails without a mutant.`);
  }

  async mutantRun({ activeMutant, testFilter }) {
    // When this throws, Stryker tries the mutant again in a new process.
    if (this.#state === "spoiled") throw new Error("An earlier mutant has spoiled the worker.");
    const isNew = this.#state === "new";
    this.#state = "used";
    this.#firstRun ??= JSON.parse(readFileSync(FIRST_RUN, "utf8"));
    for (const [index, job] of this.#jobsFor(activeMutant, testFilter).entries()) {
      const result = await this.#run(job);
      if (result.isEndless) return { status: "timeout", reason: "An endless loop" };
      const failure = result.failure && (await this.#confirmed(job, result.failure, isNew));
      if (!failure) continue;
      const key = activeMutant.fileName + job.file;
      this.#kills.set(key, (this.#kills.get(key) ?? 0) + 1);
      return { status: "killed", killedBy: [job.file], failureMessage: failure.message, nrOfTests: index + 1 };
    }
    return { status: "survived", nrOfTests: testFilter.length };
  }
}

export const strykerPlugins = [declareClassPlugin(PluginKind.TestRunner, "kept-worker", KeptWorker)];
