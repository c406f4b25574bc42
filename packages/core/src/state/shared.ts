import type { Host, RunnerTools } from "../host.ts";
import { Error, Symbol } from "../intrinsics.ts";
import type { AsyncContext } from "../platform.ts";
import type { MockOptions } from "../types/options.ts";
import type { Scope } from "./scopes.ts";

/** What every folder needs. Each keeps the rest of its state in a `sharedPart`. */
class SharedState {
  parts: Record<string, object> = {};
  defaults: MockOptions = {};
  nextId = 1;
  tools: RunnerTools | undefined;
  /** The library itself is at work, so spied built-ins go straight to the real thing. */
  quiet = false;

  /** Set while the setup file's hooks are in place. */
  file: Scope | undefined;
  running: Scope[] = [];
  group: Scope | undefined;
  asyncScope: AsyncContext<Scope> | undefined;
}

/** The state of this host, shared with any other copy of the library that uses it. */
export let state: SharedState = new SharedState();

let installed: Host | undefined;
const attachers: (() => void)[] = [];

/**
 * A folder's own state. It is plain data because two copies of the library may work on it at once. The host is
 * known only after the folder has loaded, and then `replace` is given the part that its copies share.
 */
export function sharedPart<Part extends object>(name: string, create: () => Part, replace: (part: Part) => void): Part {
  const find = (): Part => (state.parts[name] ??= create()) as Part;
  attachers.push(() => replace(find()));
  return find();
}

/**
 * Connects the engine to a runner. An adapter calls it once, as it loads.
 *
 * @example
 * useHost({ name: "acme", createSpy: acme.fn, tools: () => acmeTools, countAssertion, setupAdvice: "…" });
 * export * from "@stubito/core/api";
 */
export function useHost(runner: Host): void {
  // The number changes whenever the layout of the state does, so that two releases can be loaded side by side.
  const key = Symbol.for(`stubito.state.2.${runner.name}`);
  state = (globalThis as Record<symbol, SharedState | undefined>)[key] ??= new SharedState();
  for (const attach of attachers) attach();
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
