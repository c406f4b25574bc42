// Calls are ordered by their runner's counter. A spy from another copy of the spy library, such as Storybook's, has a
// counter of its own, and its numbers say nothing about the calls on other spies.

import { eraseCall, takeOrder } from "../calls/log.ts";
import { hasProxy } from "../calls/member.ts";
import { hideNextCall } from "../compat/storybook.ts";
import { noop } from "../intrinsics.ts";
import type { Call, Member } from "../model/records.ts";

/** Whether two spies number their calls with one counter. If they do, a call on one uses up a number of the other's. */
export function shareCounter(first: Member, second: Member): boolean {
  if (hasProxy(first) && hasProxy(second)) return true;
  if (first.native.mock.isUnordered || second.native.mock.isUnordered) return false;
  const before = nextNumber(first);
  const between = nextNumber(second);
  return before < between && between < nextNumber(first);
}

/** Takes a number with a call that runs nothing and leaves no record. */
function nextNumber(member: Member): number {
  const { native } = member;
  if (hasProxy(member) || !native.withImplementation) return takeOrder();
  hideNextCall(native);
  native.withImplementation(noop, () => void native());
  const order = native.mock.invocationCallOrder.at(-1)!;
  eraseCall({ member, order } as Call);
  return order;
}
