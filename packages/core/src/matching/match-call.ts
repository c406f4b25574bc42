import { is, isReference, max } from "../intrinsics.ts";
import type { Attempt, MatchedCall } from "../model/matching.ts";
import type { Args, ArgumentList } from "../model/values.ts";
import { tools } from "../runtime/state.ts";
import type { MockOptions } from "../types/options.ts";
import { asAtCall } from "../values/as-at-call.ts";
import { argumentList } from "../values/snapshot.ts";
import { createAttempt, during } from "./attempt.ts";
import { rejectBrokenMatchers } from "./broken-matchers.ts";
import { isInDoubt } from "./doubts.ts";
import { isMatch } from "./equality.ts";
import { acceptsList, isWholeList, misplacedWholeList } from "./predicates.ts";
import { isThunk, thunksAsLazy } from "./thunks.ts";
import { isAnyGiven, isMiscounted, isRest, misplacedRest } from "./type-matchers.ts";

/** Checks the arguments given to `when`, `verify` and their kin, and applies the member's `byName`. */
export function wantedArgs(member: { options: MockOptions }, args: Args): Args {
  for (let index = 0; index < args.length; index++) {
    if (index < args.length - 1 && isRest(args[index])) throw misplacedRest();
    if (args.length > 1 && isWholeList(args[index])) throw misplacedWholeList();
  }
  rejectBrokenMatchers(args);
  return member.options.byName && args.some(isThunk) ? thunksAsLazy(args) : args;
}

/** Wanted arguments for a stub, which keeps them as they are now. */
export function wantedList(member: { options: MockOptions }, args: Args, alreadyCopied?: ArgumentList): ArgumentList {
  const wanted = wantedArgs(member, args);
  return alreadyCopied && wanted === args ? { args, snapshot: alreadyCopied.snapshot } : argumentList(wanted);
}

/** A call's parameter lists, first to last. */
export function listsOf<List extends { parent: List | undefined }>(call: List): List[] {
  return call.parent ? [...listsOf(call.parent), call] : [call];
}

/** How many parameter lists a call has had so far. */
export function listCount(call: MatchedCall): number {
  return call.parent ? listCount(call.parent) + 1 : 1;
}

/** Whether each of the call's parameter lists matches the wanted one in its place. Captures go to `attempt`. */
export function matchesSoFar(call: MatchedCall, wanted: readonly Args[], attempt: Attempt, isRunning = false): boolean {
  const place = listCount(call) - 1;
  if (place >= wanted.length || (call.parent && !matchesSoFar(call.parent, wanted, attempt))) return false;
  return matchesList(call, wanted[place]!, attempt, isRunning);
}

/** Compares one parameter list. A call that `isRunning` has only just been made, so nothing in it has changed. */
export function matchesList(call: MatchedCall, wanted: Args, attempt: Attempt, isRunning = false): boolean {
  const quick = comparePrimitives(call.args, wanted);
  if (quick !== undefined) return quick;
  const { captures, errors, call: whole } = attempt;
  const own: Attempt = whole === call ? attempt : { ...createAttempt(call), captures, errors };
  const [captured, thrown] = [captures.length, errors.length];
  const args = isRunning ? call.args : asAtCall(call);
  own.steps = 0;
  own.isRunning = isRunning;
  const agrees = during(own, () => compareArgs(args, wanted));
  if (agrees && !isInDoubt(own, captured)) return true;
  captures.length = captured;
  // A rebuilt instance lacks its #private fields, so its methods throw. Then the live one is the best there is.
  if (args === call.args || !errors.slice(thrown).some(isPrivateAccessError)) {
    attempt.isUndecided = agrees;
    return false;
  }
  errors.length = thrown;
  return matchesList(call, wanted, attempt, true);
}

function isPrivateAccessError({ error }: { error: unknown }): boolean {
  return /private|receiver|illegal invocation|"this"/i.test(String((error as Error | undefined)?.message));
}

/** The verdict, if primitives alone decide it. Most calls end here, having allocated nothing. */
function comparePrimitives(actual: Args, wanted: Args): boolean | undefined {
  let decided = true;
  for (let index = 0, length = max(actual.length, wanted.length); index < length; index++) {
    const value = wanted[index];
    if (isReference(value)) {
      if (isRest(value)) return isMiscounted(actual, wanted) ? false : decided || undefined;
      if (isWholeList(value)) return undefined;
      decided = false;
    } else if (!is(actual[index], value)) return tools().customTesters.length === 0 ? false : undefined;
  }
  return decided || undefined;
}

function compareArgs(actual: Args, wanted: Args): boolean {
  if (isWholeList(wanted[0])) return acceptsList(wanted[0], actual);
  if (isMiscounted(actual, wanted)) return false;
  if (wanted.length > actual.length && wanted.slice(actual.length).some(isAnyGiven)) return false;
  const length = isRest(wanted.at(-1)) ? wanted.length - 1 : max(actual.length, wanted.length);
  for (let index = 0; index < length; index++) if (!isMatch(actual[index], wanted[index])) return false;
  return true;
}
