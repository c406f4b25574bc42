import { printableStack } from "../compat/deno.ts";
import { defineProperty, Error, Symbol } from "../intrinsics.ts";
import { MESSAGE_LENGTH } from "../limits.ts";
import type { Site } from "../model/site.ts";
import { captureSite, stackLines } from "../runtime/sites.ts";

// Both errors hold strings only: a BigInt or a cycle on an error crashes Jest's workers.

const BRAND = Symbol.for("stubito.error");

/**
 * A check that failed: a verification, an unused strict stub, or a call that `unstubbed: "fail"` forbids.
 *
 * @example
 * expect(() => verify(users).save(ann)).toThrow(VerificationError);
 */
export class VerificationError extends Error {
  /** The wanted call, as text. */
  expected = "";
  /** The closest call, or the calls that were made, as text. */
  actual = "";
}

/**
 * Stubito was used in a way that cannot work. The message shows the fix.
 *
 * @example
 * expect(() => verify({})).toThrow(MisuseError);
 */
export class MisuseError extends Error {}

for (const [name, type] of Object.entries({ VerificationError, MisuseError })) {
  defineProperty(type.prototype, "name", { value: name, writable: true, configurable: true });
  defineProperty(type.prototype, BRAND, { value: name });
  // After `resetModules` there are two copies of each class, and an error of either counts for both.
  defineProperty(type, Symbol.hasInstance, { value: (error?: Record<symbol, unknown>) => error?.[BRAND] === name });
}

/** The text of a failed check. */
export interface FailureText {
  message: string;
  expected: string;
  actual: string;
}

/** A `MisuseError` whose stack starts at the user's line, or at `site` if that line has long returned. */
export function misuse(problem: string, fix: string, site?: Site): MisuseError {
  return startAt(new MisuseError(bounded(`${problem}\n\n${fix}`)), site);
}

/** A `VerificationError` whose stack starts at the user's line, or at `site`. */
export function verificationError({ message, expected, actual }: FailureText, site?: Site): VerificationError {
  const error = new VerificationError(bounded(message));
  error.expected = bounded(expected);
  error.actual = bounded(actual);
  // The message has its own diff. Without this, Vitest prints a second one below it.
  defineProperty(error, "showDiff", { value: false, writable: true, configurable: true });
  return startAt(error, site);
}

/** Cuts a message to the longest that is shown. */
export function bounded(text: string): string {
  if (text.length <= MESSAGE_LENGTH) return text;
  return `${text.slice(0, MESSAGE_LENGTH)}\n… (${text.length - MESSAGE_LENGTH} more characters)`;
}

function startAt<E extends Error>(error: E, site: Site = captureSite(startAt, 30)): E {
  const stack = [`${error.name}: ${error.message}`, ...stackLines(site).slice(0, 10)].join("\n");
  return defineProperty(error, "stack", { value: printableStack(stack), writable: true, configurable: true });
}
