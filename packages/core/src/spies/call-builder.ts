// The stand-in that `verify(m)` and `doX().when(m)` return: naming a member and calling it describes a call.

import { registry } from "../calls/member.ts";
import type { AnyFunction } from "../host.ts";
import { noop, Proxy } from "../intrinsics.ts";
import { misuse } from "../printing/errors.ts";
import { accessText, print } from "../printing/print.ts";
import { type Pending, settle } from "../state/scopes.ts";
import { findDescriptor } from "../values/kinds.ts";
import type { Args } from "../values/snapshot.ts";
import { isProbe } from "./probes.ts";
import { childOf, type Subject, type Target, targetName, targetOf } from "./targets.ts";

/** One use of a call builder. */
export interface CallRequest {
  /** How the user's line starts, around a target's text: `verify(${target})`. */
  form(target: string): string;
  pending: Pending | undefined;
  /** The member that has been named but not yet called. */
  reached: Target | undefined;
  onCall(subject: Subject, args: Args): unknown;
}

/** The target that a value is, or a `MisuseError`. */
export function requireTarget(value: unknown, usedIn: string): Target {
  const target = targetOf(value);
  if (target) return target;
  throw misuse(
    `${usedIn} needs a mock, a spy or an object of spies, but got ${print(value)}.`,
    "Make one with mock() or fn(), or call spy(object) first to use a real object.",
  );
}

/** A stand-in for the target. */
export function callBuilder(target: Target, request: CallRequest): unknown {
  return new Proxy(noop as AnyFunction, {
    apply(_noop, _receiver, args): unknown {
      settle(request.pending);
      if (target.self) return request.onCall(target.self, args);
      const name = targetName(target);
      throw misuse(
        `${name} is not a function, so it cannot be called.`,
        `Name a member: ${request.form(name)}.method(…)`,
      );
    },
    get(_noop, key): unknown {
      const child = childOf(target, key);
      if (child) return callBuilder((request.reached = child), request);
      const refuse = (): never => {
        settle(request.pending);
        throw notASpy(target, key, request);
      };
      if (!isProbe(key)) return refuse();
      // A tool only looks at such a key. A user goes on to call it.
      return key === "then" || typeof key === "symbol" ? undefined : refuse;
    },
  });
}

function notASpy(target: Target, key: PropertyKey, request: CallRequest): Error {
  const name = targetName(target);
  const path = name + accessText(key);
  const descriptor = findDescriptor(target.value, key);
  if (typeof descriptor?.value === "function") {
    return misuse(`${path} is a real function, not a spy.`, `Call spy(${name}) before the code under test runs.`);
  }
  if (!descriptor && isProbe(key) && registry.mocks.has(target.value)) {
    return misuse(
      `${path} does not exist: tools look for that name, so a mock does not invent it.`,
      `Provide it: mock({ ${String(key)}: fn() }), or mock a class that has it.`,
    );
  }
  if (!descriptor && !registry.mocks.get(target.value)?.getters?.has(key)) {
    return misuse(
      `${path} does not exist.`,
      "Check its spelling. Only mock() invents members; a real object has its own.",
    );
  }
  const accessor = `getter(${name}, ${print(key)})`;
  return misuse(`${path} is a property, not a method.`, `Use the spy behind its reads: ${request.form(accessor)}()`);
}

/**
 * What a finished builder returns when the user may go on, with a further parameter list or member. It is also a
 * finished promise: Jest rejects any other value from a test, and Vitest would run a function as a clean-up.
 */
export function openEnded(onCall: (args: Args) => unknown, onRead: (key: PropertyKey) => unknown): unknown {
  return new Proxy(noop as AnyFunction, {
    apply: (_noop, _receiver, args) => onCall(args),
    get: (_noop, key) => (key === "then" ? finished : isProbe(key) ? undefined : onRead(key)),
  });
}

function finished(onFulfilled?: () => unknown): Promise<unknown> {
  return Promise.resolve().then(onFulfilled);
}
