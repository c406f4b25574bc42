import type ts from "typescript";
import { reverseStatements } from "../../editing/statements.ts";
import type { Reference } from "../../names/references.ts";
import { isDiscarded } from "../../names/syntax.ts";
import { shareATest } from "../../names/test-scopes.ts";
import type { TestFile, Transformer } from "../../transformer.ts";
import { bare, chainOf, groupBySpy, runOf } from "../called-with/chains.ts";
import { mayOverlap } from "../called-with/overlap.ts";
import { TRAILING_UNDEFINED } from "../shared.ts";
import { readStubbing, type Stubbing } from "./read.ts";
import { type Hoisted, writeHoisted, writeStubbing } from "./write.ts";

const DETAILS = "mockingDetails(spy) gives `calls` and `stubs`, and has the type MockingDetails.";
const ADVICE: [names: RegExp, advice: string][] = [
  [/^(?:debug|Debug\w+|Stubbing|Behavior\w*)$/, DETAILS],
  [/^(?:Stub|StubWrapper|WhenOptions)$/, "when(…) takes no options, and gives a Stubbing<Result>."],
  [/^NotAMockFunctionError$/, "when(…) throws a MisuseError for what is no spy."],
];

/** vitest-when. A spy moves with all its stubs or not at all, since two libraries on one spy would hide each other. */
export const vitestWhen: Transformer = {
  modules: ["vitest-when"],
  rewrite(file) {
    file.note(TRAILING_UNDEFINED);
    const stubbings = file.references
      .flatMap((reference) => (reference.name === "when" && chainOf(reference)) || [])
      .map((chain) => readStubbing(file, chain));
    const inspected = file.references
      .filter(({ name, call }) => name === "debug" && call?.arguments[0] && !isDiscarded(call))
      .map(({ call }) => bare(call!.arguments[0]!).getText());
    const hoisted: Hoisted = new Map();

    for (const spy of groupBySpy(file, stubbings)) {
      if (inspected.includes(bare(spy[0]!.spy).getText())) spy[0]!.obstacle ??= `debug(…) reads this stub. ${DETAILS}`;
      const runs = spy.some(({ obstacle }) => obstacle) ? [] : runsToReverse(file, spy, stubbings);
      if (spy.some(({ obstacle }) => obstacle)) {
        for (const { call, obstacle } of spy)
          file.leave(call, obstacle ?? "Another stub of this spy needs a hand. Move them together.");
        continue;
      }
      for (const stubbing of spy) writeStubbing(file, stubbing, hoisted);
      for (const run of runs) reverseStatements(file, run);
    }
    writeHoisted(file, hoisted);

    for (const reference of file.references) {
      if (reference.name === "debug" && rewriteDebug(file, reference)) continue;
      const advice = ADVICE.find(([names]) => names.test(reference.name))?.[1];
      if (advice) file.leave(reference.node, `${reference.name} has no counterpart here. ${advice}`);
    }
  },
};

/** vitest-when always prefers the newest stub. Stubito's once-answers come before all others, the oldest first. */
function runsToReverse(file: TestFile, spy: Stubbing[], all: Stubbing[]): ts.Node[][] {
  const runs: ts.Node[][] = [];
  for (const [index, older] of spy.entries()) {
    if (!older.times || runs.flat().includes(older.end.parent)) continue;
    const newer = spy.slice(index + 1).filter((one) => shareATest(one.call, older.call) && overlaps(file, older, one));
    if (newer.length === 0) continue;
    const run = newer.every(({ times }) => times) ? runOf([older, ...newer], all) : undefined;
    if (run) runs.push(run);
    else
      older.obstacle =
        "A newer stub hides this one, but would not hide a once-answer. Write thenReturnOnce(…) in the order of the calls.";
  }
  return runs;
}

function overlaps(file: TestFile, a: Stubbing, b: Stubbing): boolean {
  const [one, other] = [a, b].map(({ links }) => [...links[0]!.call.arguments]) as [ts.Expression[], ts.Expression[]];
  const length = a.ignoresExtra || b.ignoresExtra ? Math.min(one.length, other.length) : Infinity;
  return mayOverlap(file, one.slice(0, length), other.slice(0, length));
}

function rewriteDebug(file: TestFile, { call }: Reference): boolean {
  if (!call || call.arguments.length !== 1 || !isDiscarded(call)) return false;
  file.edits.replace(call, `console.debug(${file.use("mockingDetails", call)}(`, call.arguments[0]!, "))");
  return true;
}
