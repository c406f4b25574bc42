import type { Args, Matcher } from "../model/values.ts";
import { misuse } from "../printing/errors.ts";
import { print, printMatcher } from "../printing/print.ts";
import { state } from "../runtime/state.ts";
import { commitCaptures, createAttempt, during } from "./attempt.ts";
import { isInDoubt } from "./doubts.ts";

const ASYMMETRIC_MATCHER = Symbol.for("jest.asymmetricMatcher");
const REMEMBERED_TEXTS = 100;

/** A matcher, in the form that the runners know as asymmetric. */
export class ArgumentMatcher implements Matcher {
  readonly $$typeof: symbol = ASYMMETRIC_MATCHER;
  readonly name: string;
  readonly operands: Args;
  readonly description: string | undefined;
  readonly test: (actual: unknown) => boolean;

  constructor(name: string, operands: Args, test: (actual: unknown) => boolean, description: string | undefined) {
    this.name = name;
    this.operands = operands;
    this.test = test;
    this.description = description;
    state.matchers.add(this);
  }

  asymmetricMatch(actual: unknown): boolean {
    if (state.values.attempt) return this.test(actual);
    // One of the runner's own matchers is asking, so this value is all there is of the comparison.
    const attempt = createAttempt();
    const matched = during(attempt, () => this.test(actual));
    if (isInDoubt(attempt)) {
      throw misuse(
        `Stubito cannot tell whether ${print(actual)} matches ${printMatcher(this)}: reading it threw ${print(attempt.errors[0]!.error)}.`,
        "Match it with same(value) or any().",
      );
    }
    if (matched) commitCaptures(attempt);
    return matched;
  }

  toAsymmetricMatcher(): string {
    return printMatcher(this);
  }

  toString(): string {
    return printMatcher(this);
  }

  /** What a template or a `+` calls. The text is noted, since it is a mistake only if it ends up in a wanted argument. */
  [Symbol.toPrimitive](): string {
    const text = printMatcher(this);
    const texts = (state.values.matcherTexts ??= []);
    if (!texts.includes(text) && texts.push(text) > REMEMBERED_TEXTS) texts.shift();
    return text;
  }

  toJSON(): string {
    return `${this}`;
  }
}

/** Makes a matcher, typed as the argument that it stands for. Equal names and operands mean an equal matcher. */
export function matcher<T>(name: string, operands: Args, test: (actual: unknown) => boolean, description?: string): T {
  return new ArgumentMatcher(name, operands, test, description) as T;
}

/** Whether a value is one of our matchers. */
export function isMatcher(value: unknown): value is Matcher {
  return typeof value === "object" && value !== null && state.matchers.has(value);
}

/** Rejects a bad argument of a public function. */
export function demand(isValid: boolean, name: string, needs: string, given: unknown, example: string): void {
  if (!isValid) throw misuse(`${name}() needs ${needs}, but got ${print(given)}.`, `For example: ${example}`);
}
