// The code behind the stubs: a native implementation, or the real method.

import type { AnyFunction } from "../host.ts";
import { apply, construct } from "../intrinsics.ts";
import { listsOf } from "../matching/match-call.ts";
import { isClass } from "../values/kinds.ts";
import type { Args } from "../values/snapshot.ts";
import type { Call } from "./log.ts";
import { isAdopted, type Member } from "./member.ts";
import { eraseRecord, findPrototypeRecord, givenName, hidesOriginal, readableOriginal } from "./runner-quirks.ts";
import type { Responder } from "./stub-table.ts";
import { runFor, type Trace } from "./trace.ts";

/** What answers a member's call when neither a stub nor a native implementation does. */
export interface Behind {
  real?: AnyFunction | undefined;
  /** `real` is code that the library's own work may also call, such as `JSON.stringify` or `process.cwd`. */
  isShared?: boolean;
  /** What the `unstubbed` option does. Without one, the spy is left alone until it is stubbed. */
  answer?: Responder | undefined;
  /** The deep mock that a call leads to, if calls on this member lead to deep mocks. */
  deepResult?: ((call: Call, isPattern: boolean) => Member) | undefined;
}

/** Whether there is anything for `thenCallReal` to call. */
export function hasReal(member: Member): boolean {
  if (member.behind.real) return true;
  if (!isAdopted(member)) return false;
  return member.native.getMockImplementation() !== undefined || givenName(member.native) !== undefined;
}

/** Answers with the real method. */
export function callReal(trace: Trace): unknown {
  const { member } = trace.call;
  const { real } = member.behind;
  if (!real) return isAdopted(member) ? callNative(trace) : undefined;
  const { newTarget } = trace;
  const target = newTarget === member.face ? real : newTarget;
  return throughLists(trace, (args) =>
    runFor(trace, real, args, target && (isClass(real) || real.prototype) && target),
  );
}

/** Answers as the spy would if it had no stubs. */
export function callNative(trace: Trace): unknown {
  const { member } = trace.call;
  const implementation = member.wiring.fallback ?? originalOf(member);
  if (implementation) return throughLists(trace, (args) => runFor(trace, implementation, args, trace.constructedAs));
  if (!isAdopted(member) || !hidesOriginal(member.native)) return undefined;
  return throughLists(trace, (args) => callHiddenOriginal(trace, args));
}

/** After a reset, Vitest 3 reports no implementation for `fn(real)`, but calls `real`. */
function originalOf(member: Member): AnyFunction | undefined {
  const original = readableOriginal(member.native);
  return isAdopted(member) || original === member.behind.real ? original : undefined;
}

/** A curried call whose earlier lists a stub intercepted gives them to the implementation now. */
function throughLists(trace: Trace, callFirst: (args: Args) => unknown): unknown {
  if (!trace.call.parent) return callFirst(trace.call.args);
  const [first, ...rest] = listsOf(trace.call);
  const next = (result: unknown, args: Args): unknown =>
    typeof result === "function" ? runFor(trace, result as AnyFunction, args) : undefined;
  return rest.reduce((result, { args }) => next(result, args), callFirst(first!.args));
}

/**
 * Reaches an original that only the spy can call, by calling the spy again with the dispatcher off. The once queue
 * puts the dispatcher back for a recursive call: an empty entry lets this call through, and the next entry is ours.
 */
function callHiddenOriginal(trace: Trace, args: Args): unknown {
  const { member, receiver } = trace.call;
  const { native } = member;
  const { raw, dispatcher } = member.wiring;
  const { constructedAs } = trace;
  const erase = (index: number): void => {
    const twin = findPrototypeRecord(native, index);
    eraseRecord(native, index);
    if (twin) eraseRecord(...twin);
  };
  let phase: "off" | "draining" | "back" = "off";
  raw.mockImplementation(undefined);
  raw.mockImplementationOnce(undefined);
  raw.mockImplementationOnce(function (this: unknown, ...nested: unknown[]) {
    const isDraining = phase === "draining";
    phase = "back";
    raw.mockImplementation(dispatcher);
    if (isDraining) return undefined;
    return new.target ? construct(dispatcher!, nested, new.target) : apply(dispatcher!, this, nested);
  });

  // The second record takes the place of the first. A later parameter list has no record to replace.
  const hasRecord = trace.index !== -1;
  if (hasRecord) erase(trace.index);
  const index = native.mock.calls.length;
  try {
    return runFor(trace, native, args, constructedAs);
  } finally {
    if (phase === "off") {
      phase = "draining";
      apply(native, receiver, []);
      erase(native.mock.calls.length - 1);
    }
    if (!hasRecord) erase(index);
  }
}
