import { callReal, hasReal } from "../calls/implementation.ts";
import { ledgerOf } from "../calls/ledger.ts";
import type { Member } from "../calls/member.ts";
import { settleRoute } from "../calls/routes.ts";
import { type Answer, insertStub, type Stub } from "../calls/stub-table.ts";
import { nameOf } from "../calls/text.ts";
import { isReference } from "../intrinsics.ts";
import { misuse } from "../printing/errors.ts";
import type { Site } from "../printing/sites.ts";
import { watch } from "../spies/create.ts";
import { currentTest } from "../state/scopes.ts";
import { state } from "../state/shared.ts";
import type { ArgumentList } from "../values/snapshot.ts";

/** Rejects answers that the member cannot give. */
export function checkAnswers(member: Member, answers: readonly Answer[]): void {
  if (!answers.includes(callReal) || hasReal(member)) return;
  throw misuse(
    `${nameOf(member)} has no real method to call.`,
    "Real code exists on spy(object), fn(implementation) and the methods of mock(Class). Here, use thenAnswer(…).",
  );
}

/** Makes a stub, and charges it to the running test. */
export function addStub(
  member: Member,
  lists: ArgumentList[],
  answers: Answer[],
  lenient: boolean,
  site: Site | undefined,
): Stub {
  checkAnswers(member, answers);
  if (member.route) openRoute(member);
  const stub = createStub(member, lists, answers);
  stub.lenient = lenient;
  stub.site = site;
  stub.scope = currentTest();
  if (stub.scope) ledgerOf(stub.scope).stubs.push(stub);
  return stub;
}

function createStub(member: Member, lists: ArgumentList[], answers: Answer[]): Stub {
  watch(member);
  const id = state.nextId++;
  const { args } = lists[0]!;
  // A Map takes 0 and -0 for the same key.
  const isExact = lists.length === 1 && args.every((arg) => !isReference(arg) && arg !== 0);
  const stub = {
    id,
    member,
    lists,
    literalCount: isExact ? args.length : -1,
    answers,
    uses: 0,
    lenient: true,
    hidden: false,
    withdrawn: false,
    scope: undefined,
    site: undefined,
  };
  insertStub(stub);
  return stub;
}

/** The newest stub wins at every level of a deep chain, so older stubs must not cut off the way to this one. */
function openRoute(member: Member): void {
  settleRoute(member);
  for (let { route } = member; route; route = route.parent.route) {
    const { parent, step } = route;
    if (!("call" in step) || !parent.stubs?.entries.some(({ hidden }) => !hidden)) continue;
    const leadOn: Answer = ({ call }) => call.member.behind.deepResult!(call, false).face;
    createStub(parent, [step.call], [leadOn]).hidden = true;
  }
}
