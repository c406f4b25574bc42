import { onRollback, runFor } from "../calls/active-call.ts";
import { callReal } from "../calls/implementation.ts";
import { callText, located, nameOf } from "../calls/text.ts";
import { isProbe } from "../compat/probed-names.ts";
import type { AnyFunction } from "../host.ts";
import { noop, Proxy, Symbol } from "../intrinsics.ts";
import { listsOf } from "../matching/match-call.ts";
import type { ActiveCall, Call, Responder } from "../model/records.ts";
import { verificationError } from "../printing/errors.ts";
import { accessText } from "../printing/layout.ts";
import { withGivenNames } from "../printing/names.ts";
import { describeFailure } from "../report/index.ts";
import { currentScope, openPending, settle } from "../runtime/scopes.ts";
import { state } from "../runtime/state.ts";
import type { Unstubbed } from "../types/options.ts";

const ANSWERS: Record<Extract<Unstubbed, string>, Responder | undefined> = {
  undefined: undefined,
  real: callReal,
  self: ({ call }) => call.member.owner?.proxy ?? call.member.holder,
  deep: ({ call }) => call.member.deep!.resultOf!(call, false).proxy,
  smartNull: ({ call }) => smartNull(call),
  fail: failAtEnd,
};

/** The answer that an `unstubbed` setting stands for. */
export function unstubbedAnswer(unstubbed: Unstubbed = "undefined"): Responder | undefined {
  if (typeof unstubbed === "string") return ANSWERS[unstubbed];
  return (activeCall) => {
    const { member } = activeCall.call;
    const name = member.key === undefined ? withGivenNames(() => nameOf(member)) : String(member.key);
    return runFor(activeCall, unstubbed, [{ name, args: listsOf(activeCall.call).flatMap(({ args }) => args) }]);
  };
}

/** Fails the test at its end. Throwing now would not do: the call may be the one inside `when`, and the code under test might swallow the error. */
function failAtEnd(activeCall: ActiveCall): undefined {
  const { call } = activeCall;
  // A late call on the mock of a finished test is no fault of the test that happens to be running.
  const scope = call.member.scope?.ended ? state.file : currentScope();
  const stubs = call.member.stubs;
  const pending = openPending(
    () =>
      verificationError(
        describeFailure({ kind: "unstubbedCall", call, stubs: (call.member.stubs ?? stubs)?.entries ?? [] }),
        call.site,
      ),
    scope,
  );
  onRollback(activeCall, () => settle(pending));
}

/** A value that can be passed around, awaited and printed, but that throws when it is used. */
function smartNull(call: Call): unknown {
  const label = (): string => `[SmartNull from ${withGivenNames(() => callText(call))}]`;
  const used = (use: string): never => {
    const actual = callText(call);
    const message = [
      `The result of an unstubbed call was ${use}:`,
      `  ${located(actual, call.site)}`,
      "",
      `Stub it first: when(${actual}).thenReturn(…)`,
    ].join("\n");
    throw verificationError({ message, expected: `a stub for ${actual}`, actual });
  };
  const target: AnyFunction = Object.assign(noop.bind(undefined), {
    [Symbol.for("nodejs.util.inspect.custom")]: label,
  });
  const value = new Proxy(target, {
    apply: () => used("called"),
    construct: () => used("constructed"),
    set: (_target, key) => used(`written to (${accessText(key)})`),
    get: (_target, key) => {
      if (key === Symbol.toPrimitive) return () => used("used as a number or a string");
      if (key === Symbol.iterator || key === Symbol.asyncIterator) return () => used("iterated");
      if (isProbe(key) || key === "constructor") return target[key as keyof AnyFunction];
      return used(`read from (${accessText(key)})`);
    },
  });
  state.labels.set(value, label);
  return value;
}
