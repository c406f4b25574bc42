/** Any function. `any` is what lets every parameter list be assigned to it. */
// oxlint-disable-next-line typescript/no-explicit-any
export type AnyFunction = (...args: any[]) => any;

/** A custom equality tester, as Vitest and Jest define it. `undefined` leaves the pair to the next one. */
export type Tester = (actual: unknown, wanted: unknown, testers: Tester[]) => boolean | undefined;

/**
 * The part of a runner's spy that the engine uses. `vi.fn()` and `jest.fn()` both have this shape.
 *
 * @example
 * const spy: NativeSpy = vi.fn();
 */
export interface NativeSpy {
  (...args: unknown[]): unknown;
  /** A clear must put a new `calls` array here. `invocationCallOrder` is one counter across all spies. */
  readonly mock: {
    calls: unknown[][];
    invocationCallOrder: number[];
    contexts: unknown[];
    results: unknown[];
    /** Set by `Host.adopt`'s spy while it holds calls whose order among other spies' calls is not known. */
    isUnordered?: boolean;
  };
  getMockImplementation(): AnyFunction | undefined;
  mockImplementation(implementation: AnyFunction | undefined): unknown;
  mockImplementationOnce(implementation: AnyFunction | undefined): unknown;
  withImplementation?(implementation: AnyFunction, callback: () => unknown): unknown;
  getMockName(): string;
  mockName(name: string): unknown;
  mockClear(): unknown;
  mockReset(): unknown;
  mockRestore(): unknown;
}

/**
 * The runner's equality and printing: what a matcher finds on `this`.
 *
 * @example
 * expect.extend({ toBeSomething() { const tools: RunnerTools = this; } });
 */
export interface RunnerTools {
  equals(actual: unknown, wanted: unknown, testers: Tester[]): boolean;
  /** The runner's live list, so that testers added later count. */
  customTesters: Tester[];
  /** The name of a function that makes one of the runner's asymmetric matchers, such as "expect.anything". */
  factoryName?(fn: object): string | undefined;
  utils: {
    iterableEquality: Tester;
    stringify(value: unknown): string;
    diff(wanted: unknown, actual: unknown, options: object): string | null | undefined;
  };
}

/**
 * What a runner with concurrent tests tells the engine, so that one test's start cannot erase another's calls.
 *
 * @example
 * useHost({ ...host, concurrency: { runningNow, isStartingTest, mayHaveLostCalls } });
 */
export interface Concurrency {
  /** While concurrent tests run: a function that says whether any of those tests is still running. */
  runningNow(): (() => boolean) | undefined;
  /** Whether the clear, reset or restore in progress is the one that the runner does as a test starts. */
  isStartingTest(): boolean;
  /** Whether such a clear has hit spies that were called while the present test ran. */
  mayHaveLostCalls(): boolean;
}

/**
 * What a test runner provides to the engine.
 *
 * @example
 * useHost({ name: "acme", createSpy: acme.fn, tools: () => acmeTools, countAssertion, setupAdvice: "…" });
 */
export interface Host {
  /** Copies of the library with the same host name share their state, as they must after `resetModules`. */
  name: string;
  /** How to load the setup file, for errors that need it. */
  setupAdvice: string;
  createSpy(implementation?: AnyFunction): NativeSpy;
  /** For a runner whose spies have another shape: a `NativeSpy` for one of them, and `undefined` for anything else. */
  adopt?(value: AnyFunction): NativeSpy | undefined;
  /** Called once, at the first comparison or message that needs it. */
  tools(): RunnerTools;
  countAssertion(): void;
  /** The runner's `spyOn`. Through it, the runner's "restore all" reaches `spy(target)`. */
  spyOn?(target: { method(): void }, key: "method"): unknown;
  /** Timers that fake timers do not replace. The default is the global ones, as they are at load. */
  timers?: { setTimeout(job: () => void, ms: number): unknown; clearTimeout(timer: never): void };
  concurrency?: Concurrency;
  /** Called when Stubito is used while no test has been started. It throws if the runner has lost the hooks. */
  requireHooks?(): void;
}
