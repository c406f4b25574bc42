// Follows each spy through the file's tests, on jest-when and as the rewritten file would have it, to find where they part.

import type ts from "typescript";
import type { Reference } from "../../names/references.ts";
import { isSameText } from "../../names/syntax.ts";
import { followSpies, Records, type SpyListener } from "../../timeline/spy-events.ts";
import type { Step } from "../../timeline/step.ts";
import { areSameValues, type Value } from "../../timeline/values.ts";
import type { Reset, TestFile } from "../../transformer.ts";
import { canCover, OWN_ANSWER } from "../answers.ts";
import { rootOf } from "../called-with/chains.ts";
import { mayOverlap } from "../called-with/overlap.ts";
import { DIFFERENT } from "../differences.ts";
import { AllMocks, forgetTraining } from "./all-mocks.ts";
import { Order } from "./order.ts";
import { ANSWER, KEPT, type Stubbing } from "./read.ts";
import { type Entry, newSpy, obstruct, placeOf, type Spy } from "./spies.ts";

const BROUGHT_BACK =
  "On jest-when this stub also switched the spy's older stubs back on, after mockReturnValue or a reset had ended them. If the test fails, stub those calls again here.";

const DEFAULT_DROPS =
  "On jest-when this default dropped the older stub whose one argument is a matcher, so that never answered. Remove that stub.";

/** What the walks of a file found. */
export interface Replayed {
  spies: Spy[];
  order: Order;
}

/** Walks until nothing more is found, since how a line is written changes what happens each time that it runs. */
export function replay(file: TestFile, stubbings: Stubbing[], isChecked: boolean): Replayed {
  const covers = new Set<ts.Node>();
  const paths = new Map<ts.Node, Map<string, ts.Expression | undefined>>();
  const known = (): number => covers.size + [...paths.values()].reduce((sum, { size }) => sum + size, 0);
  for (;;) {
    const before = known();
    const model = new Model(file, stubbings, new Order(file, stubbings, isChecked), covers, paths);
    followSpies(file, model);
    if (known() === before) return { spies: model.spies.all(), order: model.order };
  }
}

class Model implements SpyListener {
  readonly spies = new Records(newSpy);
  readonly order: Order;
  readonly #file: TestFile;
  readonly #all: AllMocks;
  readonly #covers: Set<ts.Node>;
  /** The file's chains, by each of their calls. */
  readonly #chains = new Map<ts.Node, Stubbing>();
  /** The training that each `when(spy)` gave. */
  readonly #trainings = new Map<Value, unknown>();
  /** The last stub of each spy that has more on jest-when than it will have here, from an earlier test. */
  readonly #leaks = new Map<Spy, Entry>();
  /** The methods that `spyOn` has replaced. */
  readonly #spied = new Set<Value>();

  constructor(file: TestFile, stubbings: Stubbing[], order: Order, covers: Set<ts.Node>, paths: AllMocks["paths"]) {
    this.#file = file;
    this.order = order;
    this.#covers = covers;
    this.#all = new AllMocks(file, this.spies, paths);
    for (const one of stubbings) {
      if (!one.keeper) this.#chains.set(one.call, one);
      for (const { call } of one.links) this.#chains.set(call, one);
    }
  }

  library({ module, name, node }: Reference, step: Step): void {
    if (module !== "jest-when") return;
    if (name === "resetAllWhenMocks") return this.#all.reset(node, step);
    if (name === "verifyAllWhenMocksCalled") return this.#all.check(node, step);
    const [value] = step.args;
    const stubbing = this.#chains.get(step.call);
    if (name !== "when" || !value || value.scope || (!stubbing && !step.visit)) return;
    const spy = this.spies.of(value);
    if (stubbing) spy.stubbings.add(stubbing);
    if (!spy.training && spy.hasStubs && !spy.cover && (value.test ?? step.test) !== step.test)
      obstruct(
        spy,
        stubbing?.head ?? step.place,
        "An earlier test made this spy, and no reset names it. Make it in beforeEach.",
      );
    spy.training ??= { entries: [], list: undefined, original: spy.own, fallback: undefined };
    spy.training.list = undefined;
    this.#trainings.set(step.result, spy.training);
  }

  link(start: Value, step: Step): void {
    const spy = this.#trainings.has(start) ? this.spies.of(start.parts[0]!) : undefined;
    const stubbing = this.#chains.get(step.call);
    if (!spy) return;
    if (stubbing) spy.stubbings.add(stubbing);
    const { training } = spy;
    const isElsewhere = stubbing?.keeper && rootOf(stubbing.spy) && step.valueOf(stubbing.spy) !== spy.value;
    if (!training || training !== this.#trainings.get(start) || isElsewhere)
      return obstruct(spy, stubbing?.head ?? step.place, KEPT);
    const [, prefix, kind, once] = ANSWER.exec(step.method!) ?? [];
    if (/^(?:c|expectC)alledWith$/.test(step.method!)) training.list = step;
    else if (step.method === "resetWhenMocks") this.#all.resetOne(spy, stubbing?.head ?? step.place, step);
    if (!kind) return;
    if (prefix === "default") training.list = undefined;
    const { list } = training;
    const stub = stubbing?.stubs.find(({ answers }) => answers.some(({ link }) => link.call === step.call));
    if (stubbing?.keeper && stub && !isSameList(stub.calledWith?.call, list, step)) obstruct(spy, stubbing.head, KEPT);
    const entry = { list: list ?? step, answer: step, isOnce: !!once, stubbing, stub };
    if (list) this.#addStub(spy, entry);
    else this.#addDefault(spy, entry);
    if (!spy.isTrained) this.#bringBack(spy, entry);
  }

  #addStub(spy: Spy, entry: Entry): void {
    const training = spy.training!;
    // Of a chain's lasting answers for one list, only the last is written.
    const isWritten = !entry.stubbing || entry.stub;
    if (isWritten) training.entries = [...(entry.isOnce ? training.entries : this.order.add(spy, entry)), entry];
    spy.hasStubs = true;
  }

  #addDefault(spy: Spy, entry: Entry): void {
    spy.training!.fallback = spy.native = entry.answer.call;
    spy.doubt = undefined;
    const isDropping = parseInt(this.#file.versionOf("jest-when") ?? "4") >= 4;
    if (isDropping && spy.training!.entries.some(({ isOnce, list }) => !isOnce && acceptsAnySymbol(list.args)))
      obstruct(spy, placeOf(entry), DEFAULT_DROPS);
    if (spy.cover || spy.training!.entries.some(({ stub, isLost }) => stub?.drops !== undefined && !isLost))
      obstruct(
        spy,
        placeOf(entry),
        "A stub that the rewrite needs would hide this default. Give the default before the spy's stubs and answers.",
      );
  }

  /** A stub puts the whole training back on a spy that had lost it. */
  #bringBack(spy: Spy, entry: Entry): void {
    const { entries, fallback, original } = spy.training!;
    const { test } = entry.answer;
    const lost = entries.filter(({ isLost }) => isLost);
    spy.isTrained = true;
    const hasOtherFallback = (fallback ?? original) !== (spy.cover ?? spy.native);
    if (lost.length === 0 && !hasOtherFallback) return;
    const isOfThisTest = lost.some(({ answer }) => answer.test === test || answer.test === undefined);
    if (isOfThisTest || spy.value.test === test) return obstruct(spy, placeOf(entry), BROUGHT_BACK);
    this.#leaks.set(spy, entry);
    this.#file.note(DIFFERENT.earlierTests);
  }

  answer(value: Value, step: Step): void {
    const spy = this.spies.of(value);
    const entries = spy.training?.entries ?? [];
    const isLasting = step.method !== "withImplementation";
    if (spy.hasStubs && !(step.visit && entries.every(({ answer }) => answer.visit === step.visit))) {
      const hasOnce = entries.some(({ isOnce, isLost }) => isOnce && !isLost);
      if (hasOnce)
        obstruct(
          spy,
          step.place,
          "This answer replaced the spy's once-answers, which Stubito keeps. Reset the spy first.",
        );
      else if (canCover(this.#file, step.call)) this.#covers.add(step.call);
      else obstruct(spy, step.place, OWN_ANSWER);
    }
    if (!isLasting) return;
    if (this.#covers.has(step.call)) {
      spy.covers.add(step.call);
      [spy.cover, spy.hasStubs] = [step.call, true];
    } else spy.native = step.call;
    this.#untrain(spy, step.call);
  }

  #untrain(spy: Spy, own: ts.Node | undefined): void {
    for (const entry of spy.training?.entries ?? []) entry.isLost = true;
    [spy.own, spy.isTrained, spy.doubt] = [own, false, undefined];
    this.#leaks.delete(spy);
  }

  onceAnswer(value: Value): void {
    this.spies.of(value).hasOnceAnswers = true;
  }

  reset(kind: Reset, value: Value | undefined, step: Step | undefined): void {
    for (const spy of step?.isSure === false ? [] : this.spies.alive(value)) {
      if (kind === "restore") {
        // A restored spy keeps its state, and the next spyOn makes another.
        if (this.#spied.delete(spy.value)) spy.value.owner?.members.delete(spy.value.key!);
        continue;
      }
      [spy.isCalled, spy.isSeenCalled, spy.lostCalls] = [false, false, undefined];
      if (kind === "clear") continue;
      if (value) spy.training = undefined;
      spy.lostOnce = undefined;
      this.#untrain(spy, undefined);
      forgetTraining(spy);
    }
  }

  other({ method, result, callee, args, call }: Step): void {
    if (method === "spyOn" && !this.#spied.has(result)) {
      const spy = this.spies.of(result);
      this.#spied.add(result);
      if (!spy.training) spy.own = spy.native = spy.own ?? call;
    } else if (callee.key === "expect" && args[0]) this.read(args[0], "mock");
  }

  read(owner: Value, key: string): void {
    const spy = key === "mock" ? this.spies.find(owner) : undefined;
    if (spy?.lostCalls) obstruct(spy, ...spy.lostCalls);
  }

  run(step: Step): void {
    const called = step.callee.callee?.key === "fn" ? this.spies.of(step.callee) : this.spies.find(step.callee);
    if (called) called.isSeenCalled = true;
    if (called?.lostOnce) obstruct(called, ...called.lostOnce);
    for (const spy of step.phase === "test" || called ? this.spies.alive() : []) {
      if (spy.doubt) obstruct(spy, ...spy.doubt);
      spy.isCalled = true;
    }
    for (const [spy, entry] of step.phase === "test" ? this.#leaks : [])
      if (hasLeakOfOtherCalls(spy)) spy.suspects.add(placeOf(entry));
    const leak = called && this.#leaks.get(called);
    if (leak && this.#mayReachLeak(called, step)) obstruct(called, placeOf(leak), BROUGHT_BACK);
  }

  /** Whether a call that the test itself makes may get an answer that only jest-when has. */
  #mayReachLeak({ training, cover, native }: Spy, { args }: Step): boolean {
    const { entries = [], fallback, original } = training ?? {};
    const isFor = ({ list }: Entry): boolean =>
      list.method !== "calledWith" ||
      mayOverlap(this.#file, list.args, args) ||
      list.args.some(({ shape }) => shape === undefined);
    if (entries.some((entry) => entry.isLost && isFor(entry))) return true;
    const isAnswered = entries.some(({ isOnce, list }) => !isOnce && areSameValues(list.args, args));
    return !isAnswered && (fallback ?? original) !== (cover ?? native);
  }

  endTest(): void {
    this.spies.endTest();
    for (const spy of this.spies.alive()) spy.hasOnceAnswers = false;
  }
}

/** From version 4 on a default is kept as a stub for one symbol, and so replaces each stub that would match that. */
function acceptsAnySymbol([only, more]: Value[]): boolean {
  const { callee, parts } = only ?? {};
  if (more || callee?.root.key !== "expect") return false;
  return (
    callee.key === "anything" || callee.owner?.key === "not" || (callee.key === "any" && parts![0]?.key === "Symbol")
  );
}

/** Whether jest-when answers some call from an earlier test, where this test has made no stub of the same list. */
function hasLeakOfOtherCalls({ training, cover, native }: Spy): boolean {
  const { entries = [], fallback, original } = training ?? {};
  const isRestated = ({ list: lost }: Entry): boolean =>
    entries.some(
      ({ isLost, list }) =>
        !isLost &&
        (areSameValues(lost.args, list.args) ||
          (lost.args.length === list.args.length &&
            lost.call.arguments.every((one, index) => isSameText(one, list.call.arguments[index] ?? list.call)))),
    );
  return (fallback ?? original) !== (cover ?? native) || entries.some((one) => one.isLost && !isRestated(one));
}

/** Whether a `calledWith` that is written again for a later answer means what jest-when has then. */
function isSameList(written: ts.CallExpression | undefined, list: Step | undefined, step: Step): boolean {
  if (!written || !list) return written === list;
  const args = written.arguments.map((one) => step.valueOf(one));
  return written === list.call && (step.call.pos === written.pos || areSameValues(args, list.args));
}
