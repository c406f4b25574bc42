import type { Member, Pending } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import type { Args, ArgumentList } from "../model/values.ts";
import { misuse } from "../printing/errors.ts";
import { openPending, settle } from "../runtime/scopes.ts";
import { addAnswers, type Chain } from "./add-stub.ts";
import { answersFor, type Verb } from "./answers.ts";
import { defineVerbs } from "./verbs.ts";

/** The calls that a stub will answer. */
export interface Stubbed {
  member: Member;
  /** See `Stub.receiver`. */
  receiver?: object | undefined;
  lists: ArgumentList[];
}

/** What `when(…)` returns. The stub exists from its first answer on. */
export class OngoingStubbing {
  readonly #site: Site;
  readonly #stubbed: () => Stubbed;
  readonly #text: () => string;
  readonly #calledWith: ((args: Args) => OngoingStubbing) | undefined;
  readonly #pending: Pending;
  #chain: Chain | undefined;
  #lenient = false;

  static {
    const nameOf = (verb: Verb): string => (verb === "Nothing" ? "thenDoNothing" : `then${verb}`);
    defineVerbs(this.prototype, nameOf, (self, verb, values) => self.#add(verb, values));
  }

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

  lenient(): this {
    this.#lenient = true;
    if (this.#chain) for (const one of [this.#chain, ...this.#chain.stubs]) one.lenient = true;
    return this;
  }

  #add(verb: Verb, values: Args): this {
    settle(this.#pending);
    const answers = answersFor("then", verb, values);
    if (!this.#chain) {
      const { member, receiver, lists } = this.#stubbed();
      this.#chain = { member, receiver, lists, site: this.#site, lenient: this.#lenient, stubs: [] };
    }
    addAnswers(this.#chain, answers);
    return this;
  }
}
