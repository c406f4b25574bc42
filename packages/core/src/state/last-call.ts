import { resolved } from "../intrinsics.ts";
import type { PropertyRead, Trace } from "./model.ts";
import { state } from "./shared.ts";

/** Offers a call or read to `when`, until the next microtask. */
export function setLast(last: Trace | PropertyRead | undefined): void {
  state.last = last;
  if (state.expiryIsScheduled) return;
  state.expiryIsScheduled = true;
  void resolved.then(expire);
}

/** Forgets the last call, so that it cannot be bound later and its arguments can be freed. */
export function forgetLast(): void {
  state.last = undefined;
  state.returnedBy.clear();
}

function expire(): void {
  state.expiryIsScheduled = false;
  for (const check of state.waiters) check();
  forgetLast();
}
