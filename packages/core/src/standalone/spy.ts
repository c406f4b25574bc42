// A tinyspy spy with the methods and records that `expect` and the engine know from Jest.

import { getInternalState, spy as tinyspy } from "tinyspy";
import { TINYSPY } from "../compat/runner-spies.ts";
import type { AnyFunction } from "../host.ts";
import { apply, construct, defineProperty } from "../intrinsics.ts";

/**
 * The methods of a standalone spy. They mean what they do in Jest.
 *
 * @example
 * fn().mockReturnValueOnce(1).mockReturnValue(2);
 */
export interface SpyMethods<F extends AnyFunction> {
  readonly mock: {
    calls: Parameters<F>[];
    lastCall: Parameters<F> | undefined;
    contexts: unknown[];
    invocationCallOrder: number[];
    results: { type: "return" | "throw"; value: unknown }[];
  };
  getMockImplementation(): F | undefined;
  getMockName(): string;
  mockName(name: string): this;
  mockImplementation(implementation: F | undefined): this;
  mockImplementationOnce(implementation: F): this;
  mockReturnValue(value: ReturnType<F>): this;
  mockReturnValueOnce(value: ReturnType<F>): this;
  mockResolvedValue(value: Awaited<ReturnType<F>>): this;
  mockResolvedValueOnce(value: Awaited<ReturnType<F>>): this;
  mockRejectedValue(error: unknown): this;
  mockRejectedValueOnce(error: unknown): this;
  mockClear(): this;
  mockReset(): this;
  mockRestore(): void;
}

/** The call counter is shared by the CommonJS and the ES module build, as the engine's state is. */
const counter = ((globalThis as Record<symbol, { calls: number }>)[Symbol.for("stubito.standalone.calls")] ??= {
  calls: 0,
});

/** A new spy. A reset brings back the implementation that it was made with. */
export function createSpy(initial?: AnyFunction): AnyFunction & SpyMethods<AnyFunction> {
  let implementation = initial;
  let queue: AnyFunction[] = [];
  let name = "spy";
  let contexts: unknown[] = [];
  let invocationCallOrder: number[] = [];

  const core = tinyspy(function (this: unknown, ...args: unknown[]): unknown {
    contexts.push(this);
    invocationCallOrder.push(++counter.calls);
    const chosen = queue.shift() ?? implementation;
    return chosen && (new.target && chosen.prototype ? construct(chosen, args, new.target) : chosen.apply(this, args));
  });
  // tinyspy's own `calls`, `results` and `reset` would take those names from a deep mock's members.
  const spy = function (this: unknown, ...args: unknown[]): unknown {
    return new.target ? construct(core, args, new.target) : apply(core, this, args);
  } as AnyFunction & SpyMethods<AnyFunction>;
  defineProperty(spy, "_isMockFunction", { value: true });
  defineProperty(spy, TINYSPY, { value: getInternalState(core as never) });
  const chained =
    <Args extends unknown[]>(change: (...args: Args) => unknown) =>
    (...args: Args) => (change(...args), spy);
  const methods: SpyMethods<AnyFunction> = {
    mock: {
      get calls() {
        return core.calls;
      },
      get lastCall() {
        return core.calls.at(-1);
      },
      get contexts() {
        return contexts;
      },
      get invocationCallOrder() {
        return invocationCallOrder;
      },
      get results() {
        return core.results.map(([type, value]) => ({
          type: type === "ok" ? ("return" as const) : ("throw" as const),
          value,
        }));
      },
    },
    getMockImplementation: () => implementation,
    getMockName: () => name,
    mockName: chained((next) => (name = next)),
    mockImplementation: chained((next) => (implementation = next)),
    mockImplementationOnce: chained((next) => queue.push(next)),
    mockReturnValue: (value) => spy.mockImplementation(() => value),
    mockReturnValueOnce: (value) => spy.mockImplementationOnce(() => value),
    mockResolvedValue: (value) => spy.mockImplementation(() => Promise.resolve(value)),
    mockResolvedValueOnce: (value) => spy.mockImplementationOnce(() => Promise.resolve(value)),
    mockRejectedValue: (error) => spy.mockImplementation(() => Promise.reject(error)),
    mockRejectedValueOnce: (error) => spy.mockImplementationOnce(() => Promise.reject(error)),
    mockClear: chained(() => {
      core.reset();
      [contexts, invocationCallOrder] = [[], []];
    }),
    mockReset: chained(() => {
      spy.mockClear();
      [implementation, queue] = [initial, []];
    }),
    mockRestore: () => void spy.mockReset(),
  };
  return Object.assign(spy, methods);
}
