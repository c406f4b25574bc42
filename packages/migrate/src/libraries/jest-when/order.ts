// Of two lasting stubs that match a call, jest-when takes the older and Stubito the newer. But jest-when drops the older
// one if its arguments equal the newer one's, and there an `expect.…` matcher equals whatever it matches.

import ts from "typescript";
import { isSameText, unwrap } from "../../names/syntax.ts";
import { areSameValues, isSameValue, type Value } from "../../timeline/values.ts";
import type { TestFile } from "../../transformer.ts";
import { runOf } from "../called-with/chains.ts";
import { isWholeList, kindOf, mayOverlap, typeNameOf } from "../called-with/overlap.ts";
import type { Stubbing } from "./read.ts";
import { type Entry, obstruct, placeOf, type Spy } from "./spies.ts";

/** What becomes of an older stub when a newer one is made. */
type Relation = "apart" | "replaced" | "mayBeReplaced" | "dropped" | "shadows" | "refuses";

const ADVICE = {
  refuses: "expectCalledWith refuses the calls that another stub is for. Use calledWith, and verify(spy)(…).",
  dropped:
    "jest-when drops an older stub whose matcher accepts these arguments, and Stubito keeps it. Write both with .thenReturn(…), or remove the older one.",
  shadows:
    "An older stub may match the same calls. jest-when prefers that one, and Stubito the newer: write the one that must win last.",
  earlier:
    "On jest-when an earlier test's stub answers these calls, so this one never did. Correct it if the test fails.",
  mayBeReplaced:
    "This may replace an older stub, which jest-when's check then passes over. Remove the older one, or make it lenient().",
};

/** Keeps the order of each spy's answers, by the way that its stubs are written. */
export class Order {
  /** The chains whose stubs are written last to first, with the statements that are. */
  readonly reversed: Map<Stubbing, ts.Node[] | undefined> = new Map();
  readonly #file: TestFile;
  readonly #all: Stubbing[];
  readonly #isChecked: boolean;
  /** The chains that replace or drop a stub of another text, or lose one in that way. */
  readonly #replacing = new Set<Stubbing | undefined>();

  constructor(file: TestFile, all: Stubbing[], isChecked: boolean) {
    this.#file = file;
    this.#all = all;
    this.#isChecked = isChecked;
  }

  /** Compares a new lasting stub with the older ones, and gives those that jest-when keeps. */
  add(spy: Spy, newer: Entry): Entry[] {
    return spy.training!.entries.filter((older) => {
      const relation = older.isOnce ? "apart" : relationOf(this.#file, older, newer);
      const isGone = /replaced|dropped/i.test(relation);
      if (isGone && older.stub !== newer.stub && this.#standTogether(older.stubbing, newer.stubbing))
        this.#replacing.add(older.stubbing).add(newer.stubbing);
      if (relation === "replaced" && older.stub && older.stub !== newer.stub && !older.isChecked)
        older.stub.isReplaced = true;
      if (relation !== "apart" && !this.#settle(spy, relation, older, newer))
        obstruct(spy, placeOf(newer), adviceFor(relation, older, newer));
      return !isGone;
    });
  }

  /** Why a chain's reversal cannot stand, now that the whole file has been walked. */
  obstacleTo(stubbing: Stubbing): string | undefined {
    return this.reversed.has(stubbing) && this.#replacing.has(stubbing) ? ADVICE.shadows : undefined;
  }

  #standTogether(one: Stubbing | undefined, other: Stubbing | undefined): boolean {
    return !!one && !!other && (one === other || !!runOf([one, other].sort(byPlace), this.#all));
  }

  #settle(spy: Spy, relation: Exclude<Relation, "apart">, older: Entry, newer: Entry): boolean {
    const { visit } = newer.answer;
    const isOwn = ({ node }: Value): boolean => node?.getSourceFile() === this.#file.source;
    const hasOwnMatcher = [older, newer].some(({ list }) => list.args.some((one) => isOwn(one) && !one.isPrimitive));
    // The rewrite of a helper sees to the stubs that one call of it makes.
    if (visit && visit === older.answer.visit && !hasOwnMatcher) return true;
    if (relation === "replaced") return !this.#isChecked || !!older.isChecked || !!older.isLost || !!older.stub;
    if (relation === "mayBeReplaced") return !this.#isChecked || !!older.isLost;
    if (relation === "dropped") return !!older.isLost || this.#drop(spy, older, newer);
    if (relation === "refuses") return false;
    if (isOfEarlierTest(older, newer) && lookForOtherText(older, newer)) return true;
    return answerAlike(older, newer) || (!older.isLost && this.#reverse(older, newer));
  }

  /** Has a stub that gives `undefined` written over the older one, if nothing else would answer in its place. */
  #drop(spy: Spy, { list }: Entry, { stub, list: newer, answer }: Entry): boolean {
    const { original, fallback } = spy.training!;
    const isSure = list.args.every((one, index) => this.#accepts(one, newer.args[index]!));
    const meansTheSame = (one: ts.Expression, index: number): boolean =>
      isSameValue(answer.valueOf(one), list.args[index]!);
    if (!stub || !isSure || original || fallback || this.#isChecked || !list.call.arguments.every(meansTheSame))
      return false;
    const drops = list.call.arguments.map((one) => one.getText()).join(", ");
    if (stub.drops !== undefined && stub.drops !== drops) return false;
    stub.drops = drops;
    return true;
  }

  #accepts(matcher: Value, value: Value): boolean {
    if (isSameValue(matcher, value)) return true;
    if (matcher.callee?.owner?.key !== "expect" || !value.node || !ts.isExpression(value.node)) return false;
    const { checker } = this.#file;
    const type = value.isPrimitive ? undefined : checker.getTypeAtLocation(unwrap(value.node));
    const name = !type
      ? typeNameOf(value)
      : type.flags & ts.TypeFlags.StringLike
        ? "String"
        : type.flags & ts.TypeFlags.NumberLike
          ? "Number"
          : checker.isArrayLikeType(type) && !(type.flags & ts.TypeFlags.Any)
            ? "Array"
            : type.flags & ts.TypeFlags.Object && type.symbol?.name;
    return (
      !!name && (matcher.callee.key === "anything" || (matcher.callee.key === "any" && matcher.parts[0]?.key === name))
    );
  }

  /** Has the stubs that stand together with both written in reverse, if that changes nothing else. */
  #reverse({ stubbing: older, stub }: Entry, { stubbing: newer, stub: other }: Entry): boolean {
    if (!older || !newer || stub === other) return false;
    const chains = this.#all.filter((one) => isSameText(one.spy, older.spy) && this.#standTogether(one, older));
    const stubs = chains.flatMap((one) => one.stubs);
    const isSingle = (test: (one: (typeof stubs)[number]) => boolean): boolean => stubs.filter(test).length <= 1;
    if (!chains.includes(newer) || chains.some(({ resets, keeper, variable }) => resets || keeper || variable))
      return false;
    if (!isSingle(({ answers }) => answers.some(({ isOnce }) => isOnce)) || !isSingle(({ calledWith }) => !calledWith))
      return false;
    for (const one of chains)
      this.reversed.set(one, one === chains[0] && chains[1] ? runOf(chains, this.#all) : undefined);
    return true;
  }
}

function adviceFor(relation: Exclude<Relation, "apart">, older: Entry, newer: Entry): string {
  if (relation === "shadows" && isOfEarlierTest(older, newer)) return ADVICE.earlier;
  return ADVICE[relation === "replaced" ? "mayBeReplaced" : relation];
}

function isOfEarlierTest({ answer: older }: Entry, { answer: newer }: Entry): boolean {
  return older.test !== undefined && older.test !== newer.test;
}

/** Whether it makes no difference which of two stubs answers. */
function answerAlike(entry: Entry, newer: Entry): boolean {
  const { answer: older, list } = entry;
  // A helper that two tests call in the same way makes the same answer.
  const isOneHelper = older.call === newer.answer.call && older.phase === "test" && isOfEarlierTest(entry, newer);
  if (
    isOneHelper &&
    list.args.every((one, index) => areSameValues(one.helperArgs ?? [one], newer.list.args[index]?.helperArgs ?? []))
  )
    return true;
  return older.method === newer.answer.method && areSameValues(older.args, newer.answer.args);
}

/** Two tests that each look for their own text are taken to mean different calls. */
function lookForOtherText(older: Entry, newer: Entry): boolean {
  const textOf = ({ callee, parts }: Value): Value | undefined =>
    callee?.key?.startsWith("string") && parts[0]?.isPrimitive ? parts[0] : undefined;
  return older.list.args.some((one, index) => {
    const [a, b] = [textOf(one), newer.list.args[index] && textOf(newer.list.args[index])];
    return a && b && !a.shape!.includes(b.shape!.slice(1, -1)) && !b.shape!.includes(a.shape!.slice(1, -1));
  });
}

function relationOf(file: TestFile, { list: older }: Entry, { list: newer }: Entry): Relation {
  const [refused, refuses] = [older, newer].map(({ method }) => method === "expectCalledWith");
  if (areSameValues(older.args, newer.args)) return refused && !refuses ? "refuses" : "replaced";
  const isAnyLength = isWholeList(older.args) || isWholeList(newer.args);
  if ((refused || refuses) && (isAnyLength || older.args.length === newer.args.length)) return "refuses";
  if (!mayOverlap(file, older.args, newer.args)) return "apart";
  if (older.args.length !== newer.args.length) return "shadows";
  const pairs = older.args.flatMap((one, index) =>
    isSameValue(one, newer.args[index]!) ? [] : [`${kindOf(file, one)} ${kindOf(file, newer.args[index]!)}`],
  );
  if (pairs.some((pair) => /predicate|matcher matcher/.test(pair))) return "shadows";
  return pairs.includes("matcher literal") ? "dropped" : "mayBeReplaced";
}

function byPlace(a: Stubbing, b: Stubbing): number {
  return a.call.pos - b.call.pos;
}
