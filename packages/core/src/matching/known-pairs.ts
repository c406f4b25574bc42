// The memory of a long comparison. A pair counts as equal from the moment that it is first met, which also ends cycles.

import { Map } from "../intrinsics.ts";
import type { KnownPairs } from "../model/matching.ts";

interface Holder {
  knownPairs: KnownPairs | undefined;
}

/** From now on, each pair is compared once. */
export function startRemembering(holder: Holder): void {
  holder.knownPairs ??= { partners: new Map(), history: [] };
}

/** Whether this pair has been compared in this way before. From now on it has. */
export function isKnownPair({ partners, history }: KnownPairs, actual: object, wanted: object, way: unknown): boolean {
  let met = partners.get(actual);
  if (!met) partners.set(actual, (met = new Map()));
  let ways = met.get(wanted);
  if (!ways) met.set(wanted, (ways = []));
  if (ways.includes(way)) return true;
  ways.push(way);
  history.push(ways);
  return false;
}

/** Takes back the pairs of a comparison that failed. */
export function forgetPairsSince({ knownPairs }: Holder, count: number): void {
  if (knownPairs) for (const ways of knownPairs.history.splice(count)) ways.pop();
}
