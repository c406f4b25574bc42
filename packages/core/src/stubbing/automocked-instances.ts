import { eraseCall } from "../calls/log.ts";
import { hasProxy } from "../calls/member.ts";
import { keyHolding, lineageOf } from "../calls/receivers.ts";
import type { Call, Member } from "../model/records.ts";
import { accessText } from "../printing/layout.ts";
import { ownValue } from "../reflection.ts";
import { memberOf } from "../spies/create.ts";
import { objectName } from "../spies/targets.ts";

/**
 * The runner gives an automocked instance spies of its own, which pass their calls on to the prototype's. If the call
 * inside `when` came that way, this takes back its record on the instance too, and gives the spy to stub.
 */
export function takeInstancesSpy(instance: object, call: Call): Member | undefined {
  const { member, args } = call;
  const keys = member.madeByRunner ? lineageOf(instance).map((level) => keyHolding(level, member)) : [];
  const key = keys.find((one) => one !== undefined);
  const own = key === undefined ? undefined : memberOf(ownValue(instance, key), objectName(instance) + accessText(key));
  if (!own || hasProxy(own)) return undefined;
  const { calls, invocationCallOrder } = own.native.mock;
  const order = invocationCallOrder.at(-1)!;
  // It took the same number from the runner's counter, or the one before.
  if (calls.at(-1)?.length !== args.length || call.order - order > 1) return undefined;
  eraseCall({ ...call, member: own, order });
  return own;
}
