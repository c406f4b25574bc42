// A method takes a lazy message or a function.

import { anyFunction, captor, lazy, mock, startsWith, verify, when } from "@stubito/vitest";
import { expect, test } from "vitest";

interface Log {
  debug(message: () => string): void;
}

interface Queue {
  subscribe(listener: (job: string) => void): void;
}

interface Lock {
  hold(work: () => number): number;
}

function startWorker(queue: Queue, log: Log): void {
  log.debug(() => "worker started");
  queue.subscribe((job) => log.debug(() => `running ${job}`));
}

function nextTicket(lock: Lock, counter: { value: number }): number {
  return lock.hold(() => ++counter.value);
}

test("lazy() matches what a function returns", () => {
  const log = mock<Log>();

  startWorker(mock<Queue>(), log);

  verify(log).debug(lazy(startsWith("worker")));
});

test("with byName, a wanted function stands for its result", () => {
  const log = mock<Log>({}, { byName: true });

  startWorker(mock<Queue>(), log);

  verify(log).debug(() => "worker started");
});

test("a captor hands the test the listener", () => {
  const [queue, log] = [mock<Queue>(), mock<Log>()];
  startWorker(queue, log);

  const listener = captor<(job: string) => void>();
  verify(queue).subscribe(listener.capture());
  listener.value("backup");

  verify(log).debug(lazy("running backup"));
});

test("thenCallback() calls the callback, and gives its result", () => {
  const lock = mock<Lock>();
  when(lock.hold(anyFunction())).thenCallback();

  expect(nextTicket(lock, { value: 41 })).toBe(42);
});
