import { callReal } from "../calls/implementation.ts";
import { registry } from "../calls/member.ts";
import type { Answer } from "../calls/stub-table.ts";
import { rollBack, runFor } from "../calls/trace.ts";
import type { AnyFunction } from "../host.ts";
import { isReference, noop, Promise } from "../intrinsics.ts";
import { listsOf } from "../matching/match-call.ts";
import { demand } from "../matching/matcher.ts";
import { misuse } from "../printing/errors.ts";
import { isRunnersMatcher, print } from "../printing/print.ts";
import { isClass, kindOf } from "../values/kinds.ts";
import { marks } from "../values/marks.ts";
import { type Args, takeSnapshot } from "../values/snapshot.ts";

/** The part of `thenReturn` and `doReturn` after the prefix. */
export type Verb = "Return" | "Throw" | "Resolve" | "Reject" | "Answer" | "CallReal" | "Nothing";

/** An answer is searched this far for a matcher. A large fixture is not worth walking. */
const SEARCHED_VALUES = 200;
const resolve = Promise.resolve.bind(Promise);
const reject = Promise.reject.bind(Promise);

/** The answers that one `thenX(…)` or `doX(…)` stands for. `name` is that method, for errors. */
export function answersFor(verb: Verb, name: string, values: Args): Answer[] {
  if (verb === "CallReal") return [callReal];
  if (verb === "Nothing") return [noop];
  if (verb === "Answer") {
    for (const answer of values.length > 0 ? values : [undefined]) {
      demand(typeof answer === "function", name, "a function", answer, `${name}((id) => users.get(id))`);
    }
    return values.map(
      (answer) => (trace) =>
        runFor(
          trace,
          answer as AnyFunction,
          listsOf(trace.call).flatMap(({ args }) => args),
        ),
    );
  }
  for (const value of values) if (isReference(value)) rejectMatcher(name, value);
  if (verb === "Return" || verb === "Resolve") {
    const results = values.length > 0 ? values : [undefined];
    return results.map((value) => (verb === "Return" ? () => value : () => resolve(value)));
  }
  demand(values.length > 0, name, "an error or an error class", undefined, `${name}(new Error("down"))`);
  return values.map((error) => (verb === "Reject" ? () => reject(errorFrom(error)) : () => raise(error)));
}

function raise(error: unknown): never {
  throw errorFrom(error);
}

/** A class gives a new error for each call. */
function errorFrom(error: unknown): unknown {
  if (typeof error !== "function" || marks.labels.has(error) || !error.prototype) return error;
  return isClass(error) || kindOf(error.prototype) === "error" ? new (error as ErrorConstructor)() : error;
}

function rejectMatcher(name: string, value: object): void {
  const recording = registry.recordings.get(value);
  if (recording) rollBack(recording);
  const isRunners = kindOf(value) === "object" && isRunnersMatcher(value);
  if (!recording && !isRunners && !takeSnapshot([value], SEARCHED_VALUES)?.holdsMatcher) return;
  throw misuse(
    `${name}() was given a matcher: ${print(value)}. A matcher describes an argument, and cannot be a result.`,
    "Give a real value, or use mock() for an object whose content does not matter.",
  );
}
