import type { Member } from "../calls/member.ts";
import type { Stub } from "../calls/stub-table.ts";
import { misuse } from "../printing/errors.ts";
import type { Site } from "../printing/sites.ts";
import { openPending, type Pending, settle } from "../state/scopes.ts";
import type { Args, ArgumentList } from "../values/snapshot.ts";
import { addStub, checkAnswers } from "./add-stub.ts";
import { answersFor, type Verb } from "./answers.ts";

/** The calls that a stub will answer. */
export interface Stubbed {
  member: Member;
  lists: ArgumentList[];
}

/** What `when(…)` returns. The stub exists from its first answer on. */
export class OngoingStubbing {
  readonly #site: Site;
  readonly #stubbed: () => Stubbed;
  readonly #text: () => string;
  readonly #calledWith: ((args: Args) => OngoingStubbing) | undefined;
  readonly #pending: Pending;
  #stub: Stub | undefined;
  #lenient = false;

  constructor(site: Site, stubbed: () => Stubbed, text: () => string, calledWith?: (args: Args) => OngoingStubbing) {
    this.#site = site;
    this.#stubbed = stubbed;
    this.#text = text;
    this.#calledWith = calledWith;
    this.#pending = openPending(() =>
      misuse(
        `Unfinished stubbing: ${text()} has no answer.`,
        "Add one: .thenReturn(…), .thenResolve(…), .thenThrow(…) and so on.",
        site,
      ),
    );
  }

  calledWith(...args: unknown[]): OngoingStubbing {
    settle(this.#pending);
    if (this.#calledWith) return this.#lenient ? this.#calledWith(args).lenient() : this.#calledWith(args);
    throw misuse(
      `${this.#text()} already has its arguments.`,
      "calledWith follows the spy itself: when(users.find).calledWith(…).",
    );
  }

  thenReturn(...values: unknown[]): this {
    return this.#add("Return", values);
  }

  thenThrow(...errors: unknown[]): this {
    return this.#add("Throw", errors);
  }

  thenResolve(...values: unknown[]): this {
    return this.#add("Resolve", values);
  }

  thenReject(...errors: unknown[]): this {
    return this.#add("Reject", errors);
  }

  thenAnswer(...answers: unknown[]): this {
    return this.#add("Answer", answers);
  }

  thenCallReal(): this {
    return this.#add("CallReal", []);
  }

  thenDoNothing(): this {
    return this.#add("Nothing", []);
  }

  lenient(): this {
    this.#lenient = true;
    if (this.#stub) this.#stub.lenient = true;
    return this;
  }

  #add(verb: Verb, values: Args): this {
    settle(this.#pending);
    const answers = answersFor(verb, `then${verb}`, values);
    if (this.#stub) {
      checkAnswers(this.#stub.member, answers);
      this.#stub.answers.push(...answers);
    } else {
      const { member, lists } = this.#stubbed();
      this.#stub = addStub(member, lists, answers, this.#lenient, this.#site);
    }
    return this;
  }
}
