import { nextTurn } from "../state/ending.ts";
import type { Scope } from "../state/scopes.ts";

/** Gives the calls that a failed test did not wait for a moment to arrive. */
export function awaitLateCalls(scope: Scope): Promise<void> | undefined {
  return scope.ended ? undefined : nextTurn();
}
