// A deep mock reached through a matcher is a pattern: `db.byId(anyNumber())` stands for `db.byId(1)`, `db.byId(2)`
// and so on. They inherit its stubs, and it is verified by their calls.

import type { ArgumentIndex } from "../matching/argument-index.ts";
import { type Attempt, commitCaptures, createAttempt } from "../matching/attempt.ts";
import { matchesList, wantedArgs } from "../matching/match-call.ts";
import { settle } from "../state/scopes.ts";
import { asAtCall } from "../values/as-at-call.ts";
import type { ArgumentList } from "../values/snapshot.ts";
import type { Call } from "./log.ts";
import { type Member, registry } from "./member.ts";

/** The deep mock that some arguments lead to. */
export interface DeepResult {
  id: number;
  lists: ArgumentList[];
  member: Member;
}

/** The deep mocks that a member's calls have led to. */
export interface DeepResults extends ArgumentIndex<DeepResult> {
  /** Those that were reached through a matcher. */
  patterns: Member[];
}

/** How a deep mock is reached from its parent. */
export interface Route {
  parent: Member;
  step: { member: PropertyKey } | { getter: PropertyKey } | { call: Call };
  /** A matcher lies on the way, so this stands for all the mocks that it matches. */
  isPattern: boolean;
  /** Later calls that were led here on trust, as one with a Blob of the same size is. */
  onTrust?: Attempt[];
}

const NONE: readonly Member[] = [];

/** The patterns whose stubs also apply to this member. */
export function patternsOf(member: Member): readonly Member[] {
  const { route } = member;
  if (!route || route.isPattern) return NONE;
  const { parent, step } = route;
  if (!("call" in step)) return patternsOf(parent).flatMap((pattern) => childAt(pattern, step) ?? []);
  const candidates = [parent, ...patternsOf(parent)].flatMap((source) => source.results?.patterns ?? []);
  return candidates.filter((pattern) => stepMatches(pattern, member));
}

/** The members that a pattern stands for. Any other member stands for itself. */
export function instancesOf(member: Member): Member[] {
  const { route } = member;
  if (!route?.isPattern) return [member];
  const { parent, step } = route;
  return instancesOf(parent).flatMap((source) => {
    if (!("call" in step)) return childAt(source, step) ?? [];
    return (source.results?.entries ?? []).map((result) => result.member).filter((one) => stepMatches(member, one));
  });
}

function childAt(parent: Member, step: Exclude<Route["step"], { call: Call }>): Member | undefined {
  const mock = registry.mocks.get(parent.face);
  return "member" in step ? mock?.methods.get(step.member) : mock?.getters?.get(step.getter);
}

function callTo(member: Member): Call | undefined {
  const step = member.route?.step;
  return step && "call" in step ? step.call : undefined;
}

function stepMatches(pattern: Member, instance: Member, attempt: Attempt = createAttempt(callTo(instance))): boolean {
  const wanted = callTo(pattern)!;
  return matchesList(callTo(instance)!, wantedArgs(wanted.member, asAtCall(wanted)), attempt);
}

/** Feeds the captors on the way to a pattern from the calls on the way to one of its instances. */
export function captureRoute(pattern: Member, instance: Member): (() => void)[] {
  if (!pattern.route?.isPattern) return [];
  const earlier = captureRoute(pattern.route.parent, instance.route!.parent);
  const attempt = createAttempt(callTo(instance));
  return attempt.call && stepMatches(pattern, instance, attempt) ? [...earlier, ...commitCaptures(attempt)] : earlier;
}

/** Says that a stub or a verdict rests on the way to this member: its matchers are used, and its trust is checked. */
export function settleRoute(member: Member): void {
  for (let step = member; step.route; step = step.route.parent) {
    if (step.route.isPattern) registry.openRecordings.get(step.face)?.splice(0).forEach(settle);
    step.route.onTrust?.splice(0).forEach(commitCaptures);
  }
}
