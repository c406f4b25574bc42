// An answer that can be used only once, such as a `Response` or a generator, was given to two calls.

import type { CallRecord } from "../../model/diagnosis.ts";
import { stubCode } from "../advice.ts";
import type { Failure } from "../failure.ts";
import { isPromised } from "../flow/promises.ts";
import { usesOf } from "../flow/uses.ts";
import { type Scales, Weight } from "../flow/weigh.ts";
import { AS_UNDEFINED } from "../symptom.ts";
import { isMember, keyOf } from "../syntax/tree.ts";
import { section } from "../wording.ts";

const USED_UP =
  /Body (?:is unusable|has already been|already)|body (?:stream already|used already)|ReadableStream is (?:already )?locked/i;

/** What a message calls a value that is spent by its first use, if this is one. */
function kindOf(value: unknown): string | undefined {
  if (typeof value !== "object" || !value) return undefined;
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  const { bodyUsed, readableEnded, locked } = value as Record<string, unknown>;
  if (tag === "Response" || tag === "Request") return bodyUsed ? tag : undefined;
  if (/Generator$|Iterator(?: Helper)?$/.test(tag)) return tag.endsWith("Generator") ? "generator" : "iterator";
  return readableEnded === true || (tag === "ReadableStream" && locked !== undefined) ? "stream" : undefined;
}

/** The note for the first such answer that the failure points to. */
export function singleUseNote(failure: Failure, scales: Scales): string[] | undefined {
  const { calls, symptom, tools } = failure;
  const first = new Map<unknown, CallRecord>();
  for (const call of calls) {
    if (call.answeredBy !== "answer" || call.threw) continue;
    const earlier = first.get(call.value);
    if (!earlier) first.set(call.value, call);
    const kind = earlier?.member === call.member ? kindOf(call.value) : undefined;
    if (!kind) continue;
    const node = failure.nodeOf(call);
    const uses = node ? usesOf(node, { truth: true }, failure) : [];
    // Code that calls `next` takes one item at a time, and may mean to share the rest.
    const isStepped = uses.some((use) => use.tie === "same" && isMember(use.node) && keyOf(use.node) === "next");
    const isFollowed = uses.some(({ kind: how }) => how === "opened" || how === "passed");
    const lacksItems = symptom.kind === "timeout" || (symptom.kind === "assertion" && isFollowed);
    const isBlamed =
      kind === "Response" || kind === "Request"
        ? USED_UP.test(symptom.text) || scales.weigh(uses, AS_UNDEFINED) > Weight.none
        : !isStepped && (USED_UP.test(symptom.text) || lacksItems || scales.weigh(uses, AS_UNDEFINED) > Weight.none);
    if (!isBlamed) continue;
    const made = `${node && isPromised(node) ? "async " : ""}() => ${kind === "Response" || kind === "Request" ? `new ${kind}(…)` : "…"}`;
    return [
      ...section(`Stubito: two calls got the same ${kind}, which can be used only once`, [earlier!, call], tools, 2),
      `Make a new one for each call: ${stubCode(call, "thenAnswer", failure, made)}`,
    ];
  }
  return undefined;
}
