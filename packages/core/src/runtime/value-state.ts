import { Map, WeakMap, WeakSet } from "../intrinsics.ts";
import type { Attempt } from "../model/matching.ts";
import type { Shape, StateReaders, Wrapper } from "../model/values.ts";

/** The part of the state that copying and comparing values use. */
export class ValueState {
  /** The comparison that is under way. */
  attempt: Attempt | undefined;
  /** How many getters have each made a new instance on the way to the values being compared. */
  derivedDepth = 0;
  /** The values being compared came from a getter or an iterator, not from the user. */
  isInside = false;
  /** The `capture` method of each captor. */
  captureMethods: WeakSet<object> = new WeakSet();
  /** The texts that matchers were last turned into. */
  matcherTexts: string[] | undefined;
  /** The bytes of Blobs and bodies, which can be read only once. */
  readings: WeakMap<object, Promise<Uint8Array>> = new WeakMap();
  /** The target and the handlers of each proxy that has been met. */
  proxies: WeakMap<object, object[]> = new WeakMap();
  /** Objects that are no proxies, but that the code sees through a library's. Most runs have none. */
  wrapped: WeakMap<object, Wrapper> | undefined;
  /** What the libraries ask of a mock, as expressions for all their names. They are compiled when first needed. */
  probes: { reserved?: RegExp; asked?: RegExp } = {};
  /** The packages in each of Vite's optimized bundles, with the line where each part starts. */
  bundles: Map<string, [line: number, path: string][]> = new Map();
  // What has been found out about classes, by their prototypes.
  rules: WeakMap<object, Shape[]> = new WeakMap();
  readers: WeakMap<object, StateReaders> = new WeakMap();
}
