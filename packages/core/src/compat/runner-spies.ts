// Everything that depends on how a runner keeps its spies, beyond their public methods. Each function says why.

import type { AnyFunction, NativeSpy } from "../host.ts";
import {
  apply,
  defineProperty,
  getPrototypeOf,
  isReference,
  keys,
  ownKeys,
  Promise,
  removeAt,
  setProperty,
  Symbol,
} from "../intrinsics.ts";
import type { Args } from "../model/values.ts";
import { ownValue } from "../reflection.ts";
import { state } from "../runtime/state.ts";

interface TinyspyState {
  callCount: number;
  called: boolean;
  results: [type: string, value: unknown][];
  resolves: unknown[];
  getOriginal?(): AnyFunction | undefined;
}

type Records = NativeSpy["mock"] & { instances?: unknown[]; settledResults?: unknown[]; lastCall?: unknown };

/** Where a spy keeps tinyspy's state. */
export const TINYSPY: symbol = Symbol.for("tinyspy:spy");
const DEFAULT_NAMES = ["jest.fn()", "vi.fn()", "spy"];

/** Whether a value is a spy of the runner. tinyspy's bare spies carry the same mark, but no `mock`. */
export function isNativeSpy(value: unknown): value is NativeSpy {
  if (typeof value !== "function") return false;
  try {
    return ownValue(value, "_isMockFunction") === true && "mockImplementation" in value;
  } catch {
    return false;
  }
}

/** The name that the user or `spyOn` gave a spy. */
export function givenName(spy: NativeSpy): string | undefined {
  const name = spy.getMockName();
  return DEFAULT_NAMES.includes(name) ? undefined : name;
}

/** Vitest's `getMockImplementation` gives a queued once-implementation first, which hides the lasting one. */
export function reportsOnceFirst(spy: NativeSpy): boolean {
  return "settledResults" in spy.mock;
}

/** Vitest 4 and 5 keep the original of `spyOn`, and an automocked class's methods, where nothing can read them. Bun does not. */
export function hidesOriginal(spy: NativeSpy): boolean {
  return reportsOnceFirst(spy) && !tinyspyState(spy) && !("_protoImpl" in spy);
}

/** On Vitest 3, a spy that is made of another spy takes its once-answers from the same queue. */
export function mayShareOnceQueue(spy: NativeSpy): boolean {
  return TINYSPY in spy;
}

/** What a spy calls when it has no implementation: Vitest 3's original, or the prototype's spy in a Jest automock. */
export function readableOriginal(spy: NativeSpy): AnyFunction | undefined {
  return tinyspyState(spy)?.getOriginal?.() ?? (ownValue(spy, "_protoImpl") as AnyFunction | undefined);
}

/** No runner can forget a single call, so it is cut out of each of the spy's records. */
export function eraseRecord(spy: NativeSpy, index: number): void {
  const records = spy.mock as Records;
  const tinyspy = tinyspyState(spy);
  if (tinyspy) eraseTinyspyResult(tinyspy, records.calls.length - index);
  else removeAt(records.results, index);
  if (!tinyspy && records.settledResults) removeAt(records.settledResults, index);
  if (records.instances) removeAt(records.instances, index);
  removeAt(records.calls, index);
  removeAt(records.contexts, index);
  removeAt(records.invocationCallOrder, index);
  // Jest stores `lastCall`, and refreshes it only while there are calls.
  if (records.calls.length === 0 && records.lastCall) delete records.lastCall;
}

/** A method of an automocked instance also records each call on its prototype's spy. This finds that record. */
export function findPrototypeRecord(spy: NativeSpy, index: number): [spy: NativeSpy, index: number] | undefined {
  const { contexts, invocationCallOrder } = spy.mock;
  const [receiver, order] = [contexts[index], invocationCallOrder[index]!];
  const prototype: object | null = isReference(receiver) ? getPrototypeOf(receiver) : null;
  for (const key of prototype ? ownKeys(prototype) : []) {
    const twin = nativeAt(prototype!, key);
    if (nativeAt(receiver as object, key) !== spy || twin === spy || !isNativeSpy(twin)) continue;
    const last = twin.mock.calls.length - 1;
    if (twin.mock.invocationCallOrder[last]! >= order) return [twin, last];
  }
  return undefined;
}

function nativeAt(object: object, key: PropertyKey): unknown {
  const value = ownValue(object, key);
  return state.members.get(value as object)?.native ?? value;
}

/**
 * As an automocked class is constructed, Vitest 4 and 5 look each spy on its prototype up by identity, in a map of
 * their own. So for that time the prototype holds the native spies, not our proxies.
 */
export function withNativePrototype<Result>(prototype: object, job: () => Result): Result {
  const members = ownKeys(prototype).map(
    (key) => [key, state.members.get(ownValue(prototype, key) as object)] as const,
  );
  const swap = (from: "proxy" | "native", to: "proxy" | "native"): void => {
    for (const [key, member] of members) {
      if (member && ownValue(prototype, key) === member[from]) setProperty(prototype, key, member[to]);
    }
  };
  swap("proxy", "native");
  try {
    return job();
  } finally {
    swap("native", "proxy");
  }
}

/** Whether a value is the spy that Vitest 3's `spyOn` is putting in place, before it has given it its methods. */
export function isUnfinishedSpy(value: unknown): value is NativeSpy {
  const tinyspy = typeof value === "function" ? (ownValue(value, TINYSPY) as TinyspyState | undefined) : undefined;
  return tinyspy?.getOriginal !== undefined && !ownValue(value as object, "mockImplementation");
}

/**
 * Vitest 3's `spyOn` makes a new spy even of a spy, and its restore deletes the name. So the new one gets the calls and
 * methods of `spy`. That waits for the last step in its making, which sets its implementation.
 */
export function makeAlias(unfinished: NativeSpy, spy: NativeSpy): void {
  defineProperty(unfinished, "mock", { configurable: true });
  const finish = (): void => {
    defineProperty(unfinished, "mock", { get: () => spy.mock });
    for (const name of keys(unfinished).filter((key) => /^(?:mock|getMock|with)[A-Z]/.test(key))) {
      const forward = (...args: unknown[]): unknown => apply(spy[name as "mockClear"], spy, args);
      defineProperty(unfinished, name, { value: forward });
    }
  };
  defineProperty(tinyspyState(unfinished)!, "impl", { get: () => spy, set: finish });
}

function tinyspyState(spy: NativeSpy): TinyspyState | undefined {
  return TINYSPY in spy ? (ownValue(spy, TINYSPY) as TinyspyState | undefined) : undefined;
}

/** On tinyspy, `mock.results` is made anew at each read, from a list that grows when a call returns. */
function eraseTinyspyResult(tinyspy: TinyspyState, fromEnd: number): void {
  const { results, resolves } = tinyspy;
  const index = results.length - fromEnd;
  const value = results.splice(index, 1)[0]?.[1];
  resolves.splice(index, 1);
  tinyspy.called = --tinyspy.callCount > 0;
  if (!(value instanceof Promise)) return;
  // tinyspy will still note how this promise settles.
  const forget = (): void => {
    if (results[index]?.[1] instanceof Promise) return;
    if (resolves.length === index + 1) resolves.pop();
    else delete resolves[index];
  };
  value.then(forget, forget);
}

/**
 * The quickest way to call a spy whose implementation needs no `this`, until its next clear.
 * Jest's `this instanceof spy` is slow on a proxy, so there the receiver is put into the records afterwards.
 */
export function quickCaller(spy: NativeSpy): (receiver: unknown, args: Args) => unknown {
  if (reportsOnceFirst(spy)) return (receiver, args) => apply(spy, receiver, args);
  const { contexts, instances } = spy.mock as Records;
  return (receiver, args) => {
    const result: unknown = apply(spy, undefined, args);
    contexts[contexts.length - 1] = receiver;
    if (instances) instances[instances.length - 1] = receiver;
    return result;
  };
}
