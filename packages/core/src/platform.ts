// Optional help from the platform. Nothing here is imported, so the engine also loads in a browser.

interface Platform {
  process?: { cwd?(): string; getBuiltinModule?(name: string): unknown };
  setTimeout: TimerFunction<"_setTimeout", (job: () => void, ms: number) => unknown>;
  clearTimeout: TimerFunction<"_clearTimeout", (timer: unknown) => void>;
}

/** A timer faked by @sinonjs/fake-timers leads back to the real one. */
type TimerFunction<Key extends string, F> = F & { clock?: Partial<Record<Key, F>> };

/** A value that follows one chain of asynchronous work: Node's `AsyncLocalStorage`. */
export interface AsyncContext<T> {
  getStore(): T | undefined;
  enterWith(value: T): void;
  run<Result>(value: T, job: () => Result): Result;
}

/** A realm whose built-ins no test can spy on or fake. */
export interface Sandbox {
  evaluate(code: string, filename: string): unknown;
  /** Runs a job, and throws if it takes longer than `ms`. */
  withTimeLimit<Result>(ms: number, job: () => Result): Result;
}

interface Contexts {
  createContext(): object;
  runInContext(code: string, context: object, options: object): unknown;
}

const platform = globalThis as unknown as Platform;
const realSetTimeout = platform.setTimeout?.clock?._setTimeout ?? platform.setTimeout;
const realClearTimeout = platform.clearTimeout?.clock?._clearTimeout ?? platform.clearTimeout;

/** The real timers, even if fake ones were on at load. */
export const globalTimers = {
  setTimeout: (job: () => void, ms: number): unknown => realSetTimeout(job, ms),
  clearTimeout: (timer: unknown): void => realClearTimeout(timer),
};

/** Whether a value is a proxy. Where the platform cannot tell, any may be. */
export const isProxy: (value: object) => boolean =
  builtIn<{ types: { isProxy(value: object): boolean } }>("util")?.types.isProxy ?? (() => true);

/** A new asynchronous context, where the platform has them. */
export function createAsyncContext<T>(): AsyncContext<T> | undefined {
  const hooks = builtIn<{ AsyncLocalStorage: new () => AsyncContext<T> }>("async_hooks");
  return hooks && new hooks.AsyncLocalStorage();
}

// Saved at load, since a test may spy on them.
const { readFileSync } = builtIn<{ readFileSync?(path: string, encoding: "utf8"): string }>("fs") ?? {};
const { createContext, runInContext } = builtIn<Partial<Contexts>>("vm") ?? {};

/** A file's text, where the platform has files and this one can be read. */
export function readTextFile(path: string): string | undefined {
  try {
    return readFileSync?.(path, "utf8");
  } catch {
    return undefined;
  }
}

/** A new realm, where the platform has them. */
export function createSandbox(): Sandbox | undefined {
  const context = createContext?.() as { job?: () => unknown } | undefined;
  return (
    context && {
      evaluate: (code, filename) => runInContext!(code, context, { filename }),
      withTimeLimit(timeout, job) {
        context.job = job;
        return runInContext!("job()", context, { timeout }) as never;
      },
    }
  );
}

/** The `Error` class outside any sandbox, where the platform has sandboxes. */
export function mainRealmError(): unknown {
  return builtIn<{ runInThisContext(code: string): unknown }>("vm")?.runInThisContext("Error");
}

/** The directory that paths in messages are relative to. A test may change the real one, or mock `cwd`. */
export const workingDirectory: string | undefined = platform.process?.cwd?.();

function builtIn<Module>(name: string): Module | undefined {
  return platform.process?.getBuiltinModule?.(name) as Module | undefined;
}
