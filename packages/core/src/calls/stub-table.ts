import { max, min } from "../intrinsics.ts";
import { addEntry, collectBuckets, findNewest, newestCandidate, removeEntry } from "../matching/argument-index.ts";
import { commitCaptures, createAttempt } from "../matching/attempt.ts";
import { listCount, matchesSoFar } from "../matching/match-call.ts";
import type { ActiveCall, Answer, Member, Stub } from "../model/records.ts";
import type { Args } from "../model/values.ts";
import { tools } from "../runtime/state.ts";
import { asAtCall } from "../values/as-at-call.ts";
import { lineageOf } from "./receivers.ts";

function isOnce(stub: Stub): boolean {
  return stub.answers[0]!.isOnce === true;
}

/** The answer that a stub gives at this use, counting from one. The last repeats. */
export function answerAt({ answers }: Stub, use: number): Answer {
  return answers[(use < answers.length ? use : answers.length) - 1]!;
}

/** Makes a stub the newest of its member. */
export function insertStub(stub: Stub): void {
  const { member, lists } = stub;
  const table = (member.stubs ??= {
    entries: [],
    shapes: [],
    fewestLists: Infinity,
    mostLists: 1,
    hasOnceAnswers: false,
    hasReceivers: false,
  });
  table.hasOnceAnswers ||= isOnce(stub);
  table.hasReceivers ||= stub.receiver !== undefined;
  table.fewestLists = min(table.fewestLists, lists.length);
  table.mostLists = max(table.mostLists, lists.length);
  addEntry(table, stub);
}

/** Takes back one stub, such as one that turned out to be the first part of a longer one. */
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
 * The oldest unspent once-answer that matches the call so far, or else the newest such stub. If the call has all of
 * its parameter lists, it is used: it moves on to its next answer, and its captors take their values.
 */
export function selectStub(activeCall: ActiveCall): Stub | undefined {
  const { call } = activeCall;
  const { member } = call;
  if (!member.stubs && !member.deep?.parent) return undefined;
  const stub = call.parent ? undefined : exactStub(member, call.args);
  if (!stub) return searchStubs(activeCall);
  call.stub = stub;
  stub.uses++;
  return stub;
}

/** The stub for these arguments, if the index alone can tell. Most calls end here, having allocated nothing. */
export function exactStub({ deep, stubs }: Member, args: Args): Stub | undefined {
  if (!stubs || deep?.parent || stubs.hasOnceAnswers || stubs.hasReceivers || tools().customTesters.length > 0)
    return undefined;
  const stub = newestCandidate(stubs, args);
  return stub && stub.literalCount >= args.length ? stub : undefined;
}

function searchStubs(activeCall: ActiveCall): Stub | undefined {
  const { call } = activeCall;
  const { member } = call;
  let first = call;
  while (first.parent) first = first.parent;
  const buckets: Stub[][] = [];
  let hasOnceAnswers = false;
  let hasReceivers: boolean | undefined;
  for (const { stubs } of member.deep ? [member, ...member.deep.patterns()] : [member]) {
    if (!stubs) continue;
    collectBuckets(stubs, first.args, buckets);
    hasOnceAnswers ||= stubs.hasOnceAnswers;
    hasReceivers ||= stubs.hasReceivers;
  }
  if (buckets.length === 0) return undefined;

  const attempt = createAttempt(call);
  let receiver: object | undefined;
  const matches = (candidate: Stub): boolean => {
    if (candidate.receiver !== receiver) return false;
    if (attempt.captures.length > 0) attempt.captures.length = 0;
    return matchesSoFar(call, candidate.lists.map(asAtCall), attempt, true);
  };
  // As with methods, an object's own stubs come before those that it inherits.
  const lineage = hasReceivers ? lineageOf(first.receiver) : undefined;
  let stub: Stub | undefined;
  do {
    receiver = lineage?.shift();
    stub = (hasOnceAnswers && oldestOnce(buckets, matches)) || newestLasting(buckets, matches);
  } while (!stub && receiver);
  if (stub?.hidden) attempt.captures.length = 0;
  if (!stub || stub.lists.length > listCount(call)) return stub;
  call.stub = stub;
  stub.uses++;
  if (stub.member !== member) (activeCall.undo ??= []).push(...stub.member.deep!.capture(member));
  if (attempt.captures.length > 0) (activeCall.undo ??= []).push(...commitCaptures(attempt));
  return stub;
}

function oldestOnce(buckets: Stub[][], matches: (stub: Stub) => boolean): Stub | undefined {
  const accepts = (stub: Stub): boolean => stub.uses === 0 && isOnce(stub) && matches(stub);
  return (buckets.length === 1 ? buckets[0]! : buckets.flat().sort((a, b) => a.id - b.id)).find(accepts);
}

/** A hidden stub only keeps a longer chain reachable. An older stub that gives a promise does that too, so it wins. */
function newestLasting(buckets: Stub[][], matches: (stub: Stub) => boolean): Stub | undefined {
  const stub = findNewest(buckets, (one) => !isOnce(one) && matches(one));
  if (!stub?.hidden) return stub;
  const older = findNewest(buckets, (one) => !one.hidden && !isOnce(one) && matches(one));
  return older && answerAt(older, older.uses + 1).isPromise ? older : stub;
}
