import { createCall } from "../calls/log.ts";
import { forgetLast } from "../calls/progress.ts";
import { heirOf } from "../calls/receivers.ts";
import { removeStub } from "../calls/stub-table.ts";
import { stubText } from "../calls/text.ts";
import { wantedList } from "../matching/match-call.ts";
import type { Answer, Pending } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import type { Subject } from "../model/targets.ts";
import type { Args, ArgumentList } from "../model/values.ts";
import { misuse } from "../printing/errors.ts";
import { accessText } from "../printing/layout.ts";
import { openPending, settle } from "../runtime/scopes.ts";
import { captureSite } from "../runtime/sites.ts";
import { state } from "../runtime/state.ts";
import { callBuilder, type CallRequest, openEnded, requireTarget } from "../spies/call-builder.ts";
import { takeBackPath } from "../spies/paths.ts";
import { targetName, unwrap } from "../spies/targets.ts";
import { addAnswers, type Chain } from "./add-stub.ts";
import { answersFor, type Verb } from "./answers.ts";
import { defineVerbs } from "./verbs.ts";

interface Plan {
  answers: readonly Answer[];
  lenient: boolean;
  site: Site;
}

/** Answers that wait for their call. Each step gives a new chain, so one can be kept and used twice. */
export class AnswersFirst {
  readonly #plan: Plan;
  readonly #pending: Pending;

  static {
    defineVerbs(
      this.prototype,
      (verb) => `do${verb}`,
      (self, verb, values) => self.#add(verb, values),
    );
  }

  constructor(plan: Plan, pending?: Pending) {
    this.#plan = plan;
    const fix = 'Say which call it answers: doReturn(ann).when(users).find("ann").';
    this.#pending =
      pending ?? openPending(() => misuse("Unfinished stubbing: a doX(…) chain has no .when(…).", fix, plan.site));
  }

  lenient(): AnswersFirst {
    return new AnswersFirst({ ...this.#plan, lenient: true }, this.#pending);
  }

  when(given: unknown): unknown {
    settle(this.#pending);
    const value = unwrap(given);
    const plan = { ...this.#plan, site: captureSite(this.when) };
    const member = state.members.get(value as object);
    takeBackPath(
      state.progress.returnedBy.get(value) ?? state.progress.returnedBy.get(member?.holder),
      plan.site,
      false,
    );
    member?.deep?.markUsed();
    forgetLast();
    const target = requireTarget(value, "doX(…).when()");
    const request = requestFor(plan);
    request.pending = openPending(() => {
      const named = targetName(request.reached ?? target);
      const fix = 'Call the member after when: doReturn(ann).when(users).find("ann"), or .when(theSpy)("ann").';
      return misuse(`Unfinished stubbing: doX(…).when(…) reached ${named}, but no call followed.`, fix, plan.site);
    });
    return callBuilder(target, request);
  }

  #add(verb: Verb, values: Args): AnswersFirst {
    try {
      const answers = [...this.#plan.answers, ...answersFor("do", verb, values)];
      return new AnswersFirst({ ...this.#plan, answers }, this.#pending);
    } catch (error) {
      settle(this.#pending);
      throw error;
    }
  }
}

/** The first step of a chain. `entry` is the function that the user called. */
export function startChain(verb: Verb, values: Args, entry: object): unknown {
  return new AnswersFirst({ answers: answersFor("do", verb, values), lenient: false, site: captureSite(entry) });
}

function requestFor(plan: Plan): CallRequest {
  return {
    form: (target) => `doX(…).when(${target})`,
    pending: undefined,
    reached: undefined,
    givesMembers: true,
    onCall: (subject, args) => stubSoFar(subject, [wantedList(subject.member, args)], plan),
  };
}

/** Makes the stub for `.when(m).f(1)`. If the line goes on, as with `(2)` or `.g()`, a longer stub replaces it. */
function stubSoFar(subject: Subject, lists: ArgumentList[], plan: Plan): unknown {
  const { member, madeWith } = subject;
  const receiver = (typeof madeWith === "object" && heirOf(member, madeWith.self)) || subject.receiver;
  const fewestLists = member.stubs?.fewestLists ?? Infinity;
  const chain: Chain = { member, receiver, lists, site: plan.site, lenient: plan.lenient, stubs: [] };
  addAnswers(chain, plan.answers);
  const takeBack = (): void => chain.stubs.forEach((stub) => removeStub(stub, fewestLists));
  const deeper = (): Record<PropertyKey, unknown> & ((...args: Args) => unknown) => {
    const call = { ...createCall(member, [], undefined), ...lists[0]! };
    const result = member.deep!.resultOf!(call, call.snapshot?.holdsMatcher === true || member.deep!.isPattern);
    return callBuilder(requireTarget(result.proxy, "doX(…).when()"), requestFor(plan)) as ReturnType<typeof deeper>;
  };
  return openEnded(
    (args) => {
      takeBack();
      return member.deep?.resultOf ? deeper()(...args) : stubSoFar(subject, [...lists, wantedList(member, args)], plan);
    },
    (key) => {
      takeBack();
      if (member.deep?.resultOf) return deeper()[key];
      throw misuse(
        `${stubText(chain.stubs[0]!)}${accessText(key)} goes on past the stubbed call.`,
        "Put the answers first, and end with the call: doReturn(1).lenient().when(m).f(). A chain of members needs mockDeep().",
      );
    },
    member.deep?.resultOf !== undefined,
  );
}
