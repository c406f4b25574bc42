// Reads a chain as jest-when runs it.

import type ts from "typescript";
import { standsAlone } from "../../editing/statements.ts";
import type { Link } from "../../names/syntax.ts";
import type { Chain } from "../called-with/chains.ts";

/** Why a spy cannot be moved, and where. */
export interface Obstacle {
  node: ts.Node;
  advice: string;
}

/** One answer. `kind` is the middle of its name, such as `ReturnValue`. */
export interface Answer {
  link: Link;
  kind: string;
  isOnce: boolean;
}

/** A `calledWith` and its answers or, with no `calledWith`, a default. */
export interface Stub {
  calledWith: Link | undefined;
  answers: Answer[];
  /** Whether a later stub replaces it, so that it need not be used. */
  isReplaced?: boolean;
  /** The arguments of an older stub that jest-when drops for this one. */
  drops?: string;
}

/** A chain, by what it does. */
export interface Stubbing extends Chain {
  stubs: Stub[];
  resets: boolean;
  obstacle: Obstacle | undefined;
}

const ANSWER = /^(mock|default)(ReturnValue|ResolvedValue|RejectedValue|Implementation)(Once)?$/;

/** Splits a chain at each `calledWith` and default. */
export function readStubbing(chain: Chain): Stubbing {
  const stubbing: Stubbing = { ...chain, stubs: [], resets: false, obstacle: undefined };
  const refuse = (advice: string): void => void (stubbing.obstacle ??= { node: chain.call, advice });
  let current: Stub | undefined;
  for (const link of chain.links) {
    const [, prefix, kind, once] = ANSWER.exec(link.name) ?? [];
    if (link.name === "calledWith" || link.name === "expectCalledWith")
      stubbing.stubs.push((current = { calledWith: link, answers: [] }));
    else if (link.name === "resetWhenMocks" && chain.links.length === 1) stubbing.resets = true;
    else if (!kind)
      refuse(`${link.name}() has no counterpart on one stub. Stub the same arguments again, or use reset(spy).`);
    else if (prefix === "default" || !current) {
      // With no arguments to match, jest-when takes a once-answer for a lasting one.
      stubbing.stubs.push({ calledWith: undefined, answers: [{ link, kind, isOnce: false }] });
      current = undefined;
    } else {
      if (once && current.calledWith!.name === "expectCalledWith")
        refuse("Write calledWith(…) with a once-answer, and check the call with verify(spy)(…).");
      // A lasting answer replaces the one before, where Stubito's would follow it.
      current.answers = [...current.answers.filter(({ isOnce }) => once || isOnce), { link, kind, isOnce: !!once }];
    }
  }
  if (!standsAlone(chain.end))
    refuse("This stubbing is kept for later. Write each stub whole: when(spy).calledWith(…).thenReturn(…).");
  stubbing.stubs = stubbing.stubs.filter(({ answers }) => answers.length > 0);
  return stubbing;
}
