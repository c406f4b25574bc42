// Judges how strongly a failure points to a value, from what is done with that value.

import type { Node } from "@babel/types";
import type { CallRecord, MemberRecord } from "../../model/diagnosis.ts";
import { type Failure, keyName, pathOf } from "../failure.ts";
import { Habits } from "../habits.ts";
import { aliasesOf, checkedSpy, membersAt } from "../spies.ts";
import { callCounts, isSlightlyOff, lacksError, shows, unreadKey } from "../symptom.ts";
import { callAt } from "../syntax/locate.ts";
import { isLibrary } from "../syntax/project.ts";
import {
  calleeName,
  chainAround,
  contains,
  fileOf,
  isCall,
  isFunction,
  isMember,
  keyOf,
  linksOf,
  nodesIn,
  statementAround,
  stringOf,
} from "../syntax/tree.ts";
import { type Branch, onlyLogs } from "./branches.ts";
import { reachedFrom } from "./callers.ts";
import { keyFor, type Use } from "./uses.ts";

/** How strongly a failure points to a cause. */
export const Weight = {
  none: 0,
  /** The value has some bearing on what failed. */
  possible: 1,
  /** It explains what the test got or lacked. */
  likely: 2,
  /** The error is at the value itself. */
  certain: 3,
} as const;

/** A possible cause. */
export interface Suspect {
  weight: number;
  /** Decides between equal weights: the higher wins. */
  rank?(): number;
  /** It is too doubtful to be named alone, but it keeps an equal suspect from being so. */
  isOnlyRival?: boolean;
  member?: MemberRecord;
  /** A headline, and then the details. */
  lines(): string[];
}

/** A caught error is looked for in the arguments of this many calls, the latest. */
const LOGGING_CALLS = 3;

/** Weighs values against one failure. */
export class Scales {
  #habits: Habits | undefined;
  readonly #branches = new Map<string, number>();
  readonly #failure: Failure;
  /** The names that the checked spy may be called by. */
  readonly #checkedNames: string[];
  readonly #checkedCalls: CallRecord[];
  /** The keys of the members that the test gave an answer, and that were never called. */
  readonly #waiting: string[];
  /** The property in a crash on `undefined` that the code caught, and passed to a spy such as a logger. */
  readonly #loggedKey: string | undefined;
  /** Whether the checked spy had too few calls, too many, or calls with other arguments. */
  readonly #calls: "few" | "many" | "other" | undefined;

  constructor(failure: Failure) {
    const { record, calls, check, symptom, test } = failure;
    this.#failure = failure;
    const spy = checkedSpy(failure);
    const members = spy ? membersAt(spy, failure) : [];
    this.#checkedNames = spy ? [...aliasesOf(spy, failure), ...members.map(keyName)] : [];
    this.#checkedCalls = calls.filter(({ member }) => members.includes(member));
    const called = new Set(calls.map(({ member }) => member));
    // An answer that the test itself gives is meant to be asked for. One from a hook may be for other tests.
    this.#waiting = record.members
      .filter((member) => member.stubs && !called.has(member))
      .map(keyName)
      .filter((key) => failure.testFile?.names.get(key)?.some((id) => contains(test, id)));
    const latest = symptom.kind === "crash" ? [] : calls.slice(-LOGGING_CALLS);
    this.#loggedKey = unreadKey({ got: latest.map(({ text }) => text).join("\n") });
    const { had, wanted } = callCounts(symptom);
    const isMany = check?.isNegated || had > wanted || /too many|never wanted/.test(symptom.text);
    const isFew = had === 0 || had < wanted || /too few/.test(symptom.text) || !this.#checkedCalls[0];
    this.#calls = spy && (isMany ? "many" : isFew ? "few" : "other");
  }

  /** The habits of the test's file. */
  get habits(): Habits {
    return (this.#habits ??= new Habits(this.#failure));
  }

  /** Whether the checked spy was called, but with other arguments. */
  get hadOtherArguments(): boolean {
    return this.#calls === "other";
  }

  /** Whether a call is one of those that the check found too many of. Its answer cannot be why it was made. */
  isUnwanted(call: CallRecord): boolean {
    return this.#calls === "many" && this.#checkedCalls.includes(call);
  }

  /** The weight of a value with these uses. `look` is how the value shows in a message. */
  weigh(uses: readonly Use[], look?: RegExp): number {
    const isShown = !!look && shows(this.#failure.symptom, look);
    let most: number = Weight.none;
    // Branches come last, since weighing one reads the functions that its sides call.
    for (const use of uses.toSorted((a, b) => Number(!!a.branch) - Number(!!b.branch)))
      if (most < Weight.certain) most = Math.max(most, this.#weighUse(use, isShown));
    return most;
  }

  #weighUse(use: Use, isShown: boolean): number {
    const { symptom } = this.#failure;
    const isExact = use.tie === "same" && !use.isStored;
    if (use.branch) return this.weighBranch(use.branch);
    if (use.kind === "opened") {
      if (!this.#failsAt(use)) return Weight.none;
      return isExact ? Weight.certain : isShown ? Weight.likely : Weight.none;
    }
    // A value that cannot be followed may be what a check got, but is hardly one field of many.
    if (use.kind === "lost")
      return isShown && use.tie === "same" && symptom.kind !== "crash" && !symptom.got.includes("\n")
        ? Weight.possible
        : Weight.none;
    if (symptom.kind !== "assertion") {
      if (!isShown || !this.#failsInside(use.node)) return Weight.none;
      return isExact ? Weight.certain : use.tie === "decided" ? Weight.none : Weight.likely;
    }
    if (!this.#isChecked(use.node) || lacksError(symptom)) return Weight.none;
    const key = keyFor(use);
    const differs = key === undefined || (symptom.got + symptom.wanted).includes(key);
    if (isShown && use.tie !== "decided" && (differs || use.tie === "same"))
      return isExact ? Weight.certain : Weight.likely;
    if (use.tie === "same") return key !== undefined && differs ? Weight.likely : Weight.none;
    return differs && !isSlightlyOff(symptom) ? Weight.possible : Weight.none;
  }

  /** Whether the error is that of taking this value apart. */
  #failsAt({ node, tie }: Use): boolean {
    const { symptom, stack, project } = this.#failure;
    const [failed] = stack;
    const key = unreadKey(symptom) ?? this.#loggedKey;
    const isRead = isMember(node) ? (keyOf(node) ?? key) === key : node.type === "ObjectPattern";
    if (key !== undefined && !isRead) return false;
    // The code or the test caught the error, and shows its message.
    if (symptom.kind !== "crash")
      return key !== undefined && tie === "same" && (!isMember(node) || keyOf(node) === key);
    const [top] = symptom.frames;
    // Where a source map has a gap, the position is one in the compiled code, and only the file holds.
    const isThatRead = key !== undefined && tie === "same" && keyOf(node) === key;
    if (isThatRead && pathOf(top) === fileOf(node).path && !mayRead(project.nodeAt(top), key)) return true;
    if (!failed || fileOf(failed) !== fileOf(node) || isLibrary(top!.file)) return false;
    // V8 may point at a later link of the same name, as in `a.then(…).then(…)`.
    if (key !== undefined && isMember(failed) && keyOf(failed) === key) return linksOf(failed).includes(node);
    // A source map can be a few lines off in a chain of calls.
    if (key !== undefined) return contains(statementAround(node), failed) || contains(failed, node);
    if (!/iterable|destructure|not a function|not a constructor|'in' operator|convert/.test(symptom.text)) return false;
    return (
      statementAround(node) === statementAround(failed) && (!isMember(node) || contains(chainAround(node), failed))
    );
  }

  /** Whether the error came out of a call into code that cannot be read. */
  #failsInside(call: Node): boolean {
    const { symptom, stack } = this.#failure;
    if (!stack[0]) return symptom.kind === "crash" && isLibrary(symptom.frames[0]?.file ?? "");
    const isOwnRead = symptom.kind === "crash" && !isLibrary(symptom.frames[0]!.file) && unreadKey(symptom);
    return !isOwnRead && callAt(stack[0], calleeName(call)) === call;
  }

  /** Whether the failed check looks at the arguments of this call. */
  #isChecked(call: Node): boolean {
    const failure = this.#failure;
    if (!this.#calls) return contains(failure.check?.node, call);
    return this.#calls === "other" && this.#checkedCalls.some((made) => failure.nodeOf(made) === call);
  }

  /** The weight of a value that sent the code down one side of a branch. */
  weighBranch(branch: Branch): number {
    const key = [branch.taken, branch.skipped]
      .map((side) => side.map((node) => `${fileOf(node).path}:${node.start}`))
      .join("|");
    if (!this.#branches.has(key)) this.#branches.set(key, this.#weighSides(branch));
    return this.#branches.get(key)!;
  }

  #weighSides({ taken, skipped, isSure }: Branch): number {
    const failure = this.#failure;
    const { symptom, stack, check } = failure;
    const isIn = (region: Node[], node: Node | undefined): boolean => region.some((part) => contains(part, node));
    const likely = isSure ? Weight.likely : Weight.possible;
    if (symptom.kind === "thrown" && isIn(taken, stack[0])) return isSure ? Weight.certain : Weight.likely;
    if (symptom.kind === "thrown" && stack.some((node) => isIn(taken, node))) return Weight.possible;
    if (symptom.kind !== "assertion" && !this.#calls) return Weight.none;
    const skippedCode = reachedFrom(skipped, failure);
    const callsIn = (code: Node[], names: string[]): boolean =>
      code.some((node) => isCall(node) && names.includes(calleeName(node)!));
    const madeInTaken = (): boolean => {
      const code = new Set(reachedFrom(taken, failure));
      return this.#checkedCalls.some((call) => code.has(failure.nodeOf(call)!));
    };
    if (this.#calls === "few" && callsIn(skippedCode, this.#checkedNames)) return likely;
    if (this.#calls === "many" && madeInTaken()) return likely;
    const [wantedTexts, skippedTexts] = [textsIn(nodesIn(check?.wanted ?? [])), textsIn(skippedCode)];
    // An error with another message would not have satisfied the test.
    const weighThrow = (thrown: Node): number => {
      const texts = textsIn(nodesIn([thrown]));
      const fits = (text: string): boolean => wantedTexts.some((one) => one.includes(text) || text.includes(one));
      return !wantedTexts[0] || texts.some(fits) ? likely : texts[0] ? Weight.none : Weight.possible;
    };
    if (lacksError(symptom))
      return Math.max(Weight.none, ...skippedCode.filter(({ type }) => type === "ThrowStatement").map(weighThrow));
    const isMissed = (text: string): boolean =>
      !symptom.got.includes(text) && [symptom.wanted, ...wantedTexts].some((wanted) => wanted.includes(text));
    const isExtra = (text: string): boolean => symptom.got.includes(text) && !symptom.wanted.includes(text);
    if (!isSlightlyOff(symptom) && isSure && skippedTexts.some(isMissed)) return likely;
    if (onlyLogs([...taken, ...skipped])) return Weight.none;
    if (callsIn(skippedCode, this.#waiting)) return likely;
    const takenTexts = (): string[] => textsIn(reachedFrom(taken, failure));
    return !isSlightlyOff(symptom) && isSure && takenTexts().some(isExtra) ? Weight.possible : Weight.none;
  }
}

/** Whether the statement at a node may read a property. */
function mayRead(at: Node | undefined, key: string): boolean {
  const nodes = at ? nodesIn([statementAround(at)], (node) => !isFunction(node)) : [];
  return nodes.some((node) => keyOf(node) === key || (isMember(node) && node.computed));
}

/** The texts in some code that are long enough to be recognised in a message. */
export function textsIn(nodes: readonly Node[]): string[] {
  return nodes.flatMap((node) => {
    const text = (node.type === "TemplateElement" ? node.value.cooked : stringOf(node))?.trim();
    return text && text.length >= 4 ? text : [];
  });
}
