import { actualArguments, answerLink, ownCheck, ownSetUp, plainSpies, resetAll, wantedArguments } from "./spies.mjs";

export const jestWhen = {
  runner: "jest",
  module: "jest-when",
  exports: ["resetAllWhenMocks", "verifyAllWhenMocksCalled", "when"],
  /** Its list of spies is one for the whole batch. */
  afterProgram: 'require("jest-when").resetAllWhenMocks()',
  start(writer) {
    const { weighted, pick, chance, some, key, value, check, isShared, isExact } = writer;
    const variables = plainSpies(writer);
    const spy = () => pick(...variables.filter(({ isOwner }) => !isOwner)).name;
    const checksAll = chance(0.2);
    let kept = 0;
    const predicate = () =>
      weighted(
        [4, () => `when((id: any) => id ${pick("===", "!==")} ${key()})`],
        [2, () => `when.allArgs((args: any[]) => args.length === ${pick(1, 2)})`],
        [1, () => "when((id: any) => { expect(id).toBe(1); return true; })"],
        [isExact, () => "when((row: any) => row.lines.length > 0)"],
      );
    const list = () =>
      `.${chance(0.04) ? "expectCalledWith" : "calledWith"}(${chance(0.1) ? predicate() : wantedArguments(writer)})`;
    const answers = () => some(1, chance(0.25) ? 3 : 1, () => answerLink(writer, { isOnce: chance(0.25) })).join("");
    const fallback = () => answerLink(writer, { prefix: "default" }).replace("default", pick("default", "mock"));
    const keptChain = () => {
      const name = `stubbing${++kept}`;
      const [start, goOn] = pick(
        [() => "", () => list() + answers()],
        [list, answers],
        [() => list() + answers(), answers],
      );
      return [`const ${name} = when(${spy()})${start()};`, ...some(1, 2, () => `${name}${goOn()};`)].join("\n");
    };
    const checkAll = () => check("verifyAllWhenMocksCalled()").replace('", ()', ' all", ()');
    return {
      variables,
      setUp: () =>
        weighted(
          [14, () => `when(${spy()})${list()}${answers()};`],
          [2, () => `when(${spy()})${list()}${answers()}${list()}${answers()};`],
          [1, () => `when(${spy()})${list()}${answers()}${answerLink(writer, { prefix: "default" })};`],
          [1, () => `when(${spy()})${fallback()};`],
          [2, keptChain],
          [4, () => ownSetUp(writer, spy())],
          [
            1,
            () =>
              pick("resetAllWhenMocks();", `when(${spy()}).resetWhenMocks();`, `when(${spy()})${list()}.mockReset();`),
          ],
        ),
      act: () =>
        weighted(
          // What an earlier test left is listed only where the test's own call shows that it matters.
          [
            10,
            () =>
              value(isShared ? `${spy()}(${actualArguments(writer)})` : `call(${spy()}, ${actualArguments(writer)})`),
          ],
          [1, () => ownCheck(writer, spy())],
          [checksAll ? 2 : 0, checkAll],
        ),
      cleanUp: () =>
        checksAll
          ? `${checkAll()}\nresetAllWhenMocks();`
          : pick("resetAllWhenMocks();", resetAll(writer), `${spy()}.mockReset();`),
    };
  },
};
