import { removeLast } from "../intrinsics.ts";
import { state } from "./shared.ts";

/** Something that fails its test unless it is settled first. */
export interface Pending {
  scope: Scope | undefined;
  settled: boolean;
  error(): Error;
  cancel?(): void;
}

/** What a test failed with. Its file and title lead to its source, which an error's stack may not. */
export interface TestFailure {
  error: unknown;
  file?: string | undefined;
  title?: string | undefined;
}

/** A test, a group of tests that cannot be told apart, or a file. */
export interface Scope {
  /** Oldest first. */
  pending: Pending[];
  cleanups: (() => void)[];
  /** See `holdEnd`. */
  holds: ((hasFailed: boolean) => PromiseLike<unknown> | undefined)[];
  concurrent: boolean;
  ended: boolean;
  bodyIsOver(): boolean;
  /** See `TestStart`. */
  failure?: (() => TestFailure | undefined) | undefined;
  /** The adapter's own record of the test. */
  context: unknown;
  /** See `ledgerOf`. */
  ledger: object | undefined;
}

/** An empty scope. */
export function createScope(concurrent = false, bodyIsOver = (): boolean => false, context?: unknown): Scope {
  return { pending: [], cleanups: [], holds: [], concurrent, ended: false, bodyIsOver, context, ledger: undefined };
}

/** Who answers for what happens now. Without the setup file, nobody does. */
export function currentScope(): Scope | undefined {
  const { file, running } = state;
  if (!file || running.length === 0) return file;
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

/** Takes back what `openPending` noted. */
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
