import { reverseStatements } from "../../editing/statements.ts";
import type { Reference } from "../../names/references.ts";
import { isDiscarded } from "../../names/syntax.ts";
import { hasHelperWith } from "../../timeline/helpers.ts";
import type { TestFile, Transformer } from "../../transformer.ts";
import { coverStubs } from "../answers.ts";
import { bare } from "../called-with/chains.ts";
import { groupSpies, listGroup } from "../called-with/groups.ts";
import { DIFFERENT, loosen } from "../differences.ts";
import { OWN_ANSWERS } from "../shared.ts";
import { readStubbing, type Stubbing } from "./read.ts";
import { replay, type Spy } from "./replay.ts";
import { type Hoisted, writeHoisted, writeStubbing } from "./write.ts";

const MODULES = ["vitest-when"];
const DETAILS = "mockingDetails(spy) gives `calls` and `stubs`, and has the type MockingDetails.";
const ADVICE: [names: RegExp, advice: string][] = [
  [/^(?:debug|Debug\w+|Stubbing|Behavior\w*)$/, DETAILS],
  [/^(?:Stub|StubWrapper|WhenOptions)$/, "when(…) takes no options, and gives a Stubbing<Result>."],
  [/^NotAMockFunctionError$/, "when(…) throws a MisuseError for what is no spy."],
];

/** vitest-when. */
export const vitestWhen: Transformer = {
  modules: MODULES,
  mentions: new RegExp(`${OWN_ANSWERS.source}|\\bspyOn\\b`),
  rewrite(file) {
    if (file.references.length === 0 && !(file.isInUse && hasHelperWith(file, MODULES))) return;
    const stubbings = file.references.flatMap((one) => (one.name === "when" && readStubbing(file, one)) || []);
    const inspected = file.references
      .filter(({ name, call }) => name === "debug" && call?.arguments[0] && !isDiscarded(call))
      .map(({ call }) => bare(call!.arguments[0]!).getText());
    const hoisted: Hoisted = new Map();
    const { spies, runs, silencing } = replay(file, stubbings);

    for (const group of groupSpies<Stubbing, Spy>(spies, stubbings)) {
      const chains = [...group.stubbings];
      for (const { call, spy, obstacle } of chains) {
        if (obstacle) group.obstacles.set(call, obstacle);
        else if (inspected.includes(bare(spy).getText()))
          group.obstacles.set(call, `debug(…) reads this stub. ${DETAILS}`);
      }
      const stays = group.obstacles.size > 0 && chains.length > 0;
      listGroup(file, group, stays ? chains.map(({ call }) => call) : []);
      if (stays) continue;
      for (const call of group.covers) coverStubs(file, call, file.use("when", call));
      for (const chain of chains) {
        loosen(file, "count");
        file.note(DIFFERENT.classes);
        writeStubbing(file, chain, hoisted, silencing.has(chain));
        if (runs.has(chain)) reverseStatements(file, runs.get(chain)!);
      }
    }
    writeHoisted(file, hoisted);

    for (const reference of file.references) {
      if (reference.name === "debug" && rewriteDebug(file, reference)) continue;
      const advice = ADVICE.find(([names]) => names.test(reference.name))?.[1];
      if (advice) file.leave(reference.node, `${reference.name} has no counterpart here. ${advice}`);
    }
  },
};

function rewriteDebug(file: TestFile, { call }: Reference): boolean {
  if (!call || call.arguments.length !== 1 || !isDiscarded(call)) return false;
  file.edits.replace(call, `console.debug(${file.use("mockingDetails", call)}(`, call.arguments[0]!, "))");
  return true;
}
