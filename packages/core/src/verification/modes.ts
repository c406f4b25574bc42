import { Symbol } from "../intrinsics.ts";
import { demand } from "../matching/matcher.ts";
import type { Mode } from "../model/checks.ts";
import { misuse } from "../printing/errors.ts";
import { timesText } from "../printing/layout.ts";
import { print } from "../printing/print.ts";
import type { VerificationMode, WaitingMode } from "../types/verifying.ts";

const MODE = Symbol.for("stubito.mode");
/** Past this, `setTimeout` fires at once. */
const LONGEST_WAIT = 2 ** 31 - 1;

function mode(kind: Mode["kind"], min: number, max: number, text: string): VerificationMode {
  return { [MODE]: { kind, min, max, text } } as never;
}

function requireCount(name: string, count: number, least = 0): void {
  const isValid = typeof count === "number" && count >= least && count % 1 === 0;
  if (!isValid) demand(false, name, `a whole number, ${least} or more`, count, `${name}(2)`);
}

/** The mode that a value holds. `undefined` means `once()`. */
export function readMode(value: unknown, usedIn: string): Mode {
  const found = ((value === undefined ? ONCE : value) as Record<symbol, Mode | undefined> | null)?.[MODE];
  if (found) return found;
  const fix =
    typeof value === "function"
      ? "Call it: never(), not never."
      : "For example: times(2), never(), atLeast(1) or timeout(100).";
  throw misuse(`${usedIn} needs a verification mode, but got ${print(value)}.`, fix);
}

/**
 * Wants exactly this many matching calls.
 *
 * @example
 * verify(mailer, times(2)).send(anyString());
 */
export function times(count: number): VerificationMode {
  requireCount("times", count);
  return mode("times", count, count, count === 0 ? "no call" : timesText(count));
}

const ONCE = mode("times", 1, 1, "once");

/**
 * Wants exactly one matching call. This is the default.
 *
 * @example
 * verify(users, once()).save(ann);
 */
export function once(): VerificationMode {
  return ONCE;
}

/**
 * Wants no matching call.
 *
 * @example
 * verify(users, never()).remove(any());
 */
export function never(): VerificationMode {
  return times(0);
}

/**
 * Wants this many matching calls, or more.
 *
 * @example
 * verify(http, atLeast(2)).get("/health");
 */
export function atLeast(count: number): VerificationMode {
  requireCount("atLeast", count);
  return mode("atLeast", count, Infinity, `at least ${timesText(count)}`);
}

/**
 * Wants one matching call, or more.
 *
 * @example
 * verify(cache, atLeastOnce()).get("user:1");
 */
export function atLeastOnce(): VerificationMode {
  return atLeast(1);
}

/**
 * Wants this many matching calls, or fewer.
 *
 * @example
 * verify(http, atMost(3)).get("/users");
 */
export function atMost(count: number): VerificationMode {
  requireCount("atMost", count);
  return mode("atMost", 0, count, `at most ${timesText(count)}`);
}

/**
 * Wants one matching call, and no other call on the mock.
 *
 * @example
 * verify(mailer, only()).send("ann@example.com");
 */
export function only(): VerificationMode {
  return mode("only", 1, 1, "as the only call");
}

/**
 * In order only: takes the next `count` matching calls, and leaves later ones to later steps.
 *
 * @example
 * inOrder(socket).verify(socket, calls(2)).write(any());
 */
export function calls(count: number): VerificationMode {
  requireCount("calls", count, 1);
  return mode("calls", count, Infinity, `${timesText(count)} more`);
}

/**
 * In order only: takes the very first matching call, so one that came before the last step fails.
 *
 * @example
 * order.verify(socket, first()).open();
 * order.verify(socket, first()).write(any());
 */
export function first(): VerificationMode {
  return mode("first", 1, Infinity, "for the first time");
}

/**
 * Waits on the real clock, and passes as soon as the calls have come. Await the verification.
 *
 * @example
 * await verify(mailer, timeout(500)).send("ann@example.com");
 */
export function timeout(ms: number, count?: VerificationMode): WaitingMode {
  const inner = waitedFor("timeout", ms, count);
  if (inner.min === 0 && inner.max !== Infinity) {
    throw misuse(
      "timeout() passes as soon as it can, and never() or atMost() would pass before any call could come.",
      `Use after(${ms}, …), which waits the whole time.`,
    );
  }
  return { [MODE]: { ...inner, wait: { kind: "timeout", ms } } } as never;
}

/**
 * Waits the whole time on the real clock, then verifies. Await the verification.
 *
 * @example
 * await verify(mailer, after(100, never())).send(any());
 */
export function after(ms: number, count?: VerificationMode): WaitingMode {
  return { [MODE]: { ...waitedFor("after", ms, count), wait: { kind: "after", ms } } } as never;
}

function waitedFor(name: string, ms: number, count: unknown): Mode {
  const isValid = typeof ms === "number" && ms >= 0 && ms <= LONGEST_WAIT;
  demand(isValid, name, `a duration from 0 to ${LONGEST_WAIT} milliseconds`, ms, `${name}(500)`);
  const inner = readMode(count, `${name}()`);
  if (inner.wait)
    throw misuse(`${name}() cannot hold another waiting mode.`, `Give it a count: ${name}(${ms}, times(2)).`);
  return inner;
}
