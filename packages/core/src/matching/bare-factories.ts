// `anyString` without its parentheses is a function that no argument equals, so `never()` would always pass.

import { hasOwn, isReference, keys, Map, Set } from "../intrinsics.ts";
import { SEARCHED_WANTED_VALUES } from "../limits.ts";
import type { Args, Matcher } from "../model/values.ts";
import { misuse } from "../printing/errors.ts";
import { ownValue } from "../reflection.ts";
import { state, tools } from "../runtime/state.ts";
import { kindOf } from "../values/kinds.ts";
import { captor, isCaptureMethod } from "./captor.ts";
import { closeTo, gt, gte, lt, lte } from "./order-matchers.ts";
import { argsThat, argThat } from "./predicates.ts";
import { contains, endsWith, matches, startsWith } from "./text-matchers.ts";
import { lazy } from "./thunks.ts";
import { allOf, anyOf, eq, like, not, same } from "./value-matchers.ts";
import * as types from "./type-matchers.ts";

const { any, anyArray, anyBigInt, anyBoolean, anyFunction, anyGiven, anyNumber, anyObject, anyRest, anyString } = types;
const { isNull, isUndefined, notNull } = types;
const FACTORIES = [
  { any, anyArray, anyBigInt, anyBoolean, anyFunction, anyGiven, anyNumber, anyObject, anyRest, anyString },
  { isNull, isUndefined, notNull, closeTo, gt, gte, lt, lte, contains, endsWith, matches, startsWith },
  { allOf, anyOf, eq, like, not, same, argsThat, argThat, lazy, captor },
];
const TAKES_NOTHING = /^(?:any(?!Of)|is|notNull|captor|expect\.anything)/;
const names = new Map<unknown, string>(FACTORIES.flatMap(Object.entries).map(([name, factory]) => [factory, name]));

/** Throws if a wanted argument is, or holds, a function that makes matchers. */
export function rejectBareFactories(args: Args): void {
  let queue: unknown[] | undefined;
  for (let index = 0; index < args.length; index++) if (isReference(args[index])) (queue ??= []).push(args[index]);
  if (!queue) return;
  // Cycles are rare and a Set is dear, so the first few objects go unrecorded.
  let seen: Set<unknown> | undefined;
  for (let index = 0; index < queue.length && index < SEARCHED_WANTED_VALUES; index++) {
    const value = queue[index] as object;
    if (typeof value === "function") rejectFactory(value);
    else if (!seen?.has(value)) {
      if (index > 16) (seen ??= new Set()).add(value);
      const parts = partsOf(value);
      for (let at = 0; at < parts.length; at++) if (isReference(parts[at])) queue.push(parts[at]);
    }
  }
}

function partsOf(value: object): readonly unknown[] {
  if (state.matchers.has(value)) return (value as Matcher).name === "same" ? [] : (value as Matcher).operands;
  if (state.labels.has(value)) return [];
  const kind = kindOf(value);
  try {
    if (kind === "map" || kind === "set") return [...(value as Set<unknown>).entries()].flat();
    if (kind === "array") return (value as unknown[]).length > SEARCHED_WANTED_VALUES ? [] : [...(value as unknown[])];
    if (kind !== "object" && kind !== "shaped" && kind !== "error") return [];
    // A window leads to the runner's own objects, which hold its factories.
    return hasOwn(value, "globalThis") ? [] : keys(value).map((key) => ownValue(value, key));
  } catch {
    // A proxy that refuses to be looked at.
    return [];
  }
}

function rejectFactory(fn: object): void {
  const name = names.get(fn) ?? (isCaptureMethod(fn) ? "captor.capture" : tools().factoryName?.(fn));
  if (name === undefined) return;
  throw misuse(
    `A wanted argument has ${name} without its parentheses. That is a function, not a matcher.`,
    `Write ${name}(${TAKES_NOTHING.test(name) ? "" : "…"}). To match the function itself, write same(${name}).`,
  );
}
