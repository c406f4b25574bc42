// Follows each spy through the file's tests, to find where vitest-when and Stubito would answer differently.

import type ts from "typescript";
import { followSpies, Records } from "../../timeline/spy-events.ts";
import type { Step } from "../../timeline/step.ts";
import type { Value } from "../../timeline/values.ts";
import type { TestFile } from "../../transformer.ts";
import { canCover, OWN_ANSWER } from "../answers.ts";
import { runOf } from "../called-with/chains.ts";
import { type Findings, noFindings } from "../called-with/groups.ts";
import { mayOverlap } from "../called-with/overlap.ts";
import { readStubbing, type Stubbing } from "./read.ts";

const ADVICE = {
  hidden:
    "A newer stub hides this one, but would not hide a once-answer. Write thenReturnOnce(…) in the order of the calls.",
  replaced: "This answer replaced the spy's limited stubs, which Stubito keeps as once-answers. Reset the spy first.",
  afterOnce:
    "vitest-when takes an unspent once-answer of the spy for its fallback, and drops the older stubs. Give that answer after the stubs.",
  real: "A call that matches no stub gave undefined here, and now runs the real method. Give the spy mockReturnValue(undefined) first.",
};

interface Entry {
  /** It may be another file's. */
  stubbing: Stubbing;
  args: Value[];
  step: Step;
}

/** A spy in the course of a walk. */
export interface Spy extends Findings<Stubbing> {
  entries: Entry[];
  /** Whether it will have stubs in the rewritten file. */
  hasStubs: boolean;
  /** The `spyOn` that made it, and whether it has a lasting answer of its own. */
  spiedAt: Step | undefined;
  hasAnswer: boolean;
  /** Whether it may have a once-answer of its own, which Vitest then reports as its implementation. */
  hasOnce?: boolean;
  /** Whether an answer of this file has become a stub, which a helper's own answer would not replace. */
  isCovered?: boolean;
}

/** What the walks of a file found. */
export interface Replayed {
  spies: Spy[];
  /** The limited stubs that are written last to first, by the first of them. */
  runs: Map<Stubbing, ts.Node[]>;
  /** The chains that stop a spied method from being called through. */
  silencing: Set<Stubbing>;
}

/** Walks until nothing more is found, since how a line is written changes what happens each time that it runs. */
export function replay(file: TestFile, stubbings: Stubbing[]): Replayed {
  const covers = new Set<ts.Node>();
  const silencing = new Set<Stubbing>();
  for (;;) {
    const known = covers.size + silencing.size;
    const found = replayOnce(file, stubbings, covers, silencing);
    if (known === covers.size + silencing.size) return found;
  }
}

function replayOnce(file: TestFile, stubbings: Stubbing[], covers: Set<ts.Node>, silencing: Set<Stubbing>): Replayed {
  const spies = new Records<Spy>(() => ({
    ...noFindings(),
    entries: [],
    hasStubs: false,
    spiedAt: undefined,
    hasAnswer: false,
  }));
  const runs: Replayed["runs"] = new Map();
  const byCall = new Map<ts.Node, Stubbing>(stubbings.map((one) => [one.call, one]));
  const started = new Map<Value, Stubbing>();

  /** vitest-when always prefers the newest stub. Stubito's once-answers come before all others, the oldest first. */
  const keepOrder = (spy: Spy, newer: Entry): void => {
    for (const older of spy.entries.filter((one) => one.stubbing.times && overlaps(file, one, newer))) {
      if (newer.step.visit && newer.step.visit === older.step.visit && older.stubbing !== newer.stubbing) continue;
      const isOwn = !older.step.visit && !newer.step.visit;
      const together = stubbings.filter(
        (one) => one.times && (one === older.stubbing || runOf([one, older.stubbing].sort(byPlace), stubbings)),
      );
      const isRun = isOwn && older.stubbing.call.pos < newer.stubbing.call.pos && together.includes(newer.stubbing);
      // A lasting stub in between could not change places.
      const run = isRun && older.step.test === newer.step.test ? runOf(together, together) : undefined;
      if (run) runs.set(together[0]!, run);
      else spy.obstacles.set(isOwn ? older.stubbing.call : newer.step.place, ADVICE.hidden);
    }
  };

  followSpies(file, {
    library(reference, { args: [value], call, result, place, visit }) {
      if (reference.module !== "vitest-when" || reference.name !== "when" || !reference.call || !value) return;
      const spy = spies.of(value);
      const chain = byCall.get(call) ?? readStubbing(file, reference)!;
      started.set(result, chain);
      if (!visit) spy.stubbings.add(chain);
      if (spy.hasOnce) spy.obstacles.set(place, ADVICE.afterOnce);
      // From Vitest 4 on, vitest-when cannot find the method that a spy replaced.
      const losesReal =
        spy.spiedAt && !spy.hasAnswer && !spy.entries.some(({ step }) => step.isSure) && (file.runnerMajor ?? 4) >= 4;
      if (losesReal && !visit && !chain.givesSpy) silencing.add(chain);
      else if (losesReal && !(visit && spy.spiedAt!.call.getSourceFile() === call.getSourceFile()))
        spy.obstacles.set(place, ADVICE.real);
      if (silencing.has(chain) && (spy.hasAnswer || !spy.spiedAt)) spy.obstacles.set(place, ADVICE.real);
    },
    link(start, step) {
      const stubbing = started.get(start);
      if (!stubbing || !step.method!.startsWith("then")) return;
      const spy = spies.of(start.parts[0]!);
      const entry = { stubbing, args: step.receiver!.parts, step };
      keepOrder(spy, entry);
      spy.entries.push(entry);
      spy.hasStubs = true;
      step.result = start.parts[0]!;
    },
    answer(value, step) {
      const spy = spies.of(value);
      const isHelpersOwn = step.visit && !spy.isCovered && spy.entries.every((one) => one.step.visit === step.visit);
      if (spy.hasStubs && !isHelpersOwn) {
        if (spy.entries.some(({ stubbing }) => stubbing.times)) spy.obstacles.set(step.place, ADVICE.replaced);
        else if (canCover(file, step.call)) covers.add(step.call);
        else spy.obstacles.set(step.place, OWN_ANSWER);
      }
      if (step.method === "withImplementation") return;
      if (covers.has(step.call)) spy.covers.add(step.call);
      spy.isCovered ||= covers.has(step.call);
      Object.assign(spy, { entries: [], hasAnswer: true, hasStubs: spy.hasStubs || covers.has(step.call) });
    },
    onceAnswer(value) {
      spies.of(value).hasOnce = true;
    },
    reset(kind, value, step) {
      for (const spy of kind === "clear" || step?.isSure === false ? [] : spies.alive(value)) {
        // From Vitest 3 on a restored spy keeps its state, and the next spyOn makes another.
        if (kind === "reset")
          Object.assign(spy, { entries: [], hasStubs: false, hasAnswer: false, hasOnce: false, isCovered: false });
        else spy.spiedAt?.result.owner?.members.delete(spy.spiedAt.result.key!);
      }
    },
    other(step) {
      if (step.method === "spyOn") spies.of(step.result).spiedAt ??= step;
    },
    endTest: () => spies.endTest(),
  });
  return { spies: spies.all(), runs, silencing };
}

function overlaps(file: TestFile, a: Entry, b: Entry): boolean {
  const isOpen = a.stubbing.ignoresExtra || b.stubbing.ignoresExtra;
  const length = isOpen ? Math.min(a.args.length, b.args.length) : Infinity;
  return mayOverlap(file, a.args.slice(0, length), b.args.slice(0, length), true);
}

function byPlace(a: Stubbing, b: Stubbing): number {
  return a.call.pos - b.call.pos;
}
