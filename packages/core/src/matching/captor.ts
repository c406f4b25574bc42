import { liveValue } from "../compat/copies.ts";
import { WeakSet } from "../intrinsics.ts";
import type { Capture, MatchedCall } from "../model/matching.ts";
import { misuse } from "../printing/errors.ts";
import { state } from "../runtime/state.ts";
import type { Unchecked } from "../types/basics.ts";
import { ArgumentMatcher } from "./matcher.ts";

/**
 * Collects the arguments of matching calls. It is a matcher itself, in the runner's `expect` too.
 *
 * @example
 * const saved: Captor<User> = captor<User>();
 */
export interface Captor<T> {
  /** The captor, typed as the argument. It takes any value, and keeps it if the whole call matches. */
  capture(): T;
  /** The value captured last. Reading it before anything is captured is an error. */
  readonly value: T;
  /** Every captured value. A call that is matched twice counts once. */
  readonly values: T[];
  /** Makes it a matcher to the runner's `expect`. */
  asymmetricMatch(actual: unknown): boolean;
}

/** Whether a function is a captor's `capture`. */
export function isCaptureMethod(fn: object): boolean {
  return state.values.captureMethods.has(fn);
}

/** The getters are on the prototype because a runner reads every own property as it copies a matcher for a diff. */
class CapturingMatcher<T> extends ArgumentMatcher implements Captor<T> {
  readonly capture = (): T => this as unknown as T;
  readonly seen: () => { all: Entry<T>[]; latest: Entry<T> | undefined };

  constructor(take: Capture["take"], seen: CapturingMatcher<T>["seen"]) {
    const offer = (actual: unknown): boolean => {
      state.values.attempt?.captures.push({ take, value: liveValue(actual) });
      return true;
    };
    super("capture", [take], offer, "");
    this.seen = seen;
    state.values.captureMethods.add(this.capture);
  }

  get value(): T {
    const { latest } = this.seen();
    if (latest) return latest.value;
    throw misuse(
      "This captor has captured nothing yet.",
      "Read it after a call has matched: verify(users).save(saved.capture()), then saved.value.",
    );
  }

  get values(): T[] {
    return this.seen().all.map(({ value }) => value);
  }
}

interface Entry<T> {
  value: T;
}

/**
 * Makes a captor, for checking an argument in detail or calling a callback.
 *
 * @example
 * const saved = captor<User>();
 * verify(users).save(saved.capture());
 * expect(saved.value.email).toBe("ann@example.com");
 */
export function captor<T = Unchecked>(): Captor<T> {
  const captured: Entry<T>[] = [];
  const taken = new WeakSet<MatchedCall>();
  let latest: Entry<T> | undefined;

  const take: Capture["take"] = (call, values) => {
    const before = latest;
    const entries = values.map((value) => ({ value: value as T }));
    const isNew = !call || !taken.has(call);
    latest = entries.at(-1);
    if (isNew) captured.push(...entries);
    if (call) taken.add(call);
    return () => {
      latest = before;
      if (isNew) captured.splice(captured.lastIndexOf(entries[0]!), entries.length);
    };
  };
  return new CapturingMatcher(take, () => ({ all: captured, latest }));
}
