// Vitest runs a listed setup file again for each test file, but a module that it imports only once in each worker.
// No public hook says that a new file begins, so this file wraps the step in which Vitest forgets the last one's hooks.

import { misuse } from "../../core/src/printing/errors.ts";
import { currentTask } from "./internals.ts";

/** What the copies of the adapter in one worker share, once a setup entry has been loaded. */
export interface Worker {
  /** Sets up the file that Vitest is loading. */
  setUpFile(): void;
  /** Stands for the file that Vitest is loading, from the worker's second file on. */
  file?: object;
  /** The last file whose hooks Vitest has started to run. */
  hookedFile?: unknown;
  /** The `auto` entry's step, and the last file that it ran for. */
  extra?: { step(): void; file?: unknown };
}

/** What gathers a suite's tests and hooks. All of a worker's files use the same top-level one, which has no name. */
export interface Collector {
  name: string;
  clear: (() => void) & { original?: () => void };
}

const KEY = Symbol.for("stubito.vitest.worker");
const shared = globalThis as Record<symbol, Worker | undefined>;

/** Notes that each file of this worker is to be set up. */
export function setUpEachFile(setUpFile: () => void): Worker {
  return Object.assign((shared[KEY] ??= { setUpFile }), { setUpFile });
}

/** Sets up each later file before its setup files load. Calling it again replaces the wrapper. */
export function watchCollector(collector: Collector | undefined): void {
  if (collector?.name !== "" || !collector.clear) return;
  const original = collector.clear.original ?? collector.clear;
  const clear = (): void => {
    original.call(collector);
    const worker = shared[KEY];
    if (!worker) return;
    worker.file = {};
    // Vitest points its hook functions at this collector only after the clear.
    void Promise.resolve().then(worker.setUpFile);
  };
  collector.clear = Object.assign(clear, { original });
}

/** Throws if a setup entry has been loaded, and yet Vitest is running a test without Stubito's hooks. */
export function requireHooks(): void {
  const worker = shared[KEY];
  const task = worker && currentTask();
  if (task?.type !== "test" || task.file === worker!.hookedFile) return;
  throw misuse(
    "Stubito's setup entry was loaded, but this test file does not have its hooks, so no test's end would be checked.",
    'List the entry in the Vitest config itself: test: { setupFiles: ["@stubito/vitest/setup"] }. ' +
      "If your own setup file has to import it, use Vitest 4.1 or later, or set isolate: true.",
  );
}
