import { rollBack } from "../calls/active-call.ts";
import { callReal } from "../calls/implementation.ts";
import { callText } from "../calls/text.ts";
import { isRunnersMatcher } from "../compat/runners.ts";
import type { AnyFunction } from "../host.ts";
import { isReference, noop, Promise, sourceOf } from "../intrinsics.ts";
import { demand } from "../matching/matcher.ts";
import type { ActiveCall, Answer } from "../model/records.ts";
import type { Args } from "../model/values.ts";
import { misuse } from "../printing/errors.ts";
import { print } from "../printing/print.ts";
import { state } from "../runtime/state.ts";
import { kindOf } from "../values/kinds.ts";
import { takeSnapshot } from "../values/snapshot.ts";
import { callBack, errorFrom, runAnswer } from "./code-answers.ts";

type LastingVerb = "Return" | "Throw" | "Resolve" | "Reject" | "Answer";

/** The part of `thenReturn` and `doReturn` after the prefix. */
export type Verb = LastingVerb | `${LastingVerb}Once` | "Callback" | "CallReal" | "Nothing";

/** An answer is searched this far for a matcher. A large fixture is not worth walking. */
const SEARCHED_VALUES = 200;
/** An async function, as it is written or as a compiler leaves it. */
const ASYNC_SOURCE = /^async\b|\b__async\b|__awaiter|async_?to_?generator|=> Promise\./i;
const resolve = Promise.resolve.bind(Promise);
const reject = Promise.reject.bind(Promise);

/** The answers that one `thenX(…)` or `doX(…)` stands for. `prefix` says which of the two, for errors. */
export function answersFor(prefix: "then" | "do", verb: Verb, values: Args): Answer[] {
  if (verb === "CallReal") return [{ give: callReal }];
  if (verb === "Nothing") return [{ give: noop }];
  const isOnce = verb.endsWith("Once");
  const kind = (isOnce ? verb.slice(0, -4) : verb) as LastingVerb | "Callback";
  if (kind !== "Answer") for (const value of values) if (isReference(value)) rejectMatcher(prefix + verb, value);
  if (kind === "Callback") return [{ give: (activeCall) => callBack(activeCall, prefix + verb, values) }];
  if (values.length === 0 && (kind === "Throw" || kind === "Reject")) {
    const error = ({ call }: ActiveCall): Error =>
      new Error(`${callText(call)} failed, because of its ${prefix + verb}().`);
    return [failing(kind, error, isOnce)];
  }
  return (values.length > 0 ? values : [undefined]).map((value): Answer => {
    if (kind === "Return" || kind === "Resolve") return new GivenValue(value, kind === "Resolve", isOnce);
    if (kind !== "Answer") return failing(kind, () => errorFrom(value), isOnce);
    const name = prefix + verb;
    demand(typeof value === "function", name, "a function", value, `${name}((id) => users.get(id))`);
    const code = value as AnyFunction;
    return {
      give: (activeCall) => runAnswer(activeCall, code),
      isOnce,
      isPromise: ASYNC_SOURCE.test(sourceOf(code)),
    };
  });
}

/** The commonest answer. It is one object with no closure, since a member may have thousands. */
class GivenValue implements Answer {
  readonly #value: unknown;
  readonly #resolves: boolean;
  readonly isOnce: boolean;
  readonly isPromise: boolean;
  readonly isConstant: boolean;

  constructor(value: unknown, resolves: boolean, isOnce: boolean) {
    this.#value = value;
    this.#resolves = resolves;
    this.isOnce = isOnce;
    this.isPromise = resolves || value instanceof Promise;
    this.isConstant = resolves ? !isReference(value) : !continuesChain(value);
  }

  give(): unknown {
    return this.#resolves ? resolve(this.#value) : this.#value;
  }
}

/** Whether a chain of calls can go on from this result, as in `when(m.f().g())`. */
function continuesChain(value: unknown): boolean {
  return isReference(value) && (typeof value === "function" || state.mocks.has(value));
}

function failing(kind: "Throw" | "Reject", error: (activeCall: ActiveCall) => unknown, isOnce: boolean): Answer {
  if (kind === "Reject") return { give: (activeCall) => reject(error(activeCall)), isOnce, isPromise: true };
  return { give: (activeCall) => raise(error(activeCall)), isOnce, isPromise: false };
}

function raise(error: unknown): never {
  throw error;
}

function rejectMatcher(name: string, value: object): void {
  const recording = state.recordings.get(value);
  if (recording) rollBack(recording);
  const isRunners = kindOf(value) === "object" && isRunnersMatcher(value);
  if (!recording && !isRunners && !takeSnapshot([value], SEARCHED_VALUES)?.holdsMatcher) return;
  throw misuse(
    `${name}() was given a matcher: ${print(value)}. A matcher describes an argument, and cannot be a result.`,
    "Give a real value, or use mock() for an object whose content does not matter.",
  );
}
