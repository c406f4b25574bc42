import { abs, isReference } from "../intrinsics.ts";
import type { OfKind } from "../types/matchers.ts";
import { kindOf } from "../values/kinds.ts";
import { demand, matcher } from "./matcher.ts";

type Ordered = number | bigint | string | Date;
type Family<T> = T extends number ? number : T extends bigint ? bigint : T extends string ? string : Date;

/** Values compare only within a family, so that "10" and null are not greater than or equal to 0. */
function familyOf(value: unknown): string | undefined {
  if (typeof value === "number" || typeof value === "bigint") return "number";
  if (typeof value === "string") return "string";
  return isReference(value) && kindOf(value) === "date" ? "date" : undefined;
}

function comparison<T>(name: string, bound: Ordered, holds: (actual: Ordered) => boolean): T {
  const family = familyOf(bound);
  demand(
    family === "string" || (family !== undefined && !isNaN(Number(bound))),
    name,
    "a number, BigInt, string or date",
    bound,
    `${name}(10)`,
  );
  return matcher(name, [bound], (actual) => familyOf(actual) === family && holds(actual as Ordered));
}

/**
 * Matches a number, BigInt, string or date greater than the bound.
 *
 * @example
 * verify(account).withdraw(gt(0));
 */
export function gt<Bound extends Ordered, T = Family<Bound>>(bound: Bound): OfKind<T, Family<Bound>> {
  return comparison("gt", bound, (actual) => actual > bound);
}

/**
 * Matches a number, BigInt, string or date greater than or equal to the bound.
 *
 * @example
 * verify(jobs).schedule(gte(new Date("2030-01-01")));
 */
export function gte<Bound extends Ordered, T = Family<Bound>>(bound: Bound): OfKind<T, Family<Bound>> {
  return comparison("gte", bound, (actual) => actual >= bound);
}

/**
 * Matches a number, BigInt, string or date less than the bound.
 *
 * @example
 * when(stock.reserve(lt(10))).thenReturn(true);
 */
export function lt<Bound extends Ordered, T = Family<Bound>>(bound: Bound): OfKind<T, Family<Bound>> {
  return comparison("lt", bound, (actual) => actual < bound);
}

/**
 * Matches a number, BigInt, string or date less than or equal to the bound.
 *
 * @example
 * verify(pages).load(lte(100));
 */
export function lte<Bound extends Ordered, T = Family<Bound>>(bound: Bound): OfKind<T, Family<Bound>> {
  return comparison("lte", bound, (actual) => actual <= bound);
}

/**
 * Matches a number at most `delta` away from the value.
 *
 * @example
 * verify(till).charge(closeTo(0.3, 0.001));
 */
export function closeTo<T = number>(value: number, delta = 0.005): OfKind<T, number> {
  const example = "closeTo(0.3, 0.001)";
  demand(typeof value === "number" && !isNaN(value), "closeTo", "a number", value, example);
  demand(typeof delta === "number" && delta >= 0, "closeTo", "a distance of zero or more", delta, example);
  const isClose = (actual: number): boolean => actual === value || abs(actual - value) <= delta;
  return matcher("closeTo", [value, delta], (actual) => typeof actual === "number" && isClose(actual));
}
