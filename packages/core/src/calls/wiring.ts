import type { AnyFunction, NativeSpy } from "../host.ts";

/** An entry of the native once queue. The runner holds `slot`, which runs `implementation`. */
export interface QueuedOnce {
  slot: AnyFunction;
  implementation: AnyFunction;
}

/** A spy's own methods, from before the engine wrapped them. */
export type NativeMethods = Pick<NativeSpy, "getMockImplementation" | "mockImplementation" | "mockImplementationOnce">;

/** How the dispatcher sits in a native spy. */
export interface Wiring {
  raw: NativeMethods;
  dispatcher: AnyFunction | undefined;
  /** The dispatcher is the spy's implementation, or will be when the once queue has run out. */
  armed: boolean;
  /** The native implementation that the dispatcher stands in front of. */
  fallback: AnyFunction | undefined;
  once: QueuedOnce[];
}

/** The wiring of a spy that has not been armed. None of the runners' methods needs a `this`. */
export function createWiring({ getMockImplementation, mockImplementation, mockImplementationOnce }: NativeSpy): Wiring {
  const raw = { getMockImplementation, mockImplementation, mockImplementationOnce };
  return { raw, dispatcher: undefined, armed: false, fallback: undefined, once: [] };
}
