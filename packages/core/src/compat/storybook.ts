// Storybook shows each call of its spies in its panels, by a `push` of its own on `mock.calls`.

import type { NativeSpy } from "../host.ts";
import { apply } from "../intrinsics.ts";
import { ownValue } from "../reflection.ts";

/** Keeps the spy's next call, which is the engine's and not the user's, out of Storybook's panels. */
export function hideNextCall({ mock: { calls } }: NativeSpy): void {
  const reporting = ownValue(calls, "push") as typeof calls.push | undefined;
  if (reporting) calls.push = (...added) => ((calls.push = reporting), apply([].push, calls, added) as number);
}
