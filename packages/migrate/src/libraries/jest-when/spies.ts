// What a walk knows of one spy: what jest-when would have on it, and what the rewritten file would.

import type ts from "typescript";
import type { Step } from "../../timeline/step.ts";
import type { Value } from "../../timeline/values.ts";
import { type Findings, noFindings } from "../called-with/groups.ts";
import type { Stub, Stubbing } from "./read.ts";

/** One answer for one list of arguments. Only those of this file have a `stubbing` and a `stub`. */
export interface Entry {
  /** The step of its `calledWith`, and that of its answer. */
  list: Step;
  answer: Step;
  isOnce: boolean;
  stubbing: Stubbing | undefined;
  stub: Stub | undefined;
  /** Whether the rewritten file has lost it to a reset or an answer, though jest-when will bring it back. */
  isLost?: boolean;
  isChecked?: boolean;
}

/** jest-when's own record of a spy. It outlives `resetAllMocks` and the spy's own answers. */
export interface Training {
  entries: Entry[];
  /** The step of the last `calledWith`, until a default or another `when` ends it. */
  list: Step | undefined;
  /** The code that gave the spy its implementation before the first `when`, and the code of its default. */
  original: ts.Node | undefined;
  fallback: ts.Node | undefined;
}

/** A spy in the course of a walk. */
export interface Spy extends Findings<Stubbing> {
  value: Value;
  training: Training | undefined;
  /** Whether the training answers the spy's calls. */
  isTrained: boolean;
  /** The code of the lasting answer that the spy has while it is not trained. */
  own: ts.Node | undefined;
  /** In the rewritten file: the code of its native implementation, and of the answer that covers its stubs. */
  native: ts.Node | undefined;
  cover: ts.Node | undefined;
  hasStubs: boolean;
  /** Where it is now, a place to list if code runs before the spy is given an answer or is reset. */
  doubt: [ts.Node, string] | undefined;
  /** The same, for a look at its calls. */
  lostCalls: [ts.Node, string] | undefined;
  /** The same, for a call that the file itself makes, which an unspent once-answer may have answered. */
  lostOnce?: [ts.Node, string] | undefined;
  /** Whether it may have calls, surely has one that the file itself made, or may have the runner's once-answers. */
  isCalled: boolean;
  isSeenCalled: boolean;
  hasOnceAnswers: boolean;
  /** The stubs with which a test may have got an earlier test's answers. */
  suspects: Set<ts.Node>;
  /** The paths that name it at each reset and check. */
  paths: Map<ts.Node, string>;
}

/** A spy that nothing has happened to. `jest.fn(implementation)` has one from the start. */
export function newSpy(value: Value): Spy {
  const own = value.callee?.key === "fn" && value.parts.length > 0 ? value.node : undefined;
  return {
    ...noFindings(),
    value,
    training: undefined,
    isTrained: false,
    own,
    native: own,
    cover: undefined,
    hasStubs: false,
    doubt: undefined,
    lostCalls: undefined,
    isCalled: false,
    isSeenCalled: false,
    hasOnceAnswers: false,
    suspects: new Set(),
    paths: new Map(),
  };
}

/** Says why a spy cannot move. The first reason for a place is the one shown. */
export function obstruct(spy: Spy, node: ts.Node, advice: string): void {
  if (!spy.obstacles.has(node)) spy.obstacles.set(node, advice);
}

/** Where to list something about an entry. */
export function placeOf({ stubbing, answer }: Entry): ts.Node {
  return stubbing?.head ?? answer.place;
}
