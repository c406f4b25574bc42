// `call`, `apply` and `bind` on something that can have members of those names too.

import { instancesOf } from "../calls/member.ts";
import { isArray } from "../intrinsics.ts";
import type { Member } from "../model/records.ts";
import type { Args } from "../model/values.ts";

/** The name of a method that calls the function it is on. */
export type FunctionMethod = "call" | "apply" | "bind";

/** Whether every function has a method of this name to call it by. */
export function isFunctionMethod(key: PropertyKey | undefined): key is FunctionMethod {
  return key === "call" || key === "apply" || key === "bind";
}

/** Whether these are the arguments of the `apply` that a compiler makes of `f(...args)`. */
export function isSpreadCall(args: Args): args is [undefined, unknown[]] {
  return args.length === 2 && args[0] === undefined && isArray(args[1]);
}

/**
 * Whether the first argument shows that this is the function's own method, as in `db.query.bind(db)`.
 * `holder` is what `member` was read from. The result of a call has none, and its `bind(null)` may be a member.
 */
export function meansFunctionMethod(member: Member, key: FunctionMethod, args: Args, holder: unknown): boolean {
  if (member.deep?.call) return key === "apply" && isSpreadCall(args);
  return args.length > 0 && (args[0] === undefined || args[0] === null || args[0] === holder);
}

/** If this is a deep mock's `call`, `apply` or `bind`, notes that the test stubs or verifies it as a method. */
export function nameAsMethod(member: Member): void {
  if (member.isNamedAsMethod === undefined) return;
  for (const one of [member, ...instancesOf(member)]) one.isNamedAsMethod = true;
}
