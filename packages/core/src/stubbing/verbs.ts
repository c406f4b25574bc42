import { defineProperty } from "../intrinsics.ts";
import type { Args } from "../model/values.ts";
import type { Verb } from "./answers.ts";

const REPEATABLE = ["Return", "Throw", "Resolve", "Reject", "Answer"] as const;
const VERBS: Verb[] = [
  ...REPEATABLE,
  ...REPEATABLE.map((verb) => `${verb}Once` as const),
  "Callback",
  "CallReal",
  "Nothing",
];

/** Gives a class one method for each kind of answer, so that the `when` and the `do` form cannot drift apart. */
export function defineVerbs<Self>(
  prototype: Self,
  nameOf: (verb: Verb) => string,
  add: (self: Self, verb: Verb, values: Args) => unknown,
): void {
  for (const verb of VERBS) {
    const value = function (this: Self, ...values: unknown[]): unknown {
      return add(this, verb, values);
    };
    defineProperty(prototype, nameOf(verb), { value, writable: true, configurable: true });
  }
}
