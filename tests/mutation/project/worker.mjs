// Runs in Vitest's worker, and never lets it end: it runs one test file for each message from plugin.mjs.

import { startTests } from "@vitest/runner";
import { BroadcastChannel } from "node:worker_threads";
import { TestRunner, vi } from "vitest";

const stryker = (globalThis.__stryker__ = { mutantCoverage: {} });

/** Vitest's own runner, for the chosen tests of one file. It reports to nobody, and skips what follows a failure. */
class FileRunner extends TestRunner {
  trace = undefined;
  #chosen;

  constructor({ config, moduleRunner, _otel }, chosen) {
    super(config);
    this.moduleRunner = moduleRunner;
    this.__setTraces(_otel);
    this.#chosen = chosen && new Set(chosen);
  }

  onBeforeRunTask(test) {
    if (this.#chosen?.has(test.id) === false) test.mode = "skip";
    else stryker.currentTestId = test.id;
    return super.onBeforeRunTask(test);
  }

  onAfterRunTask(test) {
    stryker.currentTestId = undefined;
    super.onAfterRunTask(test);
    if (test.result.state === "fail") this.cancel("test-failure");
  }
}

function failureIn({ id, name, result, tasks = [] }) {
  const [error] = result?.errors ?? [];
  return error ? { id, message: `${name}: ${error.message}`.slice(0, 300) } : tasks.map(failureIn).find(Boolean);
}

/** The next import builds the engine anew, so no mutant meets the state that another has left. */
function forgetEngine() {
  vi.useRealTimers().restoreAllMocks().resetModules();
  for (const key of Object.getOwnPropertySymbols(globalThis)) {
    if (key.description?.startsWith("stubito.")) delete globalThis[key];
  }
}

async function runFile(outer, { file, tests, activeMutant, hitLimit, keepsEngine, withCoverage }) {
  if (!keepsEngine) forgetEngine();
  Object.assign(stryker, { activeMutant, hitLimit, hitCount: 0, currentTestId: undefined });
  Object.assign(stryker.mutantCoverage, { static: {}, perTest: {} });
  const [task] = await startTests([file], new FileRunner(outer, tests));
  const coverage = withCoverage && stryker.mutantCoverage;
  return { failure: failureIn(task), isEndless: stryker.hitCount > hitLimit, coverage };
}

export default class EndlessRunner extends TestRunner {
  onBeforeCollect() {
    const channel = new BroadcastChannel("mutants");
    channel.onmessage = async ({ data }) => channel.postMessage(await runFile(this, data));
    channel.postMessage("ready");
    return new Promise(() => {});
  }
}
