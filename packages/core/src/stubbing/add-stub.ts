import { callReal, hasReal } from "../calls/implementation.ts";
import { insertStub } from "../calls/stub-table.ts";
import { testRecordOf } from "../calls/test-record.ts";
import { nameOf } from "../calls/text.ts";
import { isReference } from "../intrinsics.ts";
import { anyRest } from "../matching/type-matchers.ts";
import type { Answer, Member, Stub } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import type { ArgumentList } from "../model/values.ts";
import { misuse } from "../printing/errors.ts";
import { currentTest } from "../runtime/scopes.ts";
import { state } from "../runtime/state.ts";
import { watch } from "../spies/create.ts";
import { nameAsMethod } from "../spies/function-methods.ts";
import { argumentList } from "../values/snapshot.ts";

/** Rejects answers that the member cannot give. */
function checkAnswers(member: Member, answers: readonly Answer[]): void {
  if (!answers.some(({ give }) => give === callReal) || hasReal(member)) return;
  throw misuse(
    `${nameOf(member)} has no real method to call.`,
    "Real code exists on spy(object), fn(implementation) and the methods of mock(Class). Here, use thenAnswer(…).",
  );
}

/** One `when` or `do` chain: the calls that it is for, and the stubs that it has made so far. */
export interface Chain {
  member: Member;
  receiver: object | undefined;
  lists: ArgumentList[];
  site: Site;
  lenient: boolean;
  stubs: Stub[];
}

/** Adds answers to a chain, whose new stubs belong to the running test. Its lasting answers share one stub. */
export function addAnswers(chain: Chain, answers: readonly Answer[]): void {
  const { member, stubs } = chain;
  const lists = isCalledByTheLanguage(chain) ? [argumentList([anyRest()])] : chain.lists;
  checkAnswers(member, answers);
  nameAsMethod(member);
  if (stubs.length === 0) member.deep?.openPath();
  for (const answer of answers) {
    const lasting = answer.isOnce ? undefined : stubs.find((stub) => !stub.answers[0]!.isOnce);
    if (lasting) {
      lasting.answers.push(answer);
      continue;
    }
    const stub = createStub(member, lists, [answer], false, chain.receiver);
    stub.lenient = chain.lenient;
    stub.site = chain.site;
    stub.scope = currentTest();
    if (stub.scope) testRecordOf(stub.scope).stubs.push(stub);
    state.audit.current?.addStub(stub);
    stubs.push(stub);
  }
}

/** `JSON.stringify` and `await` pass arguments that a stub for `toJSON()` or `then()` does not mean to rule out. */
function isCalledByTheLanguage({ member: { key }, lists }: Chain): boolean {
  return (key === "toJSON" || key === "then") && lists.length === 1 && lists[0]!.args.length === 0;
}

/** Makes a stub the newest of its member. It belongs to no test yet. */
export function createStub(
  member: Member,
  lists: ArgumentList[],
  answers: Answer[],
  hidden: boolean,
  receiver?: object,
): Stub {
  watch(member);
  const id = state.nextId++;
  const { args } = lists[0]!;
  // A Map takes 0 and -0 for the same key.
  const isExact = !hidden && lists.length === 1 && args.every((arg) => !isReference(arg) && arg !== 0);
  const stub = {
    id,
    member,
    lists,
    receiver,
    literalCount: isExact ? args.length : -1,
    answers,
    uses: 0,
    lenient: true,
    hidden,
    withdrawn: false,
    scope: undefined,
    site: undefined,
  };
  insertStub(stub);
  return stub;
}
