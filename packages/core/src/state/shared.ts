import type { Host, NativeSpy, RunnerTools } from "../host.ts";
import { Error, Map, Set, Symbol, WeakMap, WeakSet } from "../intrinsics.ts";
import type { AsyncContext } from "../platform.ts";
import type { MockOptions } from "../types/options.ts";
import type { Attempt, CallLog, Member, Mock, Patch, Pending, PropertyRead, Scope, Trace } from "./model.ts";

/** All the mutable state of the library. Every registry of mocks is weak. */
class SharedState {
  /** By face and by native spy. */
  members: WeakMap<object, Member> = new WeakMap();
  mocks: WeakMap<object, Mock> = new WeakMap();
  bags: WeakMap<object, Map<PropertyKey, Mock>> = new WeakMap();
  patches: WeakMap<object, Patch> = new WeakMap();
  matchers: WeakSet<object> = new WeakSet();
  /** Mocks and placeholders, which print as this text and compare by identity. */
  labels: WeakMap<object, () => string> = new WeakMap();
  /** By the spy's `mock.calls` array, so that the runner's clear releases a log with no word to us. */
  logs: WeakMap<object, CallLog> = new WeakMap();
  /** From an argument rebuilt as it was at its call to the live object. */
  originals: WeakMap<object, object> = new WeakMap();
  /** Recordings, by the value that they returned. */
  recordings: WeakMap<object, Trace> = new WeakMap();
  /** The unfinished-use reports that hang on a recording or a pattern. */
  openRecordings: WeakMap<object, Pending[]> = new WeakMap();
  adopted: Set<WeakRef<Member>> = new Set();
  /** An adopted spy has been reset by its own method since the last test started. */
  adoptedWasReset = false;
  /** The mocks of `mocks()` bags that have been used since they were last blanked. */
  usedInBags: Set<Mock> = new Set();

  defaults: MockOptions = {};
  nextId = 1;
  tools: RunnerTools | undefined;
  attempt: Attempt | undefined;
  /** The library itself is at work, so spied built-ins go straight to the real thing. */
  quiet = false;

  /** The call that is running. */
  active: Trace | undefined;
  /** What `when` may bind. It is forgotten at the next microtask, as is `returnedBy`. */
  last: Trace | PropertyRead | undefined;
  returnedBy: Map<unknown, Trace> = new Map();
  expiryIsScheduled = false;
  /** The highest `invocationCallOrder` that the engine has seen. */
  lastOrder = 0;
  probe: NativeSpy | undefined;
  waiters: Set<() => void> = new Set();

  /** Set while the setup file's hooks are in place. */
  file: Scope | undefined;
  running: Set<Scope> = new Set();
  group: Scope | undefined;
  asyncScope: AsyncContext<Scope> | undefined;
}

/** The state of this host, shared with any other copy of the library that uses it. */
export let state: SharedState = new SharedState();

let installed: Host | undefined;

/**
 * Connects the engine to a runner. An adapter calls it once, as it loads.
 *
 * @example
 * useHost({ name: "acme", createSpy: acme.fn, tools: () => acmeTools, countAssertion, setupAdvice: "…" });
 * export * from "@stubito/core/api";
 */
export function useHost(runner: Host): void {
  // The number changes whenever the layout of the state does, so that two releases can be loaded side by side.
  const key = Symbol.for(`stubito.state.1.${runner.name}`);
  state = (globalThis as Record<symbol, SharedState | undefined>)[key] ??= new SharedState();
  installed = runner;
}

/** The runner in use. */
export function host(): Host {
  if (installed) return installed;
  const advice =
    'Import "@stubito/vitest", "@stubito/jest" or "@stubito/core/standalone", or call useHost(host) first.';
  throw new Error(`@stubito/core has no test runner. ${advice}`);
}

/** The runner's equality and printing. */
export function tools(): RunnerTools {
  return (state.tools ??= host().tools());
}

/** Runs the library's own work, or with `quiet` false, the user's code inside it. */
export function withQuiet<Result>(quiet: boolean, job: () => Result): Result {
  const before = state.quiet;
  state.quiet = quiet;
  try {
    return job();
  } finally {
    state.quiet = before;
  }
}
