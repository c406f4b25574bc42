import { resolved } from "../intrinsics.ts";
import type { ActiveCall, PropertyRead } from "../model/records.ts";
import { state } from "../runtime/state.ts";

/** Makes a call or a read the one that `when` may stub, until the next microtask. */
export function setLast(last: ActiveCall | PropertyRead | undefined): void {
  state.progress.last = last;
  if (state.progress.expiryIsScheduled) return;
  state.progress.expiryIsScheduled = true;
  void resolved.then(expire);
}

/** Forgets the last call, so that it cannot be stubbed later and its arguments can be freed. */
export function forgetLast(): void {
  state.progress.last = undefined;
  if (state.progress.returnedBy.size > 0) state.progress.returnedBy.clear();
}

function expire(): void {
  state.progress.expiryIsScheduled = false;
  for (const check of state.progress.waiters) check();
  forgetLast();
}
