import type { NativeSpy } from "../host.ts";
import { Map, resolved, Set } from "../intrinsics.ts";
import { sharedPart } from "../state/shared.ts";
import type { Mock } from "./member.ts";
import type { Trace } from "./trace.ts";

/** A read of a plain value on a mock. */
export interface PropertyRead {
  mock: Mock;
  key: PropertyKey;
  result: unknown;
}

/** What is happening, and what has just happened. */
class Flow {
  /** The call that is running. */
  active: Trace | undefined;
  /** What `when` may bind. It is forgotten at the next microtask, as is `returnedBy`. */
  last: Trace | PropertyRead | undefined;
  returnedBy: Map<unknown, Trace> = new Map();
  expiryIsScheduled = false;
  /** The highest `invocationCallOrder` that the engine has seen. */
  lastOrder = 0;
  /** A spy of our own, which shows the runner's call counter and its resets. */
  probe: NativeSpy | undefined;
  waiters: Set<() => void> = new Set();
}

/** The flow of this host. */
export let flow: Flow = sharedPart(
  "flow",
  () => new Flow(),
  (part) => (flow = part),
);

/** Offers a call or read to `when`, until the next microtask. */
export function setLast(last: Trace | PropertyRead | undefined): void {
  flow.last = last;
  if (flow.expiryIsScheduled) return;
  flow.expiryIsScheduled = true;
  void resolved.then(expire);
}

/** Forgets the last call, so that it cannot be bound later and its arguments can be freed. */
export function forgetLast(): void {
  flow.last = undefined;
  if (flow.returnedBy.size > 0) flow.returnedBy.clear();
}

function expire(): void {
  flow.expiryIsScheduled = false;
  for (const check of flow.waiters) check();
  forgetLast();
}
