import { max, min } from "../intrinsics.ts";
import {
  addEntry,
  type ArgumentIndex,
  collectBuckets,
  findNewest,
  newestCandidate,
  removeEntry,
} from "../matching/argument-index.ts";
import { commitCaptures, createAttempt } from "../matching/attempt.ts";
import { listCount, matchesSoFar } from "../matching/match-call.ts";
import type { Site } from "../printing/sites.ts";
import type { Scope } from "../state/scopes.ts";
import { tools } from "../state/shared.ts";
import { asAtCall } from "../values/as-at-call.ts";
import type { ArgumentList } from "../values/snapshot.ts";
import type { Member } from "./member.ts";
import { captureRoute, patternsOf } from "./routes.ts";
import type { Trace } from "./trace.ts";

/** Gives a stubbed call's result. */
export type Answer = (trace: Trace) => unknown;

/** Wanted arguments and their answers. */
export interface Stub {
  /** Higher is newer, across all members. */
  id: number;
  member: Member;
  lists: ArgumentList[];
  /** The number of its arguments, if they are all keys that the index compares exactly. Otherwise -1. */
  literalCount: number;
  answers: Answer[];
  uses: number;
  lenient: boolean;
  /** Made by the engine to route a deep call, so never shown or required. */
  hidden: boolean;
  /** Dropped while its test's body ran, which excuses it from `strict`. */
  withdrawn: boolean;
  scope: Scope | undefined;
  site: Site | undefined;
}

/** A member's stubs. */
export interface StubTable extends ArgumentIndex<Stub> {
  /** The fewest and the most parameter lists among them. */
  fewestLists: number;
  mostLists: number;
}

/** Makes a stub the newest of its member. */
export function insertStub(stub: Stub): void {
  const { member, lists } = stub;
  const table = (member.stubs ??= { entries: [], shapes: [], fewestLists: lists.length, mostLists: 1 });
  table.fewestLists = min(table.fewestLists, lists.length);
  table.mostLists = max(table.mostLists, lists.length);
  addEntry(table, stub);
}

/** Takes back a stub that turned out to be the first part of a longer one. */
export function removeStub(stub: Stub, fewestListsBefore: number): void {
  stub.withdrawn = true;
  const { stubs } = stub.member;
  if (!stubs) return;
  stubs.fewestLists = fewestListsBefore;
  removeEntry(stubs, stub);
}

/** Drops all of a member's stubs. A reset in `afterEach` must not hide an unused one from `strict`. */
export function dropStubs(member: Member): void {
  for (const stub of member.stubs?.entries ?? []) stub.withdrawn = !stub.scope?.bodyIsOver();
  member.stubs = undefined;
}

/** The stubs that the user made on a member, oldest first. */
export function visibleStubs(member: Member): Stub[] {
  return member.stubs?.entries.filter((stub) => !stub.hidden) ?? [];
}

/**
 * The newest stub that matches the call so far. If the call has all of that stub's parameter lists, the stub is
 * used: it moves on to its next answer, and its captors take their values.
 */
export function selectStub(trace: Trace): Stub | undefined {
  const { call } = trace;
  const { member } = call;
  if (!member.stubs && !member.route) return undefined;
  if (member.route || call.parent || tools().customTesters.length > 0) return searchStubs(trace);
  // Most calls end here, having allocated nothing: the index alone has found the stub, or that there is none.
  const stub = newestCandidate(member.stubs!, call.args);
  if (!stub) return undefined;
  if (stub.literalCount < call.args.length) return searchStubs(trace);
  call.stub = stub;
  stub.uses++;
  return stub;
}

function searchStubs(trace: Trace): Stub | undefined {
  const { call } = trace;
  const { member } = call;
  let first = call;
  while (first.parent) first = first.parent;
  const buckets: Stub[][] = [];
  if (member.stubs) collectBuckets(member.stubs, first.args, buckets);
  if (member.route) for (const { stubs } of patternsOf(member)) if (stubs) collectBuckets(stubs, first.args, buckets);
  if (buckets.length === 0) return undefined;

  const attempt = createAttempt(call);
  const stub = findNewest(buckets, ({ lists }) => {
    if (attempt.captures.length > 0) attempt.captures.length = 0;
    return matchesSoFar(call, lists.map(asAtCall), attempt, true);
  });
  if (!stub || stub.lists.length > listCount(call)) return stub;
  call.stub = stub;
  stub.uses++;
  if (stub.member !== member) (trace.undo ??= []).push(...captureRoute(stub.member, member));
  if (attempt.captures.length > 0) (trace.undo ??= []).push(...commitCaptures(attempt));
  return stub;
}
