// A mock of a real Node stream. The stream's own callbacks still hold the real object, so the two must act as one.

import { apply, assign, defineProperty, getOwnPropertyDescriptor, hasOwn } from "../intrinsics.ts";
import { ownValue } from "../reflection.ts";
import { callersOf } from "../runtime/sites.ts";

const REPLACED = "stubitoReplaced";
const STREAM_CODE = /^node:|[\\/]node_modules[\\/](?:readable-stream|end-of-stream|pump|streamx)[\\/]/;

/** Whether an object is one of Node's streams, or of a package that imitates them. */
export function isStream(value: object): boolean {
  return hasOwn(value, "_readableState") || hasOwn(value, "_writableState");
}

/** Sends the real stream's events through its mock, since `for await` knows its stream's events by their `this`. */
export function emitThrough(stream: object, mock: { emit(...args: unknown[]): unknown }): void {
  const emit = (...args: unknown[]): unknown => apply(mock.emit, mock, args);
  const before = getOwnPropertyDescriptor(stream, "emit");
  defineProperty(stream, "emit", { value: assign(emit, { [REPLACED]: before }), writable: true, configurable: true });
}

/** Undoes `emitThrough`, before another mock is made of the same stream. */
export function releaseEvents(stream: object): void {
  const emit = Object(ownValue(stream, "emit"));
  if (emit[REPLACED]) defineProperty(stream, "emit", emit[REPLACED]);
  else if (hasOwn(emit, REPLACED)) Reflect.deleteProperty(stream, "emit");
}

/**
 * Whether stream code is the reader. It tells what a stream can do by names that it may lack, such as `req` and
 * `_final`. `trap` is the proxy trap that is running.
 */
export function isStreamCodeAsking(trap: object): boolean {
  return STREAM_CODE.test(callersOf(trap)[0]?.file ?? "");
}
