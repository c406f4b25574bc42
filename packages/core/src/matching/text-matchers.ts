import { isReference } from "../intrinsics.ts";
import type { Unchecked } from "../types/basics.ts";
import type { OfKind } from "../types/matchers.ts";
import { kindOf } from "../values/kinds.ts";
import { someMatch } from "./doubts.ts";
import { isMatch } from "./equality.ts";
import { demand, matcher } from "./matcher.ts";

type Part<Whole> = unknown extends Whole
  ? unknown
  : Whole extends string
    ? string
    : Whole extends Iterable<infer Item>
      ? Item
      : never;

/**
 * Matches a string with this substring, or an array or Set with a matching item.
 *
 * @example
 * verify(log).warn(contains("disk"));
 * verify(mailer).sendAll(contains("ann@example.com"));
 */
export function contains<T = Unchecked>(part: NoInfer<Part<T>>): T {
  return matcher("contains", [part], (actual) => {
    if (typeof actual === "string") return typeof part === "string" && actual.includes(part);
    if (!isReference(actual) || (kindOf(actual) !== "array" && kindOf(actual) !== "set")) return false;
    return someMatch([...(actual as Iterable<unknown>)], (item) => isMatch(item, part));
  });
}

/**
 * Matches a string that starts with this text.
 *
 * @example
 * when(http.get(startsWith("/users/"))).thenResolve(ann);
 */
export function startsWith<T = string>(prefix: string): OfKind<T, string> {
  demand(typeof prefix === "string", "startsWith", "a string", prefix, 'startsWith("/users/")');
  return matcher("startsWith", [prefix], (actual) => typeof actual === "string" && actual.startsWith(prefix));
}

/**
 * Matches a string that ends with this text.
 *
 * @example
 * verify(files).remove(endsWith(".tmp"));
 */
export function endsWith<T = string>(suffix: string): OfKind<T, string> {
  demand(typeof suffix === "string", "endsWith", "a string", suffix, 'endsWith(".tmp")');
  return matcher("endsWith", [suffix], (actual) => typeof actual === "string" && actual.endsWith(suffix));
}

/**
 * Matches a string in which the pattern is found. Anchor it to match the whole string.
 *
 * @example
 * verify(sms).send(matches(/^\+47\d{8}$/));
 */
export function matches<T = string>(pattern: RegExp | string): OfKind<T, string> {
  const expression = compile(pattern);
  demand(expression !== undefined, "matches", "a regular expression", pattern, "matches(/^ann/)");
  // `search` ignores lastIndex, which would make a global pattern match every other call.
  return matcher("matches", [pattern], (actual) => typeof actual === "string" && actual.search(expression!) !== -1);
}

function compile(pattern: RegExp | string): RegExp | undefined {
  try {
    return typeof pattern === "string" || typeof pattern.exec === "function" ? new RegExp(pattern) : undefined;
  } catch {
    return undefined;
  }
}
