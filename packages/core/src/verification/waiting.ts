import { wantedText } from "../calls/text.ts";
import { max, noop, Promise, Symbol } from "../intrinsics.ts";
import type { Check } from "../model/checks.ts";
import type { Site } from "../model/site.ts";
import { globalTimers } from "../platform.ts";
import { misuse, verificationError } from "../printing/errors.ts";
import { openPending, settle } from "../runtime/scopes.ts";
import { host, state } from "../runtime/state.ts";
import { reportFailure } from "./failing.ts";
import { type Judge, rejectStrayMatchers } from "./judge.ts";

/** Calls that pass through the engine wake a waiting verification. The runner's own spies have to be polled. */
const POLL_MS = 5;

/** `await` skips the `then` of a plain promise, but not of a subclass. So this one can tell that it was awaited. */
class Verification extends Promise<void> {
  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  onAwaited: () => void = noop;

  // oxlint-disable-next-line unicorn/no-thenable
  override then<A = void, B = never>(
    onFulfilled?: ((value: void) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.onAwaited();
    return super.then(onFulfilled, onRejected);
  }
}

/** Runs a `timeout` or `after` verification. It leaves no timer behind, whichever way it ends. */
export function waitFor(check: Check, site: Site, judge: Judge): Promise<void> {
  const { kind, ms } = check.mode.wait!;
  const { setTimeout, clearTimeout } = host().timers ?? globalTimers;
  const pending = openPending(() => notAwaited(check, site));
  let resolve!: () => void;
  let reject!: (error: unknown) => void;
  const promise = new Verification((...settlers) => ([resolve, reject] = settlers));
  let [isAwaited, isOver] = [false, false];
  let poll: unknown;

  const stop = (): void => {
    isOver = true;
    clearTimeout(deadline as never);
    clearTimeout(poll as never);
    state.progress.waiters.delete(look);
    if (isAwaited) settle(pending);
  };
  const look = (isLast = false): void => {
    if (isOver) return;
    try {
      rejectStrayMatchers([check.subject]);
      const verdict = judge(check);
      if (verdict && !verdict.isFinal && !isLast) return;
      stop();
      if (!verdict) return resolve();
      const failure = reportFailure(verdict.failure());
      const preface = !isLast ? "" : kind === "timeout" ? `Timed out after ${ms} ms: ` : `After ${ms} ms, `;
      reject(verificationError({ ...failure, message: preface + failure.message }, site));
    } catch (error) {
      stop();
      reject(error);
    }
  };
  const lookAgain = (): void => {
    look();
    if (!isOver) poll = setTimeout(lookAgain, max(POLL_MS, ms / 1000));
  };

  const deadline = setTimeout(() => look(true), ms);
  pending.cancel = stop;
  // The test's end reports one that nobody awaits. Without the hooks, the unhandled rejection has to.
  if (pending.scope) promise.then(undefined, noop);
  promise.onAwaited = () => {
    isAwaited = true;
    if (isOver) settle(pending);
  };
  if (kind === "timeout") {
    state.progress.waiters.add(look);
    lookAgain();
  }
  return promise;
}

function notAwaited({ subject, wanted, mode }: Check, site: Site): Error {
  return misuse(
    `The verification of ${wantedText(subject.member, wanted)} waits, but the test did not await it.`,
    `Write: await verify(mock, ${mode.wait!.kind}(${mode.wait!.ms})).method(…)`,
    site,
  );
}
