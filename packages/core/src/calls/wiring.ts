import type { AnyFunction, NativeSpy } from "../host.ts";

/** Marks the once entry at which the dispatcher takes over. Both copies of a reloaded library must know it. */
export const TAKE_OVER: AnyFunction = Function.prototype as AnyFunction;

/** An entry of the native once queue. The runner holds `slot`, which runs `implementation`. */
export interface QueuedOnce {
  slot: AnyFunction;
  implementation: AnyFunction;
}

/** A spy's own methods, from before the engine wrapped them. */
export type NativeMethods = Pick<NativeSpy, "getMockImplementation" | "mockImplementation" | "mockImplementationOnce">;

/** How the dispatcher sits in a native spy. */
export class Wiring {
  readonly raw: NativeMethods;
  dispatcher: AnyFunction | undefined;
  /** The dispatcher is the spy's implementation, or will be when the once queue has run out. */
  armed = false;
  /** The native implementation that the dispatcher stands in front of. */
  fallback: AnyFunction | undefined;
  once: QueuedOnce[] = [];
  /** The methods that only a user calls have been wrapped. */
  isExposed = false;
  /** The answer to the call that a loop is having recorded. */
  ready: { give: AnyFunction } | undefined;

  /** None of the runners' methods needs a `this`. */
  constructor({ getMockImplementation, mockImplementation, mockImplementationOnce }: NativeSpy) {
    this.raw = { getMockImplementation, mockImplementation, mockImplementationOnce };
  }

  /** What the user would call the spy's implementation. */
  usersImplementation(): AnyFunction | undefined {
    const current = this.raw.getMockImplementation();
    if (current === this.dispatcher) return this.fallback;
    const queued = this.once.find(({ slot }) => slot === current)?.implementation;
    return queued === TAKE_OVER ? undefined : (queued ?? current);
  }
}
