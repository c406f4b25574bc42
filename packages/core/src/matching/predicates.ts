import type { Args, Matcher } from "../model/values.ts";
import { misuse } from "../printing/errors.ts";
import { functionName } from "../reflection.ts";
import type { Unchecked } from "../types/basics.ts";
import type { ListAt, Nowhere, Several } from "../types/wanted.ts";
import { ignoreRejection } from "../values/promises.ts";
import { passes } from "./attempt.ts";
import { demand, isMatcher, matcher } from "./matcher.ts";

type Predicate = (value: never) => unknown;

/**
 * Matches when the predicate returns true. One that throws is a mismatch, and the failure shows its error.
 *
 * @example
 * verify(users).save(argThat((user) => user.age >= 18, "an adult"));
 */
export function argThat<T = Unchecked>(predicate: (value: T) => boolean, description?: string): T {
  const text = describe("argThat", predicate, description, 'argThat((n) => n % 2 === 0, "even")');
  return matcher("argThat", [predicate], (actual) => accepts("argThat", text, predicate, actual), text);
}

/**
 * As the only argument, matches a call whose whole argument list the predicate accepts.
 *
 * @example
 * verify(calendar).book(argsThat(([from, to]) => from < to, "a forward range"));
 */
export function argsThat<Place = Nowhere>(
  predicate: (args: ListAt<Place>) => boolean,
  description?: string,
): Several<Place> {
  const text = describe("argsThat", predicate, description, 'argsThat(([from, to]) => from < to, "in order")');
  return matcher("argsThat", [predicate], refuseOneValue, text);
}

function refuseOneValue(): never {
  throw misplacedWholeList();
}

/** Whether a wanted argument is `argsThat(…)`. */
export function isWholeList(value: unknown): value is Matcher {
  return isMatcher(value) && value.name === "argsThat";
}

/** Asks `argsThat(…)` about a list. The predicate gets a copy, so that it cannot change the call's record. */
export function acceptsList({ description, operands }: Matcher, args: Args): boolean {
  return accepts("argsThat", description!, operands[0] as Predicate, [...args]);
}

/** The error for an `argsThat(…)` that is not the only argument. */
export function misplacedWholeList(): Error {
  return misuse(
    "argsThat() stands for the whole argument list, so it can only be the one argument of a call that Stubito matches.",
    "Write verify(calendar).book(argsThat(([from, to]) => from < to)), and use argThat(predicate) for one value.",
  );
}

function describe(name: string, predicate: Predicate, description: string | undefined, example: string): string {
  demand(typeof predicate === "function", name, "a function", predicate, example);
  const isText = description === undefined || typeof description === "string";
  demand(isText, name, "text as its description", description, example);
  return description ?? (functionName(predicate) || String(predicate).replace(/\s+/g, " "));
}

function accepts(name: string, text: string, predicate: Predicate, value: unknown): boolean {
  return passes(`${name}(${text})`, () => {
    const verdict = predicate(value as never);
    // A promise is truthy, so an async predicate would match everything.
    if (!ignoreRejection(verdict)) return verdict;
    throw misuse(
      `The predicate of ${name}() returned a promise.`,
      "Return true or false, or use a captor and await its value.",
    );
  });
}
