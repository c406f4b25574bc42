// Bun runs all files in one process, and the hooks of a preload once for them all. Its `aroundEach` is Vitest's.

import * as runner from "@jest/globals";
import { lifecycle } from "@stubito/core";
import { state } from "../../../core/src/runtime/state.ts";

interface Task {
  name: string;
  concurrent?: boolean;
  file: { filepath: string };
  result: { state: string; errors?: unknown[] };
}

interface BunTest {
  aroundAll(hook: (run: () => Promise<void>) => Promise<void>): void;
  aroundEach(hook: (run: () => Promise<void>, context: { task: Task }) => Promise<void>): void;
}

interface Resolver {
  onResolve(filter: { filter: RegExp }, hook: (request: { path: string; importer: string }) => void): void;
}

declare const Bun: { main: string; plugin(plugin: { name: string; setup(resolver: Resolver): void }): void };

/** Tests that have started. A preload's hook and a file's own both wrap them. */
const running = new Set<Task>();

async function aroundTest(run: () => Promise<void>, { task }: { task: Task }): Promise<void> {
  if (running.has(task)) return run();
  // Bun keeps the errors of a test's earlier attempts.
  const earlierErrors = task.result.errors?.length ?? 0;
  const error = (): unknown => task.result.errors?.[earlierErrors];
  const test = lifecycle.startTest({
    concurrent: task.concurrent === true,
    bodyIsOver: () => task.result.state !== "run",
    failure: () =>
      task.result.state === "fail" ? { error: error(), file: task.file.filepath, title: task.name } : undefined,
  });
  running.add(task);
  await (task.concurrent ? test.run(run) : run());
  running.delete(task);
  const hasPassed = task.result.state === "pass";
  await test.settled(!hasPassed);
  if (hasPassed) return test.endPassed();
  const note = test.endFailed();
  // Bun has printed the error already.
  if (note) process.stderr.write(`${note}\n\n`);
}

async function aroundFile(run: () => Promise<void>): Promise<void> {
  await run();
  await lifecycle.fileSettled();
  lifecycle.endFile();
}

function wrapTests(): void {
  const { aroundAll, aroundEach } = runner as unknown as BunTest;
  aroundAll(aroundFile);
  aroundEach(aroundTest);
}

/** Starts and ends each test, and each file. What a preload gave `configure` holds for every file. */
export function registerBunHooks(): void {
  let preloaded: typeof state.defaults | undefined;
  // No hook runs before a file's own code. But a plugin is asked to resolve the file, and may add hooks to it then.
  const onResolve = ({ path, importer }: { path: string; importer: string }): void => {
    if (importer || path !== Bun.main) return;
    preloaded ??= state.defaults;
    lifecycle.startFile({});
    state.defaults = preloaded;
    wrapTests();
  };
  Bun.plugin({ name: "stubito", setup: (resolver) => resolver.onResolve({ filter: /^(\/|\w:)/ }, onResolve) });
  wrapTests();
}
