import { reverseStatements } from "../../editing/statements.ts";
import { shareATest } from "../../names/test-scopes.ts";
import type { Transformer } from "../../transformer.ts";
import { chainOf, groupBySpy } from "../called-with/chains.ts";
import { TRAILING_UNDEFINED } from "../shared.ts";
import { loadMatchers, obstacleToAll, rewriteAll } from "./all-mocks.ts";
import { judgeOrder } from "./order.ts";
import { isPredicate, rewritePredicate, usesSharedPredicate } from "./predicates.ts";
import { readStubbing, type Stubbing } from "./read.ts";
import { writeStubbing } from "./write.ts";

const TYPE_ADVICE = "Stubito's when(…) gives a Stubbing<Result>, and its matchers have their parameter's own type.";
const EARLIER_TESTS =
  "A test that passed on an earlier test's stub now fails: jest-when prefers older stubs, and brings them back after resetAllMocks().";

/** jest-when. A spy moves with all its stubs or not at all, since two libraries on one spy would hide each other. */
export const jestWhen: Transformer = {
  modules: ["jest-when"],
  rewrite(file) {
    file.note(TRAILING_UNDEFINED);
    const named = (pattern: RegExp) => file.references.filter(({ name }) => pattern.test(name));
    const predicates = named(/^when$/).filter((reference) => isPredicate(file, reference));
    const stubbings = named(/^when$/)
      .filter((reference) => !predicates.includes(reference))
      .flatMap((reference) => chainOf(reference) ?? [])
      .map(readStubbing);
    const forAll = named(/^(?:resetAllWhenMocks|verifyAllWhenMocksCalled)$/);
    const moved: Stubbing[][] = [];
    const staying: Stubbing[] = [];

    for (const spy of groupBySpy(file, stubbings)) {
      const order = judgeOrder(file, spy, stubbings);
      const unreadable = spy.flatMap((one) => one.obstacle ?? []);
      const obstacles = [...unreadable, ...order.obstacles, obstacleToAll(file, spy, forAll) ?? []].flat();
      for (const { node, advice } of obstacles.toReversed()) file.leave(node, advice);
      // A predicate that is made elsewhere becomes Stubito's there, and jest-when could not use it.
      if (unreadable.length > 0 || (obstacles.length > 0 && !spy.some((one) => usesSharedPredicate(file, one)))) {
        for (const { call } of spy)
          if (!obstacles.some(({ node }) => node === call))
            file.leave(call, "Another stub of this spy needs a hand. Move them together.");
        staying.push(...spy);
        continue;
      }
      moved.push(spy);
      if (forAll.length === 0 && spy.some(({ call }) => !shareATest(call, spy.at(-1)!.call))) file.note(EARLIER_TESTS);
      for (const stubbing of spy) writeStubbing(file, stubbing, order.reversed.includes(stubbing));
      for (const run of order.runs) reverseStatements(file, run);
    }

    for (const reference of predicates)
      if (!staying.some(({ end }) => end.pos <= reference.node.pos && reference.node.end <= end.end))
        rewritePredicate(file, reference);
    for (const reference of forAll) rewriteAll(file, reference, moved, staying.length > 0);
    if (moved.length > 0) loadMatchers(file, forAll);
    for (const { node, name } of named(/^(?:WhenMock|ArgumentOrMatcher|AllArgsMatcher)/))
      file.leave(node, `${name} has no counterpart. ${TYPE_ADVICE}`);
  },
};
