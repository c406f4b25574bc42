// The asynchronous step before a test's or a file's end. Its timers are the real ones, so fake timers cannot hang it.

import { Error, Promise } from "../intrinsics.ts";
import type { Scope } from "../model/records.ts";
import { globalTimers } from "../platform.ts";
import { openPending } from "./scopes.ts";
import { host } from "./state.ts";

/** Below the shortest default timeout of a hook, which is Mocha's. */
const LONGEST_HOLD_MS = 1500;

/** Resolves after the microtasks that are queued now, and one real timer. */
export function nextTurn(): Promise<void> {
  const { setTimeout } = host().timers ?? globalTimers;
  return new Promise((resolve) => void setTimeout(resolve, 0));
}

/** Runs the holds of a scope. A hold that rejects or takes too long fails a scope that would have passed. */
export function awaitHolds(scope: Scope | undefined, hasFailed: boolean): Promise<void> | undefined {
  if (!scope?.holds.length) return undefined;
  const waits = scope.holds.splice(0).flatMap((hold) => hold(hasFailed) ?? []);
  if (waits.length === 0) return undefined;
  const { setTimeout, clearTimeout } = host().timers ?? globalTimers;
  let timer: unknown;
  return new Promise((resolve, reject) => {
    const tooLong = `A check that Stubito makes as the test ends did not finish within ${LONGEST_HOLD_MS} ms.`;
    timer = setTimeout(() => reject(new Error(tooLong)), LONGEST_HOLD_MS);
    Promise.all(waits).then(resolve, reject);
  })
    .catch((error: Error) => scope.ended || openPending(() => error, scope))
    .then(() => clearTimeout(timer as never));
}
