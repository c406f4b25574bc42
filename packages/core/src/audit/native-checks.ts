// Notices the checks that do not go through Stubito. No runner reports them, so this relies on how they read a spy.

import { defineProperty, getOwnPropertyDescriptor, WeakSet } from "../intrinsics.ts";
import type { Member } from "../model/records.ts";
import { captureSite, usersFrame } from "../runtime/sites.ts";

/** Calls `onCheck` when a test looks at the calls of a watched spy, with `expect` or by reading `mock.calls`. */
export class NativeChecks {
  readonly #watched: WeakSet<object> = new WeakSet();
  readonly #onCheck: (member: Member) => void;

  constructor(onCheck: (member: Member) => void) {
    this.#onCheck = onCheck;
  }

  /** Jest's clear gives a spy a new `mock` object, so call this again after one. */
  watch(member: Member): void {
    const { native } = member;
    const onCheck = (): void => this.#onCheck(member);
    if (this.#isNew(native)) {
      // Each of the runners' spy matchers asks for the name, whether it passes or fails.
      const { getMockName } = native;
      native.getMockName = () => (onCheck(), getMockName());
    }
    if (this.#isNew(native.mock)) watchCalls(native.mock, onCheck);
  }

  #isNew(value: object): boolean {
    return !this.#watched.has(value) && !!this.#watched.add(value);
  }
}

/** The runner and the engine read `calls` too. Only a read that the user wrote, of an empty list, is a check. */
function watchCalls(records: Member["native"]["mock"], onCheck: () => void): void {
  const original = getOwnPropertyDescriptor(records, "calls");
  if (!original?.configurable) return;
  let value = original.value as unknown[];
  const get = (): unknown[] => {
    const calls = original.get ? (original.get.call(records) as unknown[]) : value;
    // Parts of the engine are compiled from text, so their frames have no file.
    if (calls.length === 0 && usersFrame(captureSite(get))?.getFileName()) onCheck();
    return calls;
  };
  defineProperty(records, "calls", { get, set: original.set ?? ((next: unknown[]) => void (value = next)) });
}
