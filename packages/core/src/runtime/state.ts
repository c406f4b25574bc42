// All the mutable state of the engine. No other module has any.

import type { AnyFunction, Host, NativeSpy, RunnerTools } from "../host.ts";
import { Error, Map, Set, Symbol, WeakMap, WeakSet } from "../intrinsics.ts";
import type { ActiveCall, CallLog, Member, Mock, Patch, Pending, PropertyRead, Scope } from "../model/records.ts";
import type { AsyncContext } from "../platform.ts";
import type { MockOptions } from "../types/options.ts";
import { attachments, type Attachments } from "./attachments.ts";
import { AuditState } from "./audit-state.ts";
import { SourceState } from "./source-state.ts";
import { ValueState } from "./value-state.ts";

/** The mocking in progress: what is being called, and what was called last. */
class Progress {
  active: ActiveCall | undefined;
  /** What `when` may stub. It is forgotten at the next microtask, as is `returnedBy`. */
  last: ActiveCall | PropertyRead | undefined;
  /** The calls that have just returned a mock or a curried function, by that result. */
  returnedBy: Map<unknown, ActiveCall> = new Map();
  expiryIsScheduled = false;
  /** The highest `invocationCallOrder` that the engine has seen. */
  lastOrder = 0;
  /** A spy of our own, which shows the runner's call counter and its resets. */
  probe: NativeSpy | undefined;
  /** Waiting verifications, to be checked again after a call. */
  waiters: Set<() => void> = new Set();
  /** The answer that `calls/loop.ts` has chosen for the call that the native spy is recording. */
  loopAnswer: { give: AnyFunction } | undefined;
}

/** It is plain data, because the copy of the library that `resetModules` loads works on it too. */
class State {
  host: Host | undefined;
  tools: RunnerTools | undefined;
  /** What `configure` has set. */
  defaults: MockOptions = {};
  nextId = 1;
  /** The library itself is at work, so spied built-ins go straight to the real thing. */
  bypassesSpies = false;
  progress: Progress = new Progress();
  values: ValueState = new ValueState();
  source: SourceState = new SourceState();
  audit: AuditState = new AuditState();

  /** Set while the setup file's hooks are in place. */
  file: Scope | undefined;
  /** Whether the `auto` entry is taking over the runner's spies in this file. */
  isAuto = false;
  running: Scope[] = [];
  /** The scope for what may belong to any of several concurrent tests. */
  group: Scope | undefined;
  asyncScope: AsyncContext<Scope> | undefined;

  // The rest is found by something that the user holds, and keeps none of it alive.

  /** By proxy, and by native spy once the user could hold that. */
  members: WeakMap<object, Member> = new WeakMap();
  mocks: WeakMap<object, Mock> = new WeakMap();
  matchers: WeakSet<object> = new WeakSet();
  /** Mocks and placeholders, which print as this text and compare by identity. */
  labels: WeakMap<object, () => string> = new WeakMap();
  /** From an argument rebuilt as it was at its call to the live object. */
  originals: WeakMap<object, object> = new WeakMap();
  /** The mocks of each `mocks()` bag. */
  bags: WeakMap<object, Map<PropertyKey, Mock>> = new WeakMap();
  /** The mocks of bags that have been used since they were last reset. */
  usedInBags: Set<Mock> = new Set();
  /** By the spy's `mock.calls` array, so that the runner's clear releases a log without telling us. */
  logs: Attachments<CallLog> = attachments as Attachments<CallLog>;
  /** Recordings, by the value that they returned. */
  recordings: WeakMap<object, ActiveCall> = new WeakMap();
  /** For a deep pattern, the reports of a stray matcher that are dropped once it is used. */
  openRecordings: WeakMap<object, Pending[]> = new WeakMap();
  /** Promises that a chain of calls may go on from, each with a function that gives its deep mock. */
  chainedPromises: WeakMap<object, () => object> = new WeakMap();
  /** The real objects that have replaced properties now. */
  patches: WeakMap<object, Patch> = new WeakMap();
  /** The runner's own spies that have a dispatcher, and whether one has been reset since the last test started. */
  adopted: Set<WeakRef<Member>> = new Set();
  adoptedWasReset = false;
}

/** The engine's state. `useHost` points it at the one that all copies of the library share. */
export let state: State = new State();

/**
 * Connects the engine to a runner. An adapter calls it once, as it loads.
 *
 * @example
 * useHost({ name: "acme", createSpy: acme.fn, tools: () => acmeTools, countAssertion, setupAdvice: "…" });
 * export * from "@stubito/core/api";
 */
export function useHost(runner: Host): void {
  // The number changes whenever the layout of the state does, so that two releases can be loaded side by side.
  const key = Symbol.for(`stubito.state.3.${runner.name}`);
  state = (globalThis as Record<symbol, State | undefined>)[key] ??= new State();
  state.host = runner;
}

/** The runner in use. */
export function host(): Host {
  if (state.host) return state.host;
  const advice =
    'Import "@stubito/vitest", "@stubito/jest" or "@stubito/core/standalone", or call useHost(host) first.';
  throw new Error(`@stubito/core has no test runner. ${advice}`);
}

/** The runner's equality and printing. */
export function tools(): RunnerTools {
  return (state.tools ??= host().tools());
}

/** Runs the library's own work, which spied built-ins must not record. With `false`, runs the user's code inside it. */
export function bypassingSpies<Result>(bypassesSpies: boolean, job: () => Result): Result {
  const before = state.bypassesSpies;
  state.bypassesSpies = bypassesSpies;
  try {
    return job();
  } finally {
    state.bypassesSpies = before;
  }
}
