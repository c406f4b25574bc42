// Follows each spy through the file's tests, to find where mock-extended and Stubito would answer differently.
// `calledWith` works through the spy's implementation, so a later `mockReturnValue` replaces it and an earlier one blocks it.

import type ts from "typescript";
import { isTestFile } from "../../names/test-scopes.ts";
import { followSpies, Records } from "../../timeline/spy-events.ts";
import type { Step } from "../../timeline/step.ts";
import type { Value } from "../../timeline/values.ts";
import type { TestFile } from "../../transformer.ts";
import { canCover, OWN_ANSWER } from "../answers.ts";
import { MODULES } from "./modules.ts";

const ADVICE = {
  blocked: (name: string) =>
    `This stub never answered, since ${name} came first. It does now: delete it if the test fails.`,
  afterOnce:
    "This stub never answered if the spy still had a once-answer here. It does now: delete it if the test fails.",
  inner: "This helper's reset also reached the mocks among this mock's values. Hand those to reset(…) too.",
  fallback:
    "This reset also dropped the mock's fallbackMockImplementation, and `unstubbed` stays. Make the mock anew instead, with the fallback that its tests need.",
  stub: "stub() gave a new spy at each read, so this had no effect. It has now: delete it if the test fails.",
};

interface Spy {
  value: Value;
  /** Its `calledWith`s since it was last reset or given an answer. */
  stubs: Step[];
  /** Whether it will have stubs in the rewritten file. */
  hasStubs: boolean;
  /** Its own lasting answer. */
  answer: Step | undefined;
  /** A once-answer of its own that may be unspent. */
  once?: Step | undefined;
}

/** What the walks of a file found. */
export interface Replayed {
  /** The spies' own answers that replaced a `calledWith`. */
  covers: Set<ts.CallExpression>;
  /** The `calledWith`s that share some call with another stub, or may do so in another file's tests. */
  rivals: Set<ts.Node>;
  /** The `calledWith`s on a spy that has a fallback. */
  withFallback: Set<ts.Node>;
}

/** What a file gives that needs no walk. */
export function nothingFound(): Replayed {
  return { covers: new Set(), rivals: new Set(), withFallback: new Set() };
}

/** Walks until nothing more is found, since how a line is written changes what happens each time that it runs. */
export function replay(file: TestFile, isStub: (call: ts.CallExpression) => boolean): Replayed {
  const found = nothingFound();
  for (let known = -1; known < found.covers.size;) {
    known = found.covers.size;
    replayOnce(file, isStub, found);
  }
  return found;
}

function replayOnce(file: TestFile, isStub: (call: ts.CallExpression) => boolean, found: Replayed): void {
  const spies = new Records<Spy>((value) => ({ value, stubs: [], hasStubs: false, answer: undefined }));
  /** The mocks that have a fallback, each with the reset that took it away. */
  const fallbacks = new Map<Value, ts.Node | undefined>();
  const isHelper = !isTestFile(file.source) && /\bexports?\b/.test(file.source.text);
  const fromStub = new Set<Value>();
  const holderOf = (value: Value | undefined): Value | undefined =>
    !value || fallbacks.has(value) ? value : holderOf(value.owner);

  const reset = (spy: Spy): void =>
    void Object.assign(spy, { stubs: [], hasStubs: false, answer: undefined, once: undefined });
  /** Vitest's reset goes back to the function that a spy was made with, and Jest's does not. */
  const loseFallback = (mock: Value | undefined, step: Step | undefined): void => {
    if (mock && file.runner === "jest")
      fallbacks.set(mock, step?.place ?? (mock.node!.getSourceFile() === file.source ? mock.node : undefined));
  };
  const noteUse = ({ owner }: Value, { place }: Step): void =>
    void (owner && fromStub.has(owner) && file.leave(place, ADVICE.stub));

  const addStub = (spy: Spy, step: Step): void => {
    const isOneVisit = (other: Step): boolean => !!step.visit && step.visit === other.visit;
    if (spy.answer && !isOneVisit(spy.answer)) file.leave(step.place, ADVICE.blocked(spy.answer.method!));
    else if (spy.once && spy.stubs.length === 0) file.leave(step.place, ADVICE.afterOnce);
    for (const other of spy.stubs.filter(({ args }) => mayOverlap(args, step.args)))
      found.rivals.add(other.call).add(step.call);
    if (step.phase === "uncalled" || isHelper || (spy.hasStubs && spy.answer)) found.rivals.add(step.call);
    if (holderOf(spy.value)) found.withFallback.add(step.call);
    spy.stubs.push(step);
    spy.hasStubs = true;
  };

  followSpies(file, {
    library({ module, name }, step) {
      if (!MODULES.includes(module)) return;
      const [mock] = step.visit && /^mock(?:Reset|Clear)$/.test(name) ? step.args : [];
      const isInner = ({ shape, callee }: Value): boolean =>
        (module === "jest-mock-extended" && !!shape?.startsWith("{")) || /^mock(?:Deep)?$/.test(callee?.key ?? "");
      if (mock?.node?.getSourceFile() === file.source && [...mock.members.values()].some(isInner))
        file.leave(step.place, ADVICE.inner);
      if (name === "stub") fromStub.add(step.result);
      else if (
        /^(?:mock|mockDeep|calledWithFn)$/.test(name) &&
        step.args.some(({ members }) => members.has("fallbackMockImplementation"))
      )
        fallbacks.set(step.result, undefined);
    },
    other(step) {
      const { method, receiver, call, callee, args } = step;
      if (method === "calledWith" && isStub(call)) addStub(spies.of(receiver!), step);
      else if (callee.key === "expect" && args[0]) noteUse(args[0], step);
    },
    answer(value, step) {
      const spy = spies.of(value);
      noteUse(value, step);
      // An answer of this file that has become a stub would outlast a helper's own answer.
      const isCovered = spy.answer && found.covers.has(spy.answer.call);
      const isHelpersOwn = step.visit && !isCovered && spy.stubs.every(({ visit }) => visit === step.visit);
      if (spy.hasStubs && !isHelpersOwn) {
        if (canCover(file, step.call)) found.covers.add(step.call);
        else file.leave(step.place, OWN_ANSWER);
        for (const { call } of spy.stubs) found.rivals.add(call);
      }
      if (step.method === "withImplementation") return;
      Object.assign(spy, { stubs: [], answer: step, hasStubs: spy.hasStubs || found.covers.has(step.call) });
    },
    onceAnswer(value, step) {
      noteUse(value, step);
      // Vitest reports a once-answer that is waiting as the spy's implementation.
      if (file.runner === "vitest") spies.of(value).once = step;
    },
    reset(kind, value, step) {
      if (kind !== "reset") return;
      if (step?.isSure !== false) spies.alive(value).forEach(reset);
      for (const mock of value ? [holderOf(value)] : fallbacks.keys()) loseFallback(mock, step);
    },
    run({ phase, test }) {
      for (const [mock, place] of phase === "test" ? fallbacks : [])
        if (place && (mock.test ?? test) === test) file.leave(place, ADVICE.fallback);
    },
    endTest: () => spies.endTest(),
  });
}

/** Two lists cannot match the same call if they have different literals in one position. */
function mayOverlap(one: Value[], other: Value[]): boolean {
  return one.every((a, index) => !a.isPrimitive || !other[index]?.isPrimitive || a.shape === other[index].shape);
}
