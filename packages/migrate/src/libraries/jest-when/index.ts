import { reverseStatements } from "../../editing/statements.ts";
import { isWithin } from "../../names/syntax.ts";
import { hasHelperWith, helpersOf } from "../../timeline/helpers.ts";
import type { Transformer } from "../../transformer.ts";
import { coverStubs } from "../answers.ts";
import { chainOf } from "../called-with/chains.ts";
import { groupSpies, listGroup } from "../called-with/groups.ts";
import { DIFFERENT, loosen } from "../differences.ts";
import { OWN_ANSWERS } from "../shared.ts";
import { loadMatchers, rewriteAll } from "./all-mocks.ts";
import { adviceOnPredicate, isPredicate, rewritePredicate, usesSharedPredicate } from "./predicates.ts";
import { KEPT, readStubbings, type Stubbing } from "./read.ts";
import { replay } from "./replay.ts";
import type { Spy } from "./spies.ts";
import { writeStubbing } from "./write.ts";

const MODULES = ["jest-when"];
const TYPE_ADVICE = "Stubito's when(…) gives a Stubbing<Result>, and its matchers have their parameter's own type.";

/** jest-when. */
export const jestWhen: Transformer = {
  modules: MODULES,
  mentions: OWN_ANSWERS,
  rewrite(file) {
    if (file.references.length === 0 && !(file.isInUse && hasHelperWith(file, MODULES))) return;
    const named = (pattern: RegExp) => file.references.filter(({ name }) => pattern.test(name));
    const predicates = named(/^when$/).filter((reference) => isPredicate(file, reference));
    const stubbings = named(/^when$/)
      .filter((reference) => !predicates.includes(reference))
      .flatMap((reference) => chainOf(reference) ?? [])
      .flatMap((chain) => readStubbings(file, chain));
    const forAll = named(/^(?:resetAllWhenMocks|verifyAllWhenMocksCalled)$/);
    const isChecked = [file.source, ...helpersOf(file)].some(({ text }) => text.includes("verifyAllWhenMocksCalled"));
    const { spies, order } = replay(file, stubbings, isChecked);
    const [moved, staying]: [Spy[], Spy[]] = [[], []];
    const kept: Stubbing[] = [];

    for (const group of groupSpies<Stubbing, Spy>(spies, stubbings)) {
      const chains = [...group.stubbings];
      for (const chain of chains) {
        const own = predicates.filter(({ node }) => isWithin(node, chain.end));
        const advice =
          chain.obstacle ?? order.obstacleTo(chain) ?? own.map((one) => adviceOnPredicate(file, one)).find(Boolean);
        if (advice) group.obstacles.set(chain.head, advice);
      }
      const isUnreadable = chains.some(({ obstacle, head }) => obstacle || group.obstacles.get(head) === KEPT);
      // A predicate that is made elsewhere becomes Stubito's there, and jest-when could not use it.
      const mustMove = (): boolean => !isUnreadable && chains.some((one) => usesSharedPredicate(file, one));
      const stays = group.obstacles.size > 0 && chains.length > 0 && !mustMove();
      listGroup(file, group, stays ? chains.map(({ head }) => head) : []);
      (stays ? staying : moved).push(...group.spies);
      if (stays) {
        kept.push(...chains);
        continue;
      }
      for (const node of group.spies.flatMap(({ suspects }) => [...suspects])) file.suspect(node);
      for (const call of group.covers) coverStubs(file, call, file.use("when", call), isChecked);
      for (const chain of chains) {
        loosen(file, "count");
        file.note(DIFFERENT.classes);
        writeStubbing(file, chain, { isReversed: order.reversed.has(chain), isChecked });
        const run = order.reversed.get(chain);
        if (run) reverseStatements(file, run);
      }
    }

    for (const reference of predicates)
      if (!kept.some(({ end }) => isWithin(reference.node, end))) rewritePredicate(file, reference);
    for (const reference of forAll) rewriteAll(file, reference, moved, staying);
    if (moved.length > 0) loadMatchers(file, forAll);
    const isGone = (node: Stubbing["head"]): boolean =>
      stubbings.some((one) => one.variable && !kept.includes(one) && isWithin(node, one.variable));
    for (const { node, name } of named(/^(?:WhenMock|ArgumentOrMatcher|AllArgsMatcher)/))
      if (!isGone(node)) file.leave(node, `${name} has no counterpart. ${TYPE_ADVICE}`);
  },
};
