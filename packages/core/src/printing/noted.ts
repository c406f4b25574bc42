// Puts a note into somebody else's error.

import { printableStack } from "../compat/deno.ts";
import { defineProperty, Error, getPrototypeOf, keys, setPrototypeOf } from "../intrinsics.ts";

/** An error, or the plain object that a runner has made of one. */
export interface Reported {
  message: string;
  stack?: string | undefined;
  /** Vitest prints this below the message. */
  diff?: unknown;
}

/** Adds a note behind the error's message and diff. */
export function addNote(error: Reported, note: string): void {
  const { message, stack, diff } = error;
  if (diff && typeof diff === "string" && !(error instanceof Error)) error.diff = `${diff}\n\n${note}`;
  else error.message = `${message}\n\n${note}`;
  if (typeof stack !== "string") return;
  // Runners print the stack, which holds the message as it was when the error was made.
  const end = message && stack.includes(message) ? stack.indexOf(message) + message.length : stack.search(/\n\s+at |$/);
  error.stack = printableStack(`${stack.slice(0, end)}\n\n${note}${stack.slice(end)}`);
}

/** A copy with the note, since an error may be frozen or used by other tests. Nothing, for what is no error. */
export function withNote(thrown: unknown, note: string): Error | undefined {
  const error = thrown as Error | undefined;
  if (typeof error?.stack !== "string" || typeof error.message !== "string") return undefined;
  const copy: Error = setPrototypeOf(new Error(error.message), getPrototypeOf(error));
  const listed = keys(error);
  for (const key of ["name", "code", "stack", "cause", "errors", ...listed].filter((name) => name in error)) {
    const value = error[key as keyof Error];
    defineProperty(copy, key, { value, enumerable: listed.includes(key), writable: true, configurable: true });
  }
  addNote(copy, note);
  return copy;
}
