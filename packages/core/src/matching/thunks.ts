import type { AnyFunction } from "../host.ts";
import { Map } from "../intrinsics.ts";
import type { ThunkOutcome } from "../model/matching.ts";
import type { Args } from "../model/values.ts";
import { misuse } from "../printing/errors.ts";
import { print } from "../printing/print.ts";
import { bypassingSpies, state } from "../runtime/state.ts";
import { isClass } from "../values/kinds.ts";
import { ignoreRejection } from "../values/promises.ts";
import { isMatch } from "./equality.ts";
import { matcher } from "./matcher.ts";

/**
 * Matches a function whose result matches the value. The function runs at most once for each call.
 *
 * @example
 * log.debug(() => `took ${ms} ms`);
 * verify(log).debug(lazy(startsWith("took")));
 */
export function lazy<T>(value: T): () => T {
  return matcher("lazy", [value], (actual) => givesMatch(actual, value));
}

function givesMatch(actual: unknown, wanted: unknown): boolean {
  if (typeof actual !== "function") return false;
  const { attempt } = state.values;
  const outcomes = attempt?.call && (attempt.call.thunks ??= new Map());
  const outcome = outcomes?.get(actual as AnyFunction) ?? run(actual as AnyFunction);
  outcomes?.set(actual as AnyFunction, outcome);
  if ("value" in outcome) return isMatch(outcome.value, wanted);
  attempt?.errors.push({ source: "The function given for lazy(…)", error: outcome.error });
  return false;
}

function run(thunk: AnyFunction): ThunkOutcome {
  try {
    const value: unknown = bypassingSpies(false, thunk);
    ignoreRejection(value);
    return { value };
  } catch (error) {
    return { error };
  }
}

/** Whether a value is a function that could be a thunk: no parameters, and neither a class nor a spy. */
export function isThunk(value: unknown): value is () => unknown {
  return typeof value === "function" && !("_isMockFunction" in value) && value.length === 0 && !isClass(value);
}

/** For `byName`: replaces each wanted thunk with `lazy(itsValue)`. */
export function thunksAsLazy(wanted: Args): Args {
  return wanted.map((arg) => {
    if (!isThunk(arg)) return arg;
    const outcome = run(arg);
    if ("error" in outcome) {
      const problem = `This mock has byName, so a wanted function is run for its value, but it threw ${print(outcome.error)}.`;
      throw misuse(problem, "To match the function itself, write same(fn) or anyFunction().");
    }
    return matcher("lazy", [outcome.value], (actual) => actual === arg || givesMatch(actual, outcome.value));
  });
}
