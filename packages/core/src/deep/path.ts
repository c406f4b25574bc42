// The place of a member in a deep mock: how it is reached, and the deep mocks that its calls return.

import { instancesOf, isStubbed } from "../calls/member.ts";
import { addEntry, collectBuckets, findNewest } from "../matching/argument-index.ts";
import { commitCaptures, createAttempt } from "../matching/attempt.ts";
import { matchesList, wantedArgs } from "../matching/match-call.ts";
import type { ArgumentIndex, Attempt } from "../model/matching.ts";
import type { ActiveCall, Answer, Call, DeepLink, Member } from "../model/records.ts";
import type { ArgumentList } from "../model/values.ts";
import { settle } from "../runtime/scopes.ts";
import { state } from "../runtime/state.ts";
import { createStub } from "../stubbing/add-stub.ts";
import { asAtCall } from "../values/as-at-call.ts";
import { chainOnPromise } from "./promises.ts";
import { isSamePattern } from "./same-pattern.ts";

/** How a deep mock is reached: as a member of `parent`, or as the result of a `call` of it. */
export interface Step {
  parent: Member;
  call?: Call;
  /** The call holds a matcher. */
  isPattern?: boolean;
}

/** The deep mock that some arguments lead to. */
interface Result {
  id: number;
  lists: ArgumentList[];
  member: Member;
}

const NONE: readonly Member[] = [];
const RETURN_DEEP_MOCK: Answer = { give: ({ call }) => call.member.deep!.resultOf!(call, false).proxy };

function pathOf(member: Member): DeepPath {
  return member.deep as DeepPath;
}

/** The `DeepLink` of a member. Its fields are not private, since a reloaded copy of the class must read them. */
export class DeepPath implements DeepLink {
  readonly member: Member;
  readonly parent: Member | undefined;
  readonly call: Call | undefined;
  readonly isPattern: boolean;
  readonly createResult: (parent: Member, step: Step) => Member;
  /** The results of its calls. Those of the calls that held a matcher are in `patternResults`. */
  index: ArgumentIndex<Result> | undefined;
  patternResults: Member[] | undefined;
  /** Calls that got this result by a match that is not confirmed yet, such as with a Blob whose bytes are unread. */
  unconfirmed: Attempt[] | undefined;

  constructor(member: Member, createResult: DeepPath["createResult"], step?: Step) {
    this.member = member;
    this.createResult = createResult;
    this.parent = step?.parent;
    this.call = step?.call;
    this.isPattern = step?.isPattern ?? step?.parent.deep!.isPattern ?? false;
  }

  get resultOf(): DeepLink["resultOf"] {
    return this.member.options.unstubbed === "deep" && this.member.role === "method" ? resultOf : undefined;
  }

  results(withPatterns: boolean): Member[] {
    const members = this.index?.entries.map(({ member }) => member) ?? [];
    return withPatterns && this.patternResults ? members.concat(this.patternResults) : members;
  }

  patterns(): readonly Member[] {
    const { member, parent, call } = this;
    if (!parent || this.isPattern) return NONE;
    const inherited = pathOf(parent).patterns();
    if (!call) return inherited.flatMap((pattern) => counterpart(member, pattern) ?? []);
    const candidates = [parent, ...inherited].flatMap((source) => pathOf(source).patternResults ?? []);
    return candidates.filter((pattern) => callMatches(pattern, member));
  }

  instances(): Member[] {
    const { member, parent, call } = this;
    if (!parent || !this.isPattern) return [member];
    return instancesOf(parent).flatMap((source) =>
      call
        ? pathOf(source)
            .results(false)
            .filter((one) => callMatches(member, one))
        : (counterpart(member, source) ?? []),
    );
  }

  capture(instance: Member): (() => void)[] {
    if (!this.isPattern) return [];
    const { parent, call } = pathOf(instance);
    const earlier = pathOf(this.parent!).capture(parent!);
    const attempt = createAttempt(call);
    return call && callMatches(this.member, instance, attempt) ? [...earlier, ...commitCaptures(attempt)] : earlier;
  }

  markUsed(): void {
    if (this.isPattern) state.openRecordings.get(this.member.proxy)?.splice(0).forEach(settle);
    this.unconfirmed?.splice(0).forEach(commitCaptures);
    this.parent?.deep!.markUsed();
  }

  /** An older stub of `db.byId(…)` would hide a new one of `db.byId(1).name()`. A hidden, newer stub gets past it. */
  openPath(): void {
    this.markUsed();
    for (let { parent, call } = this as DeepLink; parent; { parent, call } = parent.deep!) {
      if (call && parent.stubs?.entries.some(({ hidden }) => !hidden))
        createStub(parent, [call], [RETURN_DEEP_MOCK], true);
    }
  }

  addGetter(getter: Member): void {
    getter.deep = new DeepPath(getter, this.createResult, { parent: this.member });
  }

  chainOn(promise: Promise<unknown>, activeCall: ActiveCall): void {
    chainOnPromise(promise, activeCall);
  }
}

/** The member of the same name and role on another deep mock. */
function counterpart({ key, role }: Member, parent: Member): Member | undefined {
  const mock = state.mocks.get(parent.proxy);
  return (role === "getter" ? mock?.getters : mock?.methods)?.get(key!);
}

/** Whether the call that returned `instance` matches the one that returned `pattern`. */
function callMatches(pattern: Member, instance: Member, attempt = createAttempt(instance.deep!.call)): boolean {
  const wanted = pattern.deep!.call!;
  if (wanted.member.options.sameChild) return true;
  return matchesList(instance.deep!.call!, wantedArgs(wanted.member, asAtCall(wanted)), attempt);
}

/** The deep mock that a call returns. Equal arguments, or equal matchers, give the same one. */
function resultOf(call: Call, isPattern: boolean): Member {
  const path = pathOf(call.member);
  let member = isPattern ? findPattern(path, call) : findResult(path, call);
  if (!member) {
    member = path.createResult(call.member, { parent: call.member, call, isPattern });
    if (isPattern) (path.patternResults ??= []).push(member);
    else addEntry((path.index ??= { entries: [], shapes: [] }), { id: state.nextId++, lists: [call], member });
  }
  return (call.ledTo = member);
}

function findResult({ index }: DeepPath, call: Call): Member | undefined {
  if (call.member.options.sameChild) return index?.entries[0]?.member;
  const buckets: Result[][] = [];
  if (index) collectBuckets(index, call.args, buckets);
  // Each side is compared as it was at its call, so an object that is changed between calls leads to another mock.
  return findNewest(buckets, ({ lists: [first], member }) => {
    const earlier = asAtCall(first!);
    if (earlier !== first!.args) return isSamePattern(earlier, call.args);
    const attempt = createAttempt(call);
    if (!matchesList(call, earlier, attempt, true)) return false;
    // What the match assumed, such as a Blob's bytes, is checked only once a stub or a verification uses this result.
    if (attempt.captures.length === 0) return true;
    if (isStubbed(member)) commitCaptures(attempt);
    else (pathOf(member).unconfirmed ??= []).push(attempt);
    return true;
  })?.member;
}

function findPattern({ patternResults }: DeepPath, call: Call): Member | undefined {
  return patternResults?.find(({ deep }) => isSamePattern(asAtCall(deep!.call!), call.args));
}
