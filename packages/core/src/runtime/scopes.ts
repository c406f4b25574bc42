import { removeLast } from "../intrinsics.ts";
import type { Pending, Scope } from "../model/records.ts";
import { state } from "./state.ts";

/** An empty scope. */
export function createScope(concurrent = false, bodyIsOver = (): boolean => false, context?: unknown): Scope {
  return { pending: [], cleanups: [], holds: [], concurrent, ended: false, bodyIsOver, context, testRecord: undefined };
}

/** The test or file that stubs, spies and errors made now belong to. There is none without the setup file. */
export function currentScope(): Scope | undefined {
  const { file, running } = state;
  if (!file || running.length === 0) {
    state.host?.requireHooks?.();
    return file;
  }
  const known = state.asyncScope?.getStore();
  if (known) return known.ended ? file : known;
  if (running.length === 1) return running[0];
  // Jest 29 runs concurrent tests beside ordinary ones, and only the concurrent ones carry a context.
  const ordinary = running.filter((scope) => !scope.concurrent);
  if (ordinary.length === 1) return ordinary[0];
  return (state.group ??= createScope(true));
}

/** The running test, or `undefined` in `beforeAll` and other code outside a test. */
export function currentTest(): Scope | undefined {
  const scope = currentScope();
  return scope === state.file ? undefined : scope;
}

/** Notes something that fails the scope at its end, unless `settle` is called first. */
export function openPending(error: () => Error, scope: Scope | undefined = currentScope()): Pending {
  const pending: Pending = { scope, settled: false, error };
  scope?.pending.push(pending);
  return pending;
}

/** Withdraws what `openPending` noted, so that it fails nothing. */
export function settle(pending: Pending | undefined): void {
  if (!pending || pending.settled) return;
  pending.settled = true;
  if (pending.scope) removeLast(pending.scope.pending, pending);
}

/**
 * Delays the scope's end. `hold` is called once, after the user's last hook, and what it returns is awaited, for a
 * bounded time. An adapter may skip this step, so nothing may pass only because `hold` was never called.
 */
export function holdEnd(hold: Scope["holds"][number], scope: Scope | undefined = currentScope()): void {
  scope?.holds.push(hold);
}
